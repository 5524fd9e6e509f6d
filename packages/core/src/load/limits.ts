/** What a description may cost to read. */
export const LIMITS = {
  /** Of all its files together. */
  bytes: 128 * 1024 * 1024,
  nesting: 512,
  /** After YAML aliases expand. */
  nodes: 20_000_000,
  downloadSeconds: 30,
} as const;
