import { send } from '@gen/harness';
import { expect } from 'vitest';

export async function stateOf(server, base) {
  return (await send(server.url, { path: `${base}/state` })).json;
}

/** Sends an exchange's request, and holds the response to what the exchange expects. */
export async function check(server, base, request, expected) {
  const {
    status,
    isProblem,
    errors,
    operation,
    json,
    text,
    headers = {},
    lacks = [],
    logged,
    keepAlive,
  } = expected;
  const response = await send(server.url, {
    ...request,
    path: (request.base ?? base) + request.path,
    headers: { ...(keepAlive && { connection: 'keep-alive' }), ...request.headers },
  });

  expect({ status: response.status, text: response.text }).toEqual({
    status,
    text: text ?? response.text,
  });
  expect(response.headers).toMatchObject(headers);
  expect(lacks.filter((name) => name in response.headers)).toEqual([]);
  if (json) expect(response.json).toMatchObject(json);
  if (operation) expect(response.json.operation).toBe(operation);
  if (expected.received) expect(response.json.received).toEqual(expected.received);
  if (isProblem) {
    expect(response.headers['content-type']).toBe('application/problem+json');
    expect(response.json).toMatchObject({
      type: 'about:blank',
      title: expect.any(String),
      status,
      errors: expect.any(Array),
    });
  }
  if (errors) expect(response.json.errors.map((error) => error.in + error.pointer)).toEqual(errors);
  if (logged) expect((await stateOf(server, base)).logged.at(-1)).toContain(logged);
}
