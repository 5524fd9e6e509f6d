import type { Rule } from './rule.ts';

const DESCRIBED = new Set(['operation', 'parameter', 'requestBody', 'response', 'schema']);

export const descriptionStyle: Rule = {
  hint: 'Write it like "lists the pets.", with an empty line before any more.',
  create: (report) => ({
    node(node) {
      const text = node.value['description'];
      if (!DESCRIBED.has(node.kind) || typeof text !== 'string' || text === '') return;
      const fault = firstFault(text, node.kind !== 'response');
      if (fault) report(node, fault, 'description');
    },
  }),
};

function firstFault(text: string, needsVerb: boolean): string | undefined {
  const lines = text.split(/\r?\n/);
  const [first = '', second = ''] = lines;
  const padded = lines.findIndex((line) => line !== line.trim());
  if (!/^\s*\p{Ll}/u.test(first))
    return 'This description does not start with a lower-case letter.';
  if (needsVerb && !/^\s*[\p{L}-]+s(?![\p{L}\d_-])/u.test(first))
    return 'This description does not start with a verb that ends in "s".';
  if (padded !== -1) return `Line ${padded + 1} of this description has white space at an end.`;
  if (!first.endsWith('.')) return 'The first line of this description does not end in a period.';
  return second === '' ? undefined : 'The second line of this description is not empty.';
}
