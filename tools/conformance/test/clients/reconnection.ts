import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';

const open = (response) => response.writeHead(200, { 'content-type': 'text/event-stream' });
const note = (data, id = data) => `event: note\nid: ${id}\ndata: ${data}\n\n`;
const ending = (text) => (response) => open(response).end(text);
const status = (code) => (response) => response.writeHead(code).end();
const refusing = (response) => response.destroy();

/** The option `reconnect`, against a server that has an answer for each connection. */
export function reconnectionTests(serve, { hasSignals = true } = {}) {
  async function follow(answers, options, config?) {
    const server = await serve((response, count) => answers[count - 1](response), config);
    const seen = [];
    const onItem = (item) => item && seen.push(item.data);
    const outcome = await server
      .call('followTides', {}, { onItem, ...options })
      .catch((error) => error);
    const sent = (name) => server.requests.map(({ headers }) => headers[name]);
    return { seen, outcome, ids: sent('last-event-id'), sent };
  }

  test('goes on after an end, a cut and a refusal, from the last whole event, until a 204', async () => {
    let token = 0;
    const cut = (response) =>
      open(response).write(`${note('b', 'é')}id: 9\ndata: c`, () =>
        setTimeout(refusing, 100, response),
      );
    const { seen, ids, sent, outcome } = await follow(
      [ending(`retry: 1\n\n${note('a')}`), cut, refusing, ending('id: 7\n\n'), status(204)],
      { reconnect: { delay: 600_000 } },
      { auth: { token: () => `t${++token}` } },
    );

    expect(outcome).not.toBeInstanceOf(Error);
    expect([seen, ids]).toEqual([
      ['a', 'b'],
      [undefined, 'a', 'Ã©', 'Ã©', '7'],
    ]);
    expect(sent('authorization').at(-1)).toBe('Bearer t5');
  });

  test.each([
    ['unless it is asked to', [ending(note('a'))], false, 200],
    ['after [DONE]', [ending(`${note('a')}data: [DONE]\n\n`)], true, 200],
    ['after a declared failure', [ending(note('a')), status(404)], true],
    ['after an undeclared one', [ending(note('a')), status(500)], true, 500],
    ['after a bad event', [ending(`${note('a')}event: level\ndata: x\n\n`)], true, 200],
    ['past its attempts', [ending(note('a')), refusing, refusing], true],
    ['if the stream never began', [refusing], true],
  ])('does not connect again %s', async (_, answers, isAsked, code?) => {
    const reconnect = isAsked && { delay: 1, attempts: 2 };
    const { ids, outcome } = await follow([...answers, status(204)], { reconnect });

    expect(ids).toHaveLength(answers.length);
    expect(outcome).toMatchObject(code ? { status: code } : {});
  });

  if (!hasSignals) return;

  test('stops waiting for the next connection on an abort', async () => {
    const controller = new AbortController();
    const onItem = () => pause(100).then(() => controller.abort());
    const { outcome, ids } = await follow(
      [ending(`retry: 99999999999\n${note('a')}`), status(204)],
      {
        reconnect: true,
        signal: controller.signal,
        onItem,
      },
    );

    expect([outcome.name, ids.length]).toEqual(['AbortError', 1]);
  });
}
