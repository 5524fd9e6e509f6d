import { existsSync, readFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** A page in headless Chromium. `faults` collects its errors, and every request that would leave loopback. */
export async function openPage(url, options = {}) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const faults = [];
  page.on('pageerror', (error) => faults.push(String(error)));
  await page.route(
    ({ hostname }) => hostname !== '127.0.0.1',
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  await page.goto(url);
  return { page, faults };
}

/** Serves a folder, and passes every other path on to `api`, so that both have one origin. */
export async function serveWithApi(folder, api) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, api);
    const file = join(folder, pathname === '/' ? 'index.html' : pathname);
    if (existsSync(file))
      return response
        .writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'text/plain' })
        .end(readFileSync(file));
    const { method, headers } = request;
    const outgoing = forward(api + request.url, { method, headers }, (answer) => {
      response.writeHead(answer.statusCode, answer.headers).flushHeaders();
      answer.on('error', () => response.destroy()).pipe(response);
    });
    response.once('close', () => outgoing.destroy());
    request.pipe(
      outgoing.on('error', () =>
        response.headersSent ? response.destroy() : response.writeHead(502).end(),
      ),
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
