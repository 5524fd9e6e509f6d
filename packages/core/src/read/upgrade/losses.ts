// What a Swagger 2.0 operation says, and its view in the shape of 3.x does not.
import { diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { spell, type Cursor } from '../parse/cursor.ts';

const FORMATS = ['csv', 'ssv', 'tsv', 'pipes'];

/** `parameters` includes those of its path, and `upgraded` is its view. */
export function reportLosses(
  operation: Cursor,
  parameters: readonly Cursor[],
  upgraded: Cursor,
  { root, reporter }: { readonly root: Cursor; readonly reporter: Reporter },
): void {
  const warn = (at: Cursor, message: string, hint: string): void =>
    reporter.add({ ...diagnostic('ignored-field', message, at.place), hint });
  const nameOf = (at: Cursor): string => spell(at.peek('name'));
  const wordsOf = (at: Cursor): string[] => at.items().map(({ value }) => spell(value));

  const body = parameters.findLast((at) => at.peek('in') === 'body');
  for (const at of parameters) {
    const location = at.peek('in');
    // A body of the operation's own replaces that of its path, whatever their names.
    const isRival =
      location === 'formData' || (location === 'body' && at !== body && !isOfPath(at));
    if (body && isRival)
      warn(
        at,
        `"${nameOf(at)}" is ignored, since "${nameOf(body)}" is the body.`,
        'Keep one body, or only formData parameters.',
      );
    if (location === 'body' || at.peek('type') !== 'array') continue;

    const format = at.get('collectionFormat');
    const allowed =
      location === 'query' || location === 'formData' ? [...FORMATS, 'multi'] : FORMATS;
    if (format.exists && !allowed.includes(spell(format.value)))
      warn(
        format,
        `"${spell(format.value)}" is no format for this list, so commas part its items.`,
        `Use one of ${allowed.join(', ')}.`,
      );
    if (at.get('items').peek('type') === 'array')
      warn(
        at.get('items'),
        `"${nameOf(at)}" is a list of lists, and the inner ones are not split.`,
        'Describe the items as strings.',
      );
  }

  const used = upgraded
    .get('requestBody')
    .get('content')
    .entries()
    .map(([type]) => type);
  const consumes = wordsOf(operation.get('consumes'));
  const isKept = (type: string): boolean => used.some((one) => type.startsWith(one));
  if (!body && used.length > 0 && consumes.length > 0 && !consumes.some(isKept))
    warn(
      operation.get('consumes'),
      `"consumes" is ignored, since these formData parameters travel as ${used[0]}.`,
      `List ${used[0]}, or describe the body with "in: body".`,
    );

  const [usual = 'https'] = wordsOf(root.get('schemes'));
  const schemes = wordsOf(operation.get('schemes'));
  if (root.get('host').exists && schemes.length > 0 && !schemes.includes(usual))
    warn(
      operation.get('schemes'),
      `"schemes" is ignored, so clients call this operation by ${usual}.`,
      'Give that call a baseUrl, or put the scheme first in the description\'s own "schemes".',
    );
}

function isOfPath({ pointer }: Cursor): boolean {
  return /^\/paths\/[^/]+\/parameters\//.test(pointer);
}
