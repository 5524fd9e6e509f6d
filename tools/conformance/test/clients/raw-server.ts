import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A server that answers as a test says, however wrongly, and records what it was sent. */
export async function rawServer(answer = reply(200, { operation: '', received: {} })) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const seen = { method, url, headers, body: String(await buffer(request)), isClosed: false };
    response.once('close', () => (seen.isClosed = true));
    answer(response, requests.push(seen));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, requests, close };
}

export const reply =
  (status, body?, headers = {}) =>
  (response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(typeof body === 'object' ? JSON.stringify(body) : body);
