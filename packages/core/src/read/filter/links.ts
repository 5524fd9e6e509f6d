import { parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';
import { walk, walkUsed, type WalkedNode, type Written } from '../walk/walk.ts';
import { dropEntries, setField } from './edit.ts';
import { schemasOf } from './examples.ts';
import type { Scrubber } from './values.ts';

const BODY_EXPRESSION = /\$(request|response)\.body#([^"}\s]*)/g;

/** Takes out the links that lead to an operation that is left out, or read such a property. It changes the files' values. */
export function filterLinks(written: Written, scrubber: Scrubber | undefined): void {
  const { resolver } = written;
  const operations = new Map<unknown, Cursor>();
  walkUsed(written, {
    node({ kind, at }) {
      if (kind === 'operation') operations.set(at.value, at).set(at.peek('operationId') ?? at, at);
    },
  });
  const responses: WalkedNode[] = [];
  walk(written, { node: (node) => node.kind === 'response' && responses.push(node) });

  for (const { at: response, parent } of responses)
    dropEntries(response, 'links', (_, entry) => {
      const link = resolver.follow(entry) ?? entry;
      const reference = link.peek('operationRef');
      const referred = typeof reference === 'string' ? resolver.find(reference, link) : undefined;
      const key = link.peek('operationId') ?? referred?.value;
      const operation = operations.get(key);
      if (key !== undefined && !operation) return true;
      if (!scrubber) return false;

      const bodyOf = (owner: Cursor | undefined): Cursor[] =>
        owner ? schemasOf(owner.get('requestBody'), written) : [];
      if (link.get('requestBody').exists)
        setField(link, 'requestBody', scrubber.scrub(link.peek('requestBody'), bodyOf(operation)));
      const passed = JSON.stringify([link.peek('parameters'), link.peek('requestBody')]);
      return [...passed.matchAll(BODY_EXPRESSION)].some(([, side, pointer = '']) =>
        scrubber.hides(
          parsePointer(pointer),
          side === 'request' ? bodyOf(parent?.at) : schemasOf(response, written),
        ),
      );
    });
}
