import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { startCommand, type RunningServer } from '@gen/harness';
import { build } from 'esbuild';

/** Bundles a worker for a platform without Node, and serves it on a free loopback port. */
export async function startWorkerd(folder: string, entry: string): Promise<RunningServer> {
  await build({
    entryPoints: [join(folder, entry)],
    outfile: join(folder, 'worker.js'),
    bundle: true,
    format: 'esm',
    platform: 'browser',
    logLevel: 'error',
  });
  const port = await freePort();
  writeFileSync(
    join(folder, 'workerd.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "api", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "2025-06-01",
      compatibilityFlags = ["enable_request_signal"],
      globalOutbound = "loopback")),
    (name = "loopback", network = (allow = ["local"]))],
  sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "api")]);
`,
  );
  // With `--control-fd`, workerd says when it listens.
  const announced = /"event":"listen"/;
  return startCommand(
    `"${workerdPath()}" serve workerd.capnp --control-fd=1`,
    folder,
    {},
    (output) => (announced.test(output) ? `http://127.0.0.1:${port}` : undefined),
  );
}

/** The binary itself: the package's `bin` may be a script around it, which would outlive a kill. */
function workerdPath(): string {
  return (createRequire(import.meta.url)('workerd') as { default: string }).default;
}

function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const probe = createServer().listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}
