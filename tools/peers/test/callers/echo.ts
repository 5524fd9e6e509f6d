// A project as it is scaffolded, built and started, with handlers that answer with what they received.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SPEC } from '@gen/conformance';
import {
  generateProject,
  mustRun,
  readFiles,
  scratchFolder,
  startServer,
  writeFiles,
} from '@gen/harness';
import { load } from 'js-yaml';
import { FIXTURES } from '../programs.ts';

export const KEY = 'k+y/=1';

const ECHO = 'return { status: 200, body: await describe({ ...input }) };';
const BODIES = {
  mirrorOrder: 'return { status: 200, body: input.body };',
  authorize: `const back = new URL(input.query.redirect_uri);
    back.searchParams.set('code', 'coded');
    back.searchParams.set('state', input.query.state);
    return { status: 302, headers: { Location: back.href } };`,
  issueToken: `const token = input.body.username ?? input.body.code;
    return { status: 200, body: { access_token: token, token_type: 'bearer' } };`,
  basic: 'return { id: `${input.username} ${input.password}` };',
  bearer: 'return { id: input.token };',
  oauth: "return { principal: { id: input.token }, scopes: ['profile'] };",
};

function implement(stubs) {
  const source = stubs.replaceAll(
    /async (\w+)\(\s*(?:request|credential)([^{]*){\s*return notImplemented\(\w+\);/g,
    (_, name, rest) => `async ${name}(input${rest}{\n${BODIES[name] ?? ECHO}`,
  );
  return source.includes(ECHO) ? `import { describe } from '../state.js';\n${source}` : source;
}

function description() {
  const [own, conformance] = [join(FIXTURES, 'echo/openapi.yaml'), SPEC].map((path) =>
    load(readFileSync(path, 'utf8')),
  );
  for (const [path, item] of Object.entries(conformance.paths))
    if (/^\/styles\/(path|query|header)\//.test(path)) own.paths[path] = item;
  return JSON.stringify(own);
}

export async function startEcho({ name, target, flags }) {
  const folder = scratchFolder('peers/echo', name);
  writeFiles(folder, { 'openapi.json': description() });
  await generateProject(target, join(folder, 'openapi.json'), folder, [...flags, '--no-tests']);
  for (const [path, stubs] of Object.entries(readFiles(join(folder, 'src'))))
    if (/^(handlers\/|auth\.ts)/.test(path))
      writeFiles(folder, { [`src/${path}`]: implement(stubs) });
  copyFileSync(join(SPEC, '../fixtures/state.ts'), join(folder, 'src/state.ts'));
  await mustRun('tsc', ['--noCheck'], folder);
  return startServer(folder, 'start', { HEADER_KEY: KEY, QUERY_KEY: KEY, COOKIE_KEY: KEY });
}
