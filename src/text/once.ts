/** Computes a value on first use. */
export function once<Value>(compute: () => Value): () => Value {
  let memo: { value: Value } | undefined
  return () => {
    memo ??= { value: compute() }
    return memo.value
  }
}

/** Computes the value for each key on its first use. */
export function oncePerKey<Value>(compute: (key: string) => Value): (key: string) => Value {
  const memos = new Map<string, Value>()
  return (key) => {
    if (!memos.has(key)) memos.set(key, compute(key))
    return memos.get(key) as Value
  }
}
