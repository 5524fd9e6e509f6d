// Serves the viewer, and passes /api on to a server, so that both have one origin.
import { readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { pipeline } from 'node:stream';

const API = process.env.LOGBOOK_URL ?? 'http://127.0.0.1:3000';
const FILES = new Map([
  ['/', ['./index.html', 'text/html']],
  ['/viewer.js', ['./dist/viewer.js', 'text/javascript']],
  ['/viewer.css', ['../logbook/viewer.css', 'text/css']],
]);

const server = createServer((request, response) => {
  const { url, method, headers } = request;
  const [file, type] = FILES.get(url.split('?')[0]) ?? [];
  if (file)
    return response
      .writeHead(200, { 'content-type': type })
      .end(readFileSync(new URL(file, import.meta.url)));
  if (!url.startsWith('/api/')) return response.writeHead(404).end();
  const outgoing = forward(API, { path: url, method, headers }, (answer) =>
    pipeline(answer, response.writeHead(answer.statusCode, answer.headers), () => {}),
  );
  request.pipe(outgoing.on('error', () => response.destroy()));
});

server.listen(Number(process.env.PORT ?? 4300), '127.0.0.1', () =>
  console.log(`Listening on http://127.0.0.1:${server.address().port}`),
);
