import { getOwn, type Fields } from '../data.ts';
import type { Content, Encoding } from '../operation.ts';
import { escapeComponent, toPairs, toText, unescaped } from './style.ts';

/** With no encoding declared, a list is repeated and an object is JSON. */
const UNDECLARED: Encoding = { as: 'text' };

function fieldsOf(body: unknown): [string, unknown][] {
  return Object.entries(body as Fields).filter(([, value]) => value !== undefined);
}

export function encodeForm(body: unknown, { encoding }: Pick<Content, 'encoding'>): string {
  return fieldsOf(body)
    .flatMap(([name, value]) =>
      toPairs(name, value, getOwn(encoding, name) ?? UNDECLARED, 'query', escapeComponent),
    )
    .map(([key, value]) => `${key}=${value}`)
    .join('&');
}

export function encodeMultipart(body: unknown, { encoding }: Pick<Content, 'encoding'>): FormData {
  const form = new FormData();
  // Files go last, so that a server that streams them has every other field first.
  const hasFile = ([, value]: [string, unknown]): number =>
    Number([value].flat().some((item) => item instanceof Blob));
  for (const [name, value] of fieldsOf(body).sort((a, b) => hasFile(a) - hasFile(b))) {
    const declared = getOwn(encoding, name);
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (declared && !items.some((item) => item instanceof Blob)) {
      for (const [key, text] of toPairs(name, value, declared, 'query', unescaped))
        form.append(key, text);
    } else {
      for (const item of items) form.append(name, item instanceof Blob ? item : toText(item));
    }
  }
  return form;
}
