import { getOwn, isFields, type Fields } from '../data.ts';
import type { Content, Encoding } from '../operation.ts';
import { emptyingNulls, presentItems, type Paths } from './nulls.ts';
import { escapeComponent, toPairs, toText, unescaped } from './style.ts';
import { deepViewOf } from './views.ts';

export interface Form extends Pick<Content, 'encoding'> {
  /** Where `null` is sent as an empty text. */
  readonly requiredNulls?: Paths;
}

/** A part of a multipart body. A text has a `type` only where it is not plain. */
export interface Part {
  readonly name: string;
  readonly value: string | Blob;
  readonly type?: string | undefined;
}

/** With no encoding declared, a list is repeated and an object is JSON. */
const UNDECLARED: Encoding = { as: 'text' };
const BYTES = 'application/octet-stream';

function fieldsOf(body: unknown, { requiredNulls }: Form): [string, unknown][] {
  return Object.entries(emptyingNulls(deepViewOf(body), requiredNulls) as Fields).filter(
    ([, value]) => value !== undefined,
  );
}

export function encodeForm(body: unknown, form: Form): string {
  return fieldsOf(body, form)
    .flatMap(([name, value]) =>
      toPairs(name, value, getOwn(form.encoding, name) ?? UNDECLARED, 'query', escapeComponent),
    )
    .map(([key, value]) => `${key}=${value}`)
    .join('&');
}

/** `FormData` can give a media type only to a file. */
export function encodeMultipart(body: unknown, form: Form): FormData {
  return toFormData(partsOf(body, form));
}

export function toFormData(parts: readonly Part[]): FormData {
  const form = new FormData();
  for (const { name, value } of parts) form.append(name, value);
  return form;
}

/** Files go last, so that a server that streams them has every other field first. */
export function partsOf(body: unknown, form: Form): Part[] {
  const fields = fieldsOf(body, form).map(([name, value]): Part[] => {
    const declared = getOwn(form.encoding, name);
    const { as, mediaTypes = [] } = declared ?? {};
    const items = presentItems(value);
    if (declared && as !== 'text' && !items.some((item) => item instanceof Blob)) {
      const type = as === 'json' ? (mediaTypes.find(isConcrete) ?? 'application/json') : undefined;
      const pairs = toPairs(name, value, declared, 'query', unescaped);
      return pairs.map(([key, text]) => ({ name: key, value: text, type }));
    }
    return items.map((item) =>
      item instanceof Blob
        ? { name, value: labelledFile(item, mediaTypes) }
        : { name, value: toText(item), type: typeOfText(item, mediaTypes) },
    );
  });
  const hasFile = (parts: Part[]): number => +parts.some(({ value }) => value instanceof Blob);
  return fields.sort((a, b) => hasFile(a) - hasFile(b)).flat();
}

function isConcrete(mediaType: string): boolean {
  return !mediaType.includes('*');
}

function typeOfText(item: unknown, listed: readonly string[]): string | undefined {
  if (isFields(item) || Array.isArray(item))
    return listed.length === 0 ? 'application/json' : listed.find((one) => one.endsWith('json'));
  return listed.includes('text/plain') ? undefined : listed.find(isConcrete);
}

/** A file that knows what it is keeps its media type, unless the field asks for mere bytes. */
function labelledFile(file: Blob, listed: readonly string[]): Blob {
  const isKnown = file.type !== '' && file.type !== BYTES;
  const isBytes = listed.includes(BYTES) && (!isKnown || listed.length === 1);
  const type = isBytes ? BYTES : isKnown ? undefined : listed.find(isConcrete);
  return type === undefined || type === file.type
    ? file
    : new File([file], (file as Partial<File>).name ?? 'blob', { type });
}
