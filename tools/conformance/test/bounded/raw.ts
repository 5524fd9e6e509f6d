import { connect } from 'node:net';
import { join } from 'node:path';
import { FIXTURES } from '../../src/servers.ts';

export const fixture = (name) => join(FIXTURES, 'bounded', name);
export const UPLOADS = {
  spec: fixture('uploads.yaml'),
  setup: fixture('uploads.ts'),
  flags: ['--logs'],
};
export const MULTIPART = 'multipart/form-data; boundary=edge';

export const part = (name, content, more = '') =>
  `--edge\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${content}\r\n`;
export const form = (...parts) => `${parts.join('')}--edge--\r\n`;

/**
 * Posts texts whose characters are bytes, with HTTP chunks of the given sizes in turn, or else with a
 * length. The status is 0 if the connection ends with no answer.
 */
export function postRaw(origin, path, headers, body, sizes = []) {
  let framed = '';
  for (let start = 0, turn = 0; sizes.length > 0 && start < body.length; turn++) {
    const chunk = body.slice(start, (start += sizes[turn % sizes.length]));
    framed += `${chunk.length.toString(16)}\r\n${chunk}\r\n`;
  }
  const lines = Object.entries({
    host: 'test',
    connection: 'close',
    ...(sizes.length > 0 ? { 'transfer-encoding': 'chunked' } : { 'content-length': body.length }),
    ...headers,
  }).map(([name, value]) => `${name}: ${value}\r\n`);
  const content = sizes.length > 0 ? `${framed}0\r\n\r\n` : body;

  return new Promise((resolve, reject) => {
    let text = '';
    const socket = connect(new URL(origin).port, '127.0.0.1');
    socket.setTimeout(30_000, () => (reject(new Error('The server hangs.')), socket.destroy()));
    socket.setEncoding('utf8').on('data', (chunk) => (text += chunk));
    socket.on('error', () => {});
    socket.on('close', () =>
      resolve({
        status: Number(text.slice(9, 12)),
        text: text.slice(text.indexOf('\r\n\r\n') + 4),
      }),
    );
    socket.write(`POST ${path} HTTP/1.1\r\n${lines.join('')}\r\n${content}`, 'latin1');
  });
}
