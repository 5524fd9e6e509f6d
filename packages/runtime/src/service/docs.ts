import { uniqueMark } from '../json.ts';
import type { Feature, Visit } from '../server/feature.ts';
import type { Reply } from '../server/message.ts';
import { extraRoute, ok } from './feature.ts';
import { fileThatCalled, swaggerUiFile, type FindSwaggerUi } from './swagger-ui.ts';

export interface DocsOptions {
  /** Where the page is. The default is `/docs`. */
  readonly path?: string;
}

/** Node's `readFile`, or the like on another platform. */
export type ReadFile = (url: URL) => Promise<Uint8Array>;

/** What is loaded only when it is first asked for. */
export interface DocsSources {
  readonly readFile: ReadFile;
  /** Tools that list a bundle's packages see a `require.resolve` in it, and bundlers leave it alone. */
  readonly findSwaggerUi?: FindSwaggerUi;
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

/** Where an OAuth server sends the user back to. Its script hands the answer to the page that opened it. */
const REDIRECT_PAGE = `<!doctype html>
<title>Authorizing</title>
<link rel="icon" href="data:,">
<script src="?oauth2-redirect.js"></script>
`;

/**
 * Swagger UI joins a form's list with commas unless a style is spelled out, and makes an empty file of an
 * unfilled part that has a media type. This plugin has it send what the description means.
 */
const FORM_PLUGIN = `({ fn: { execute, buildRequest } }) => {
  const mending = (send) => (call) => {
    const content = call.spec.paths?.[call.pathName]?.[call.method]?.requestBody?.content?.[call.requestContentType];
    if (content && call.requestBody?.constructor === Object)
      for (const [name, value] of Object.entries(call.requestBody)) {
        const declared = content.encoding?.[name];
        const isPlainList = Array.isArray(value) && value.every((item) => !(item instanceof Object) && !/^\\s*{/.test(item));
        if (isPlainList && !declared) content.encoding = { ...content.encoding, [name]: { explode: true } };
        if (value === '' && !/^text\\//.test(declared?.contentType ?? 'text/')) delete call.requestBody[name];
      }
    return send(call);
  };
  return { fn: { execute: mending(execute), buildRequest: mending(buildRequest) } };
}`;

/** It points the description at this server, wherever a proxy has put that. */
const start = (
  root: string,
  { prefix, ...visit }: Visit,
): string => `const spec = await (await fetch('?openapi.json')).json();
const base = new URL(${JSON.stringify(root + prefix.slice(1))}, location).pathname.replace(/\\/$/, '');
if (spec.swagger) Object.assign(spec, { host: location.host, schemes: [location.protocol.slice(0, -1)], basePath: base || '/' });
else spec.servers = [{ url: location.origin + base }];
for (const item of Object.values(spec.paths ?? {}))
  for (const part of [item, ...Object.values(item ?? {})])
    if (part instanceof Object) for (const key of ['servers', 'schemes']) delete part[key];
const root = new URL(${JSON.stringify(root)}, location).href.replace(/\\/$/, '');
const servers = new Map(${JSON.stringify(serversOf(visit))});
const resolve = (item) => item?.$ref?.split('/').slice(1).reduce((part, key) => part?.[key.replaceAll('~1', '/')], spec) ?? item;
for (const [path, item] of Object.entries(spec.paths ?? {}))
  for (const [method, operation] of Object.entries(resolve(item) ?? {})) {
    const own = [path, path.replace(/[?#].*/, '')].map((one) => servers.get(method + ' ' + one)).find(Boolean);
    if (own) operation.servers = own.map((server) => ({ ...server, url: root + server.url }));
  }
document.title = spec.info?.title ?? 'API';
const oauth2RedirectUrl = location.origin + location.pathname.replace(/\\/?$/, '/oauth2-redirect');
SwaggerUIBundle({ spec, dom_id: '#docs', validatorUrl: null, deepLinking: true, oauth2RedirectUrl, plugins: [${FORM_PLUGIN}] });
`;

/** The Server Objects of the operations that are not simply under the prefix, by method and path. */
function serversOf({ api, placesOf }: Pick<Visit, 'api' | 'placesOf'>): [string, object[]][] {
  return Object.values(api.operations)
    .filter((operation) => placesOf && (operation.serverPaths ?? api.serverPaths))
    .map((operation) => [
      `${operation.method.toLowerCase()} ${operation.path}`,
      (placesOf?.(operation) ?? []).map(({ path, variables = {} }) => ({
        url: path,
        variables: Object.fromEntries(
          Object.entries(variables)
            .filter(([name]) => path.includes(`{${name}}`))
            .map(([name, one]) => [name, { default: one.default, enum: one.values }]),
        ),
      })),
    ]);
}

const POLICY =
  "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; connect-src *";
const SCRIPT = 'text/javascript; charset=utf-8';

/** Long integers pass through as marked texts, since parsing would round them. */
async function exactYaml(json: string, toYaml: DocsSources['toYaml']): Promise<string> {
  const mark = uniqueMark();
  const marked = json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^-?\d{16,}$/.test(token) ? `"${mark}${token}"` : token,
  );
  return (await toYaml(JSON.parse(marked))).split(mark).join('');
}

/** Swagger UI from the installed package, and the description at `/openapi.json` and `/openapi.yaml`. */
export function docsFor(
  { readFile, findSwaggerUi, description, toYaml }: DocsSources,
  { path = '/docs' }: DocsOptions = {},
): Feature {
  const home = fileThatCalled(docsFor);
  let yaml: Promise<string> | undefined;
  const json = async (): Promise<Reply> => ok('application/json', await description());
  const asset = async (name: string, type: string): Promise<Reply> =>
    ok(type, await readFile(swaggerUiFile(name, home, findSwaggerUi)), {
      'cache-control': 'max-age=3600',
    });
  const html = (text: string): Reply =>
    ok('text/html; charset=utf-8', text, { 'content-security-policy': POLICY });
  const page = (visit: Visit): Reply | Promise<Reply> => {
    const { querystring } = visit;
    if (querystring === 'openapi.json') return json();
    if (querystring === 'start.js')
      return ok(SCRIPT, start(`./${'../'.repeat(path.split('/').length - 2)}`, visit));
    if (querystring === 'swagger-ui.css') return asset(querystring, 'text/css; charset=utf-8');
    if (querystring === 'swagger-ui-bundle.js') return asset(querystring, SCRIPT);
    return html(PAGE);
  };
  const routes = [
    extraRoute(path, page),
    extraRoute(path.replace(/\/?$/, '/oauth2-redirect'), ({ querystring }) =>
      querystring === 'oauth2-redirect.js' ? asset(querystring, SCRIPT) : html(REDIRECT_PAGE),
    ),
    extraRoute('/openapi.json', json),
    extraRoute('/openapi.yaml', async () =>
      ok(
        'application/yaml',
        await (yaml ??= description().then((text) => exactYaml(text, toYaml))),
      ),
    ),
  ];
  return { answer: (visit) => routes.map((route) => route.answer?.(visit)).find(Boolean) };
}
