/** What a description may cost to read. */
export interface ReadLimits {
  /** Of all its files together. */
  readonly bytes: number;
  readonly nesting: number;
  /** After YAML aliases expand. */
  readonly nodes: number;
  readonly downloadSeconds: number;
}

export const LIMITS: ReadLimits = {
  bytes: 128 * 1024 * 1024,
  nesting: 512,
  nodes: 20_000_000,
  downloadSeconds: 30,
};

export function limitMessage(limits: ReadLimits, name: 'bytes' | 'nesting' | 'nodes'): string {
  const amount = limits[name].toLocaleString('en');
  return {
    bytes: `The description passes the limit bytes, which is ${amount}.`,
    nesting: `The file passes the limit nesting, which is ${amount} levels, or an alias contains itself.`,
    nodes: `With its aliases expanded, the file passes the limit nodes, which is ${amount}.`,
  }[name];
}
