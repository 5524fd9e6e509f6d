import type { DescriptionNode, Place, UnusedComponent } from '@gen/core';

/** Reports a finding at a node, or at what `keys` lead to from there. */
export type Report = (at: { readonly place: Place }, message: string, ...keys: string[]) => void;

export interface RuleVisitor {
  /** Once for each object of the description. */
  readonly node?: (node: DescriptionNode) => void;
  /** After the last of them. */
  readonly end?: (unused: readonly UnusedComponent[]) => void;
}

export interface Rule {
  /** A way to mend a finding. */
  readonly hint?: string;
  /** Called once for each description. */
  readonly create: (report: Report) => RuleVisitor;
}

export function keysOf(value: unknown): string[] {
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
}

/** Whether a node is an operation that the API serves, and no webhook or callback. */
export function isRoute({ kind, parent }: DescriptionNode): boolean {
  return kind === 'operation' && parent?.parent?.kind === 'document' && parent.key.startsWith('/');
}

export function routeOf({ key, parent }: DescriptionNode): string {
  return `${key.toUpperCase()} ${parent?.key}`;
}

export type Level = 'off' | 'warn' | 'error';
