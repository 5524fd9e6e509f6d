import { once } from 'node:events';
import { createServer } from 'node:http';
import { send } from '@gen/harness';
import { expect, onTestFinished } from 'vitest';

async function deliver(server, url, timeout?) {
  return (
    await send(server.url, { method: 'POST', path: '/api/deliveries', json: { url, timeout } })
  ).json.received;
}

async function receiver(listener) {
  const http = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => http.close().closeAllConnections());
  await once(http, 'listening');
  return `http://127.0.0.1:${http.address().port}`;
}

export const deliveries = {
  'the sender reaches the receiver, with what is readOnly and without what is writeOnly': async (
    server,
  ) => {
    let seen = '';
    const spy = await receiver((request, response) =>
      request.on('data', (chunk) => (seen += chunk)).on('end', () => response.end()),
    );
    await deliver(server, spy);

    expect(seen).toBe('{"id":5,"name":"Ada"}');
    expect(await deliver(server, `${server.url}/receiver/accountOpened`)).toMatchObject({
      status: 200,
      body: {
        received: {
          principal: 'header',
          headers: { 'X-Attempt': 2 },
          body: { id: 5, name: 'Ada' },
        },
      },
    });
  },

  'the sender follows no redirect': async (server) => {
    const asked = [];
    const url = await receiver((request, response) => {
      asked.push(request.url);
      response.writeHead(307, { location: '/elsewhere' }).end();
    });

    expect(await deliver(server, `${url}/hook/?a=1`)).toEqual({
      error: 'UndeclaredStatusError',
      status: 307,
    });
    expect(asked).toEqual(['/hook/?a=1']);
  },

  'the sender gives up on a silent receiver': async (server) => {
    expect(await deliver(server, await receiver(() => {}), 50)).toEqual({ error: 'TimeoutError' });
  },

  'the sender does not read an endless answer': async (server) => {
    const url = await receiver((_, response) => {
      const flood = () =>
        void (response.write(Buffer.alloc(100_000))
          ? setImmediate(flood)
          : response.once('drain', flood));
      flood();
    });

    expect(await deliver(server, url, 60_000)).toEqual({ error: 'NetworkError' });
  },
};
