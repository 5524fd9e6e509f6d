// Calls the Python clients in the notation of the others, through fixtures/clients/driver.py.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { generateProject, PYTHON_ENVIRONMENT, pythonTools, scratchFolder } from '@gen/harness';
import { FIXTURES } from '../../src/servers.ts';
import { credentialFor, errorOf, incoming, outgoing } from './notation.ts';

/** The synchronous client and the asynchronous one. Each keeps a process until its `stop`. */
export async function buildPythonClients(spec, purpose) {
  const folder = scratchFolder('conformance', purpose, 'python-client');
  await generateProject('python:client', spec, folder, ['--package=api']);
  const python = await pythonTools();
  return ['sync', 'async'].map((mode) => {
    const child = spawn(python, [join(FIXTURES, 'clients/driver.py'), mode], {
      env: { ...process.env, ...PYTHON_ENVIRONMENT, PYTHONPATH: join(folder, 'src') },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return { name: `${mode} Python`, child, lines, connect, stop: () => child.kill() };
  });
}

function connect(client, { baseUrl, auth = {} }, variant?) {
  const config = { baseUrl, isChecked: variant === 'checked', schemes: Object.keys(auth) };
  const send = async (message) =>
    client.child.stdin.write(`${JSON.stringify(await outgoing(message))}\n`);
  async function call(operation, request, { onItem, ...options } = {}) {
    if (options.reconnect === true) options.reconnect = { delay: 1000 };
    await send({ operation, config, request, options });
    for (let line; !(line = await client.lines.next()).done;) {
      const { wanted, item, error, result } = JSON.parse(line.value, incoming);
      if (error) throw errorOf(error);
      if (result) return { ...result, operation, response: { status: result.status } };
      if (wanted) await send(await credentialFor(auth, wanted));
      else onItem?.(item);
    }
    throw new Error(`The driver failed on ${operation}.`);
  }
  return (...parts) => {
    const turn = Promise.allSettled([client.turn]).then(() => call(...parts));
    client.turn = turn;
    return turn;
  };
}
