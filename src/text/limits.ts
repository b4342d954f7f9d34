export const MIB = 1024 * 1024

export const LIMITS = {
  messageBytes: MIB,
  configBytes: MIB,
  nesting: 32,
  prefetchBytes: MIB,
  prefetchMs: 5000,
} as const
