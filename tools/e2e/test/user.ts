import { mkdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT, run, startCommand, writeFiles } from '@gen/harness';
import { expect, inject, onTestFinished } from 'vitest';
import { serve } from './serve.ts';

export const SPEC = readFileSync(join(ROOT, 'tools/harness/library.yaml'), 'utf8');
export const tarball = (name) => inject('tarballs')[`@gen/${name}`];

export const NX_JSON = JSON.stringify(
  { analytics: false, neverConnectToCloud: true, useDaemonProcess: false, tui: { enabled: false } },
  null,
  2,
);

/** A folder outside the checkout, with a shell that knows nothing of the checkout's tools. */
export function userFolder(name, files, { nodeFolder = inject('nodeFolder'), tools = [] } = {}) {
  const folder = join(inject('home'), name);
  mkdirSync(folder, { recursive: true });
  writeFiles(folder, files);
  const inherited = Object.keys(process.env).filter((key) =>
    /^(npm_(?!config_(registry|cache|userconfig|cafile))|NX_|INIT_CWD|VITEST|NODE_ENV$)/.test(key),
  );
  const environment = {
    ...Object.fromEntries(inherited.map((key) => [key, undefined])),
    PATH: [
      nodeFolder,
      ...tools,
      ...process.env.PATH.split(delimiter).filter((path) => !path.startsWith(ROOT)),
    ].join(delimiter),
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
    NX_DAEMON: 'false',
    NX_NO_CLOUD: 'true',
    NG_CLI_ANALYTICS: 'false',
    SCARF_ANALYTICS: 'false',
    YARN_ENABLE_TELEMETRY: '0',
    CI: 'true',
  };

  const attempt = (line, inside = '.') => run(line, undefined, join(folder, inside), environment);
  return {
    folder,
    environment,
    attempt,
    read: (path) => readFileSync(join(folder, path), 'utf8'),
    write: (more) => writeFiles(folder, more),

    /** Runs a line that must succeed, and gives its output. */
    async sh(line, inside = '.') {
      const { code, stdout, stderr } = await attempt(line, inside);
      expect(code, `${line}\n${stdout}${stderr}`).toBe(0);
      return stdout;
    },

    /** Starts a server as its script would, until the test ends. */
    async start(script, inside) {
      const { scripts } = JSON.parse(readFileSync(join(folder, inside, 'package.json'), 'utf8'));
      const server = await startCommand(scripts[script], join(folder, inside), environment);
      onTestFinished(() => server.stop());
      return server.url;
    },

    /** Runs any line that ends up listening, until the test ends, and gives the address. */
    serve: (line, inside = '.', more = {}) =>
      serve(line, join(folder, inside), { ...environment, ...more }),
  };
}
