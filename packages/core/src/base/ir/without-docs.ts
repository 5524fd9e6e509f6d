import type { Api } from './api.ts';
import type { Docs } from './common.ts';

/** These hold the description's own data, in which any key may occur. */
const DATA = new Set([
  'schema',
  'schemas',
  'extensions',
  'default',
  'examples',
  'constraints',
  'place',
]);

/** The API without its summaries and descriptions. What is deprecated stays so. */
export function withoutDocs(api: Api): Api {
  const copies = new Map<unknown, unknown>();
  const copy = (node: unknown, key?: string): unknown => {
    if (key === 'docs') return (node as Docs).deprecated ? { deprecated: true } : {};
    if (typeof node !== 'object' || node === null || DATA.has(key as string)) return node;
    if (!copies.has(node))
      copies.set(
        node,
        Array.isArray(node)
          ? node.map((item) => copy(item))
          : Object.fromEntries(
              Object.entries(node).map(([name, child]) => [name, copy(child, name)]),
            ),
      );
    return copies.get(node);
  };
  return copy(api) as Api;
}
