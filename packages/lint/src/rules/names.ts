import type { DescriptionNode } from '@gen/core';
import { keysOf } from './rule.ts';

export type NameKind = 'path segment' | 'operation id' | 'parameter' | 'property' | 'schema name';

type Visit = (kind: NameKind, name: string, ...keys: string[]) => void;

/** Visits the names that a node's author chose. Headers follow HTTP's habits, and are left out. */
export function visitNames({ kind, value }: DescriptionNode, visit: Visit): void {
  if (kind === 'schema') {
    for (const name of keysOf(value['properties'])) visit('property', name, 'properties', name);
  } else if (kind === 'operation' && typeof value['operationId'] === 'string') {
    visit('operation id', value['operationId'], 'operationId');
  } else if (kind === 'parameter' && typeof value['name'] === 'string') {
    if (value['in'] !== 'header') visit('parameter', value['name'], 'name');
  } else if (kind === 'document') {
    for (const path of keysOf(value['paths']).filter((key) => !key.startsWith('x-')))
      for (const segment of new Set(path.replace(/\{[^{}]*\}/g, '').split(/[/.:]/)))
        if (segment !== '') visit('path segment', segment, 'paths', path);
    for (const name of keysOf(value['definitions']))
      visit('schema name', name, 'definitions', name);
    for (const name of keysOf((value['components'] as { schemas?: unknown } | null)?.schemas))
      visit('schema name', name, 'components', 'schemas', name);
  }
}
