import { readForm } from '../src/body/form.ts';
import { readLines } from '../src/body/lines.ts';
import { readMultipart } from '../src/body/multipart.ts';
import { readStreamedMultipart } from '../src/body/streamed-multipart.ts';
import { serve } from './support.ts';

export const FORM = 'application/x-www-form-urlencoded';
export const [string, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({
  type,
}));
export const file = { type: 'string', format: 'binary' };
export const listOf = (items) => ({ type: 'array', items });
export const objectOf = (properties, ...required) => ({ type: 'object', properties, required });
export const orNull = (schema) => ({ anyOf: [schema, { type: 'null' }] });

const bodyReaders = {
  form: readForm,
  lines: readLines,
  multipart: readMultipart,
  streamedMultipart: readStreamedMultipart,
};

/** With files and streams read. */
async function plain(value) {
  if (value instanceof File) return `file ${await value.text()}`;
  if (value instanceof ReadableStream) return new Response(value).text();
  if (typeof value !== 'object' || value === null) return value;
  const isList = Array.isArray(value) || Symbol.asyncIterator in value;
  const entries = [];
  for await (const item of isList ? value : Object.entries(value)) entries.push(await plain(item));
  return isList ? entries : Object.fromEntries(entries);
}

/** What `read` makes of the handler's request, or the refusal in a line. */
async function outcome(operation, request, read, api) {
  let received;
  const handler = async (parts) => ((received = await read(parts)), { status: 200 });
  const response = await serve(operation, handler, { bodyReaders, ...api })(request);
  if (response.ok) return received;
  const { status, detail } = await response.json();
  return `${status} ${detail}`;
}

export function query(parameters, text, { operation, ...api } = {}) {
  return outcome(
    { method: 'GET', parameters: parameters.map((one) => ({ in: 'query', ...one })), ...operation },
    new Request(`http://test/?${text}`),
    (request) => request.query ?? {},
    api,
  );
}

export function post(content, type, body, { headers, operation, read = plain, ...api } = {}) {
  return outcome(
    { body: { required: true, content: { '*/*': content } }, ...operation },
    new Request('http://test/', {
      method: 'POST',
      headers: { 'content-type': type, ...headers },
      body,
      duplex: 'half',
    }),
    (request) => read(request.body),
    api,
  );
}

export const form = (schema, body, api) => post({ as: 'form', schema }, FORM, body, api);

/** A part is a name, a text in Latin-1, and perhaps a file name and a type. */
export function upload(content, parts, api) {
  const encoded = parts.map(
    ([name, text, filename, type]) =>
      `--edge\r\nContent-Disposition: form-data; name="${name}"` +
      (filename === undefined ? '' : `; filename="${filename}"`) +
      (type ? `\r\nContent-Type: ${type}` : '') +
      `\r\n\r\n${text}\r\n`,
  );
  const body = Buffer.from(`${encoded.join('')}--edge--`, 'latin1');
  return post({ as: 'multipart', ...content }, 'multipart/form-data; boundary=edge', body, api);
}
