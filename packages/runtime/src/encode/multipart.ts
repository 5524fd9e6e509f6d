import { partsOf, toFormData, type Form, type Part } from './form.ts';

/**
 * A multipart body in which each part has its media type. `FormData` could give one to a field only
 * by making a file of it, so such a body is a `Blob`, with the boundary in its type.
 */
export function encodeParts(
  body: unknown,
  form: Form,
  contentType: string = 'multipart/form-data',
): FormData | Blob {
  const parts = partsOf(body, form);
  if (!contentType.includes(';') && parts.every(({ type }) => !type)) return toFormData(parts);
  const boundary = `part-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  const pieces = parts.flatMap((part) => [
    `--${boundary}\r\n${headOf(part)}\r\n`,
    part.value,
    '\r\n',
  ]);
  return new Blob([...pieces, `--${boundary}--\r\n`], {
    type: `${contentType}; boundary=${boundary}`,
  });
}

function headOf({ name, value, type }: Part): string {
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}`;
  if (typeof value !== 'string') {
    const filename = quoted((value as Partial<File>).name ?? 'blob');
    return `${disposition}; filename=${filename}\r\nContent-Type: ${value.type || 'application/octet-stream'}\r\n`;
  }
  if (!type) return `${disposition}\r\n`;
  const needsCharset = !type.endsWith('json') && /[\x80-\uffff]/.test(value);
  return `${disposition}\r\nContent-Type: ${type}${needsCharset ? '; charset=utf-8' : ''}\r\n`;
}

/** As the HTML standard escapes a name. */
function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}
