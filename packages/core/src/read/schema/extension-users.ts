import { reachable } from '../../base/graph/reachable.ts';
import type { DocumentContext } from '../fields/context.ts';
import { referencesIn, referenceTexts } from '../load/references.ts';

/**
 * What the description's top-level `x-` sections refer to, at any depth. Gen does not read those
 * sections, so such a schema is wanted only if something else refers to it as well.
 */
export function usedByExtensions({
  root,
  resolver,
}: Pick<DocumentContext, 'root' | 'resolver'>): Set<unknown> {
  const hasOperations = ['paths', 'webhooks'].some((key) => root.get(key).entries().length > 0);
  if (!hasOperations) return new Set();
  const sections = root.entries().filter(([key]) => key.startsWith('x-'));
  const found = reachable(
    sections.map(([, at]) => at),
    (at) =>
      at.source.lacksIds
        ? [...referenceTexts(at.value)].flatMap((text) => resolver.find(text, at) ?? [])
        : referencesIn(at, '$ref').flatMap(
            (from) => resolver.find(from.value as string, from) ?? [],
          ),
  );
  // A child is part of its parent's union without anything referring to it.
  return new Set([...found].filter((at) => !at.peek('allOf')).map(({ value }) => value));
}
