// An exchange is a name, a request, and what must be true of the response.
import { expect } from 'vitest';

export const JSON_TYPE = 'application/json';
export const RGB = { R: 100, G: 200, B: 150 };

export const get = (path, headers = {}) => ({ path, headers });
export const post = (path, json, headers = {}) => ({ method: 'POST', path, json, headers });
export const postAs = (path, contentType, body, headers = {}) => ({
  method: 'POST',
  path,
  body,
  headers: { 'content-type': contentType, ...headers },
});

/** The handler received exactly this. */
export const received = (value, operation?) => ({ status: 200, received: value, operation });

/** A problem, with exactly these places among its errors. */
export const invalid = (...errors) => ({ status: 400, isProblem: true, errors });
export const refused = (status, rest = {}) => ({ status, isProblem: true, ...rest });
export const beforeParser = (expected) => ({ ...expected, needsOwnParser: true });
export const overLimit = (status, limit) =>
  refused(status, { json: { detail: expect.stringContaining(limit) }, needsOwnParser: true });

export const MULTIPART = 'multipart/form-data; boundary=edge';

/** A part is a name and a text, and for a file also its name. */
export function multipart(parts, { isComplete = true } = {}) {
  const encoded = parts.map(([name, content, filename]) => {
    const file =
      filename === undefined ? '' : `; filename="${filename}"\r\nContent-Type: text/plain`;
    return `--edge\r\nContent-Disposition: form-data; name="${name}"${file}\r\n\r\n${content}`;
  });
  return `${encoded.join('\r\n')}${isComplete ? '\r\n--edge--\r\n' : ''}`;
}
