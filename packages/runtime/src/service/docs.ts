import type { Reply } from '../server/message.ts';
import { extraRoute, ok, type Feature, type Visit } from './feature.ts';

export interface DocsOptions {
  /** Where the page is. The default is `/docs`. */
  readonly path?: string;
}

/** Node's `readFile`, or the like on another platform. */
export type ReadFile = (url: URL) => Promise<Uint8Array>;

/** What is loaded only when it is first asked for. */
export interface DocsSources {
  readonly readFile: ReadFile;
  readonly description: () => Promise<string>;
  readonly toYaml: (value: unknown) => Promise<string>;
}

// The page's parts are told apart by the query, so that no path of the description can hide one.
const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="?swagger-ui.css">
<div id="docs"></div>
<script src="?swagger-ui-bundle.js"></script>
<script type="module" src="?start.js"></script>
</html>
`;

/** It points the description at this server, wherever a proxy has put that. */
const start = (base: string): string => `const spec = await (await fetch('?openapi.json')).json();
const base = new URL(${JSON.stringify(base)}, location).pathname.replace(/\\/$/, '');
if (spec.swagger) Object.assign(spec, { host: location.host, schemes: [location.protocol.slice(0, -1)], basePath: base || '/' });
else spec.servers = [{ url: location.origin + base }];
for (const item of Object.values(spec.paths ?? {}))
  for (const part of [item, ...Object.values(item ?? {})])
    if (part instanceof Object) for (const key of ['servers', 'schemes']) delete part[key];
document.title = spec.info?.title ?? 'API';
SwaggerUIBundle({ spec, dom_id: '#docs', validatorUrl: null, deepLinking: true });
`;

const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; connect-src *";
const SCRIPT = 'text/javascript; charset=utf-8';

/** Swagger UI from the installed package, and the description at `/openapi.json` and `/openapi.yaml`. */
export function docsFor(
  { readFile, description, toYaml }: DocsSources,
  { path = '/docs' }: DocsOptions = {},
): Feature {
  let yaml: Promise<string> | undefined;
  const json = async (): Promise<Reply> => ok('application/json', await description());
  const asset = async (name: string, type: string): Promise<Reply> =>
    ok(type, await readFile(new URL(import.meta.resolve(`swagger-ui-dist/${name}`))), {
      'cache-control': 'max-age=3600',
    });
  const page = ({ querystring, prefix }: Visit): Reply | Promise<Reply> => {
    if (querystring === 'openapi.json') return json();
    if (querystring === 'start.js')
      return ok(SCRIPT, start(`./${'../'.repeat(path.split('/').length - 2)}${prefix.slice(1)}`));
    if (querystring === 'swagger-ui.css') return asset(querystring, 'text/css; charset=utf-8');
    if (querystring === 'swagger-ui-bundle.js') return asset(querystring, SCRIPT);
    return ok('text/html; charset=utf-8', PAGE, { 'content-security-policy': POLICY });
  };
  const routes = [
    extraRoute(path, page),
    extraRoute('/openapi.json', json),
    extraRoute('/openapi.yaml', async () =>
      ok(
        'application/yaml',
        await (yaml ??= description().then((text) => toYaml(JSON.parse(text)))),
      ),
    ),
  ];
  return { answer: (visit) => routes.map((route) => route.answer?.(visit)).find(Boolean) };
}
