/** Computes a value on first use. */
export function once<Value>(compute: () => Value): () => Value {
  let memo: { value: Value } | undefined
  return () => {
    memo ??= { value: compute() }
    return memo.value
  }
}
