// Calls the Go client in the notation of the others, through fixtures/clients/driver.go.
import { spawn } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { generateProject, goOrThrow, scratchFolder } from '@gen/harness';
import { FIXTURES } from '../../src/servers.ts';
import { credentialFor, errorOf, incoming, outgoing } from './notation.ts';

export async function buildGoClient(spec, purpose) {
  const folder = scratchFolder('conformance', purpose, 'go-client');
  await generateProject('go:client', spec, folder, ['--module=example.com/app']);
  cpSync(join(FIXTURES, 'clients/driver.go'), join(folder, 'api/driver/main.go'));
  await goOrThrow(['build', '-o', 'bin/', './api/driver'], folder);
  return { name: 'go', folder, connect: connectGo };
}

/** Like `connect`. */
export function connectGo({ folder }, { baseUrl, auth = {} }, variant?) {
  const config = { baseUrl, isChecked: variant === 'checked', schemes: Object.keys(auth) };
  return async (operation, request?, options?) => {
    const child = spawn(join(folder, 'bin/driver'), { stdio: ['pipe', 'pipe', 'inherit'] });
    const send = async (message) =>
      child.stdin.write(`${JSON.stringify(await outgoing(message))}\n`);
    await send({ operation, config, request, options });
    for await (const line of createInterface(child.stdout)) {
      const { wanted, error, result } = JSON.parse(line, incoming);
      if (error) throw errorOf(error);
      if (result) {
        const { type, sent, ...declared } = result;
        const ok = declared.status < 300 && !type.endsWith('Default');
        return { ...declared, ok, operation, response: new Response(null, sent) };
      }
      await send(await credentialFor(auth, wanted));
    }
    throw new Error(`The driver failed on ${operation}.`);
  };
}
