// Calls the Go client in the notation of the others, through fixtures/clients/driver.go.
import { spawn } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { generateProject, goOrThrow, scratchFolder } from '@gen/harness';
import { expect } from 'vitest';
import { FIXTURES } from '../../src/servers.ts';
import { roundTrips } from './round-trips.ts';

export async function buildGoClient(spec, purpose) {
  const folder = scratchFolder('conformance', purpose, 'go-client');
  await generateProject('go:client', spec, folder, ['--module=example.com/app']);
  cpSync(join(FIXTURES, 'clients/driver.go'), join(folder, 'api/driver/main.go'));
  await goOrThrow(['build', '-o', 'bin/', './api/driver'], folder);
  return { name: 'go', folder };
}

async function outgoing(value) {
  if (typeof value === 'bigint') return JSON.rawJSON(String(value));
  if (value instanceof Uint8Array) return outgoing(new Blob([value]));
  if (value instanceof Blob)
    return { name: value.name, type: value.type, $text: await value.text() };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map(outgoing));
  const values = await outgoing(Object.values(value));
  return Object.fromEntries(Object.keys(value).map((key, index) => [key, values[index]]));
}

function incoming(_, value, { source }) {
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return BigInt(source);
  if (value?.$text === undefined) return value;
  return value.name ? new File([value.$text], value.name, value) : new Blob([value.$text], value);
}

/** Like `connect`. An error that is none of the four is a `TypeError`, as it is on the other clients. */
export function connectGo({ folder }, { baseUrl, auth = {} }, variant?) {
  const config = { baseUrl, isChecked: variant === 'checked', schemes: Object.keys(auth) };
  return async (operation, request?, options?) => {
    const child = spawn(join(folder, 'bin/driver'), { stdio: ['pipe', 'pipe', 'inherit'] });
    const send = async (message) =>
      child.stdin.write(`${JSON.stringify(await outgoing(message))}\n`);
    await send({ operation, config, request, options });
    for await (const line of createInterface(child.stdout)) {
      const { wanted, error, result } = JSON.parse(line, incoming);
      if (error) {
        const problem = error.problem ?? undefined;
        throw Object.assign(error.name ? new Error() : new TypeError(), error, { problem });
      }
      if (result) {
        const { type, sent, ...declared } = result;
        const ok = declared.status < 300 && !type.endsWith('Default');
        return { ...declared, ok, operation, response: new Response(null, sent) };
      }
      const source = auth[wanted.scheme];
      await send((typeof source === 'function' ? await source(wanted) : source) ?? '');
    }
    throw new Error(`The driver failed on ${operation}.`);
  };
}

const mirrors = (id, body) => async (connect) => {
  const result = await connect({}, 'exact')('mirrorNumbers', { path: { id }, body });

  expect([result.headers['X-Id'], result.body]).toEqual([id, body]);
};

/** Go has one type for small and large integers, and none that lets a text pass for one. */
export const goRoundTrips = {
  ...roundTrips,
  'exact integers': mirrors(2n ** 63n - 1n, { ids: [-(2n ** 63n), 1], count: 2, ratio: 0.5 }),
  'an exact uint64': mirrors(1, { serial: 2n ** 64n - 1n }),
  async "a server's refusal, as a problem"(connect) {
    await expect(connect({})('queryMethod', { body: { R: 256 } })).rejects.toMatchObject({
      name: 'UndeclaredStatusError',
      status: 400,
      problem: { status: 400, errors: [{ in: 'body', pointer: '/R' }] },
    });
  },
};
