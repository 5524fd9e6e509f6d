import { isFields } from '../data.ts';
import { stringifyJson } from '../json.ts';
import type { ContentKind } from '../operation.ts';
import { isPresent } from './nulls.ts';
import { toText } from './style.ts';

/** One item of a stream of lines or events. */
export function encodeItem(
  item: unknown,
  kind: ContentKind | undefined,
  mediaType: string,
): string {
  if (kind === 'lines')
    return `${mediaType.includes('json-seq') ? '\x1e' : ''}${stringifyJson(item)}\n`;
  const fields = kind === 'eventData' ? { data: item } : isFields(item) ? item : {};
  const lines = ['event', 'id', 'retry'].flatMap((name) => {
    if (!isPresent(fields[name])) return [];
    const text = toText(fields[name]);
    if (/[\r\n]/.test(text)) throw new Error(`The ${name} of an event can't hold a line break.`);
    return `${name}: ${text}\n`;
  });
  const data = fields['data'] === undefined ? [] : toText(fields['data']).split(/\r\n|\r|\n/);
  return `${lines.join('')}${data.map((line) => `data: ${line}\n`).join('')}\n`;
}
