import type { OutputFile, Response, ServerVariable } from '@gen/core';
import { contentData, contentsData, statusKey, variablesOf } from '@gen/core/data';
import { defaultMediaType } from '@gen/runtime/media-type';
import { mockedResponse } from '@gen/runtime/mock/status';
import { GROUPS, principalType, variablesType } from '../operations/request.ts';
import { OperationScope } from '../operations/scope.ts';
import { GENERATED_FOLDER, userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import type { ServiceSettings } from '../service/settings.ts';
import type { IsNewInput } from '../stubs/inputs.ts';
import { renderStubs } from '../stubs/render.ts';
import type { GrowingFile } from '../stubs/revise.ts';
import { Imports } from '../syntax/imports.ts';
import { printBlock, printMember } from '../types/members.ts';
import { printType } from '../types/printer.ts';
import type { ServerGroup, ServerModel, ServerRoute } from './model.ts';
import { portsOf } from './storage.ts';

const ERRORS = 'src/domain/errors.ts';
const PARTS = new Set<string>([
  ...GROUPS.map(([, key]) => key),
  'server',
  'querystring',
  'body',
  'principal',
  'signal',
]);
/** A comment, a brace, or a string or a word with the colon that makes it a key. */
const TOKEN =
  /\/\*[^]*?\*\/|[{}]|(?:('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|([\p{ID_Continue}$]+))(\??:)?/gu;

/** For each group, a service that knows nothing of HTTP, and the handlers that delegate to it. */
export function hexagonalFiles(model: ServerModel): {
  files: OutputFile[];
  growing: GrowingFile[];
} {
  return {
    files: [
      userFile(ERRORS, render('hexagonal/errors', {})),
      ...(portsOf(model.settings).length > 0
        ? [userFile('src/domain/ports.ts', render('hexagonal/ports', model.settings))]
        : []),
      ...model.groups.flatMap((group) => groupFiles(group, model)),
    ],
    growing: model.groups.map(({ stem, file, routes }) => ({
      path: `src/domain/${domainFileOf(file, model.settings)}.ts`,
      sign: `${stem}Service`,
      isNewInput: newInputsOf({ file, routes }, model),
      goneInputs: goneInputsOf({ file, routes }, model),
      holders: [
        { kind: 'interface', name: `${stem}Service` },
        { kind: 'implementation', name: `create${stem}Service`, type: `${stem}Service` },
      ],
    })),
  };
}

/** The expression in `app.ts` that joins a group's handlers to its service. */
export function hexagonalWiring(
  { stem, file }: ServerGroup,
  imports: Imports,
  settings: ServiceSettings = {},
): string {
  const service = imports.value(
    `create${stem}Service`,
    `./domain/${domainFileOf(file, settings)}.js`,
  );
  const ports = portsOf(settings).flatMap((name) => [
    imports.member(name, `./${name}.js`),
    ...(name === 'database' ? [imports.member('sql', './generated/storage/database.js')] : []),
  ]);
  return `new ${imports.value(`${stem}Adapter`, `./handlers/${file}.js`)}(${service}(${ports.length > 0 ? `{ ${ports.join(', ')} }` : ''}))`;
}

/** Tells the parts of a request that the last run did not know, so that one which the user has removed stays away. */
export function newInputsOf(
  group: Pick<ServerGroup, 'file' | 'routes'>,
  model: ServerModel,
): IsNewInput {
  const requestOf = requestsOf(group, model);
  return (method, name) => {
    const request = requestOf(method);
    if (!request) return false;
    const { former, parameters } = request;
    if (parameters.has(name)) return !parametersIn(former).has(name);
    const isPart = PARTS.has(name);
    return !former.some((path) => path.at(-1) === name && (!isPart || path.length === 1));
  };
}

/** Tells the parameters that the last run knew, and the description no longer has. */
function goneInputsOf(
  group: Pick<ServerGroup, 'file' | 'routes'>,
  model: ServerModel,
): (method: string) => string[] {
  const requestOf = requestsOf(group, model);
  return (method) => {
    const request = requestOf(method);
    return request
      ? [...parametersIn(request.former)].filter((name) => !request.parameters.has(name))
      : [];
  };
}

/** A method's parameters now, and the path of each member that its request had in the last run. */
function requestsOf(
  { file, routes }: Pick<ServerGroup, 'file' | 'routes'>,
  { read }: ServerModel,
): (method: string) => { former: string[][]; parameters: Set<string> } | undefined {
  let types: string[] | undefined;
  return (method) => {
    const route = routes.find((one) => one.method === method);
    types ??= read(`${GENERATED_FOLDER}/${file}.ts`)?.split(/^export (?:interface|type) /m) ?? [];
    const former = route && types.find((part) => part.startsWith(`${route.request} `));
    if (!route || former === undefined) return undefined;
    const parameters = GROUPS.flatMap(([location]) => route.operation.parameters[location]);
    return { former: memberPaths(former), parameters: new Set(parameters.map(({ name }) => name)) };
  };
}

function parametersIn(paths: readonly string[][]): Set<string> {
  return new Set(
    paths.flatMap(([part, name, deeper]) =>
      name !== undefined && deeper === undefined && GROUPS.some(([, key]) => key === part)
        ? name
        : [],
    ),
  );
}

/** The keys that lead to each member of a printed type. */
function memberPaths(type: string): string[][] {
  const paths: string[][] = [];
  const keys: string[] = [];
  for (const [token, quoted, bare, colon] of type.matchAll(TOKEN)) {
    if (token === '{') keys.push('');
    else if (token === '}') keys.pop();
    else if (colon && keys.length > 0) {
      keys[keys.length - 1] = bare ?? (quoted as string).slice(1, -1).replace(/\\(.)/g, '$1');
      paths.push([...keys]);
    }
  }
  return paths;
}

function domainFileOf(file: string, settings: ServiceSettings): string {
  return file === 'errors' || (file === 'ports' && portsOf(settings).length > 0)
    ? `${file}-service`
    : file;
}

function groupFiles(group: ServerGroup, { api, catalog, settings }: ServerModel): OutputFile[] {
  const { stem, file } = group;
  const [service, adapter] = [`${stem}Service`, `${stem}Adapter`];
  const ofDomain = new Imports(
    [service, 'NotImplementedError', ...(portsOf(settings).length > 0 ? ['Ports'] : [])],
    '../generated/',
  );
  const [incoming, outgoing] = (
    settings.webhooks === 'receive'
      ? (['response', 'request'] as const)
      : (['request', 'response'] as const)
  ).map((direction) => new OperationScope(catalog, direction, ofDomain)) as [
    OperationScope,
    OperationScope,
  ];
  const ofHandlers = new Imports([adapter]);
  const typeOf = (name: string): string => ofHandlers.type(name, `../generated/${file}.js`);
  const routes = group.routes.map((route) => ({
    ...route,
    ...inputOf(route, incoming, settings.serverPaths ? variablesOf(route.operation, api) : []),
    ...outputOf(route, outgoing),
    // A handler that takes nothing does not import it.
    request: { toString: () => typeOf(route.request) },
    response: typeOf(route.response),
  }));
  const handlers = {
    imports: ofHandlers,
    adapter,
    routes,
    handlers: typeOf(group.handlers),
    service: ofHandlers.type(service, `../domain/${domainFileOf(file, settings)}.js`),
  };
  return [
    userFile(
      `src/domain/${domainFileOf(file, settings)}.ts`,
      render('hexagonal/service', {
        imports: ofDomain,
        service,
        routes,
        hasPorts: portsOf(settings).length > 0,
        promise: incoming.global('Promise'),
      }),
    ),
    userFile(
      `src/handlers/${file}.ts`,
      renderStubs(render, 'hexagonal/handlers', handlers, '../generated/index.js'),
    ),
  ];
}

/** A service takes one flat object, unless two of its parts have the same name. */
function inputOf(
  { operation, streamsUploads }: ServerRoute,
  scope: OperationScope,
  variables: readonly ServerVariable[],
): object {
  const { parameters, body, security, responses } = operation;
  const isLasting = responses.some(({ content }) =>
    content.some(({ kind }) => kind === 'events' || kind === 'lines'),
  );
  const groups = GROUPS.filter(([location]) => parameters[location].length > 0);
  const all = groups.flatMap(([location]) => parameters[location]);
  const names = [
    ...all.map(({ name }) => name),
    'body',
    'principal',
    'querystring',
    ...(isLasting ? ['signal'] : []),
    ...(variables.length > 0 ? ['server'] : []),
  ];
  const isFlat = new Set(names).size === names.length;
  const isPresent = (one: (typeof all)[number]): boolean =>
    one.required || one.default !== undefined;
  const bodies = body?.content.map((one) =>
    streamsUploads && one.kind === 'multipart'
      ? scope.streamedBody(one)
      : scope.body(one, 'serverReads'),
  );
  const others = Object.entries({
    server: variables.length > 0 ? variablesType(variables) : undefined,
    querystring:
      parameters.querystring[0] &&
      printType(parameters.querystring[0].type, scope) +
        (isPresent(parameters.querystring[0]) ? '' : ' | undefined'),
    body: bodies && [...new Set([...bodies, ...(body?.required ? [] : ['undefined'])])].join(' | '),
    principal: security.length > 0 ? principalType(operation, scope) : undefined,
    // Whatever feeds a stream must learn that its reader has left.
    signal: isLasting ? scope.global('AbortSignal') : undefined,
  }).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const members = [
    ...(isFlat
      ? all.map((one) => printMember(one.name, isPresent(one), printType(one.type, scope)))
      : groups.map(([location, key]) =>
          printMember(key, true, scope.parameters(parameters[location], isPresent)),
        )),
    ...others.map(([key, type]) => printMember(key, true, type)),
  ];
  const keys = groups.map(([, key]) => key);
  const rest = others.map(([key]) => key);
  return {
    input: members.length > 0 && printBlock(members),
    taken: [...keys, ...rest].join(', '),
    passed: [...keys.map((key) => (isFlat ? `...${key}` : key)), ...rest].join(', '),
  };
}

/** It gives the body of the usual success, with the headers if that must have some. */
function outputOf({ operation: { responses } }: ServerRoute, scope: OperationScope): object {
  const byStatus = new Map(responses.map((response) => [statusKey(response.status), response]));
  const success = mockedResponse({
    responses: Object.fromEntries([...byStatus.keys()].map((one) => [one, {}])),
  });
  // An operation may declare nothing but a 1xx.
  const [first = ''] = byStatus.keys();
  const { key, status } = byStatus.has(success.key)
    ? success
    : { key: first, status: Number(first.replace('XX', '00')) };
  const { content, headers } = byStatus.get(key) as Response;
  const usual = defaultMediaType(contentsData(content, (one) => contentData(one, undefined)));
  const chosen = content.find(({ mediaType }) => mediaType === usual);
  const body = chosen && scope.body(chosen, 'serverWrites');
  if (!headers.some(({ required }) => required))
    return { status, output: body ?? 'void', gives: body ? 'body' : 'nothing' };
  const members = [
    printMember(
      'headers',
      true,
      scope.parameters(headers, ({ required }) => required, 'serverWrites'),
    ),
  ];
  return {
    status,
    output: printBlock(body ? [...members, printMember('body', true, body)] : members),
    gives: 'parts',
  };
}
