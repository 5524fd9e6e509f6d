import type { OutputFile, ProjectInfo } from '@gen/core';
import { parseExactJson } from '@gen/runtime/int64/parse';
import { stringifyJson } from '@gen/runtime/json';
import { generatedFile } from '../output/files.ts';
import type { Versions } from '../output/manifest.ts';
import type { OutputSettings } from '../output/settings.ts';
import { render } from '../output/templates.ts';
import type { Imports } from '../syntax/imports.ts';
import type { ServiceSettings } from './settings.ts';

const PIECE = 32_768;
const SERVICE = './generated/service.js';

/** The runtime's module for each, in the order in which they see a request. */
const FEATURES = {
  requestId: 'request-id',
  tracing: 'tracing',
  logs: 'logs',
  metrics: 'metrics',
  cors: 'cors',
  health: 'health',
  etag: 'etag',
} as const;

/** Both hold Swagger UI's own build. The first brings `@scarf/scarf`, which reports each install. */
const SWAGGER_UI = {
  'swagger-ui-dist': { version: '^5.36.0', folder: 'swagger-ui-dist' },
  // Its folders are no part of its API, so a new minor is not taken on trust.
  '@fastify/swagger-ui': { version: '~6.1.5', folder: '@fastify/swagger-ui/static' },
} as const;

/** The lines of `app.ts` that turn the features on. */
export function featureWiring(settings: ServiceSettings, imports: Imports): string {
  const use = (name: keyof ServiceSettings): string | false =>
    settings[name] === true && imports.value(name, SERVICE);
  // Only a whole project has a mock, and the `options` that tell of it.
  const unlessMock = 'scaffold' in settings && settings.scaffold ? 'options.mock ? true : ' : '';
  return render('scaffold/features', {
    timeout: settings.timeout,
    requestId: use('requestId'),
    tracing: use('tracing'),
    logs: use('logs'),
    pino: settings.logs && imports.value('pino', 'pino'),
    // A function, so that an ejected template which does not call it imports nothing more.
    destination: () =>
      `${imports.value('batched', SERVICE)}(${imports.value('destination', 'pino')}({ sync: true }), process)`,
    metrics: use('metrics'),
    prometheus: settings.metrics && imports.whole('prometheus', 'prom-client'),
    cors: use('cors'),
    health: use('health'),
    // A function, as above.
    check: () =>
      settings.database
        ? `{ check: () => ${unlessMock}${imports.value('database', './database.js')}.check() }`
        : '',
    more: () => [
      ...(settings.etag
        ? [`${imports.value('etag', SERVICE)}(${imports.value('hash', 'node:crypto')})`]
        : []),
      ...(settings.compressesAsFeature
        ? [`${imports.value('compression', SERVICE)}(${imports.whole('zlib', 'node:zlib')})`]
        : []),
    ],
    cache: () =>
      settings.cache &&
      `${imports.value('cachedAnswers', './generated/storage/cache.js')}(${imports.value('cache', './cache.js')})`,
    docs: use('docs'),
    readFile: settings.docs && imports.value('readFile', 'node:fs/promises'),
  });
}

/** `service.ts`, which needs formatting, and `openapi.ts`, which does not. */
export function serviceFiles(
  settings: ServiceSettings & Pick<OutputSettings, 'importEnding'>,
  project: ProjectInfo,
): { sources: OutputFile[]; data: OutputFile[] } {
  const exports = [
    ...Object.entries(FEATURES).filter(([name]) => settings[name as keyof typeof FEATURES]),
    ...(settings.compressesAsFeature ? [['compression', 'compression']] : []),
    ...(settings.logs ? [['batched', 'batched']] : []),
    ...(settings.gracefulStop ? [['untilStopped', 'stop']] : []),
  ];
  const { docs = false, swaggerUi = 'swagger-ui-dist' } = settings;
  const view = {
    exports,
    docs,
    swaggerUi: `${SWAGGER_UI[swaggerUi].folder}/swagger-ui-bundle.js`,
    // In CommonJS, `nodenext` keeps `import()`, which needs an ending, and which jest refuses.
    importsAtOnce: settings.importEnding === 'none',
  };
  return {
    sources:
      exports.length > 0 || docs ? [generatedFile('service.ts', render('service', view))] : [],
    data: docs
      ? [
          generatedFile(
            'openapi.ts',
            render('openapi', { json: rawText(published(project.document())) }),
          ),
        ]
      : [],
  };
}

/** What the generated folder needs, and what the scaffold's `app.ts` does. */
export function servicePackages({
  docs,
  swaggerUi = 'swagger-ui-dist',
  logs,
  metrics,
}: ServiceSettings): Record<'generated' | 'scaffold', Versions> {
  return {
    generated: docs ? { 'js-yaml': '^5.6.0', [swaggerUi]: SWAGGER_UI[swaggerUi].version } : {},
    scaffold: { ...(logs && { pino: '^10.4.0' }), ...(metrics && { 'prom-client': '^15.1.3' }) },
  };
}

/** A server's settings are no part of its API, and a default may be a secret. */
function published(json: string): string {
  if (!json.includes('x-env-vars')) return json;
  const { 'x-env-vars': _variables, ...rest } = parseExactJson(json) as Record<string, unknown>;
  return stringifyJson(rest, 2);
}

/**
 * JSON for a `String.raw` template. What would end or open one there can only be inside a JSON string,
 * which has escapes for it. As ASCII, and made piece by piece, a large one takes a third of the memory.
 */
function rawText(json: string): string {
  const escape = (char: string): string =>
    char === '\r' ? '' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  let text = '';
  for (let start = 0; start < json.length; start += PIECE) {
    const piece = json.slice(start, start + PIECE).replace(/[`\r\x7f-\uffff]|\$(?=\{|$)/g, escape);
    text += Buffer.from(piece, 'latin1').toString('latin1');
  }
  return text;
}
