import {
  pathTemplate,
  type Api,
  type NameTable,
  type Operation,
  type Parameter,
  type ParameterLocation,
} from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import { apply, argument, block, list, stringLiteral } from '../syntax/expression.ts';
import type { ElmModule } from '../syntax/module.ts';
import { fieldNames, lowerName, typeTable, upperName, valueTable } from '../syntax/names.ts';
import { render } from '../templates.ts';
import type { Catalog } from '../types/catalog.ts';
import { codecOf, type Scope } from '../types/codec.ts';
import { slotOf } from '../types/fields.ts';
import { answersView } from './answers.ts';
import { bodyView } from './body.ts';
import { serverSteps } from './server.ts';
import { nullPaths, styleOf } from './style.ts';

const LOCATIONS = ['path', 'query', 'querystring', 'header'] as const;

interface Tables {
  readonly types: NameTable;
  readonly values: NameTable;
}

/** One field of an operation's arguments or options, and the stage of the pipeline that sends it. */
interface Input {
  readonly field: string;
  readonly type: string;
  /** Its value when it is not given. Empty if it is required. */
  readonly absent: string;
  readonly step: string;
}

/** Declares a function for each operation of a group. */
export function declareRequests(
  operations: readonly Operation[],
  api: Api,
  catalog: Catalog,
  module: ElmModule,
  serverPaths: boolean,
): void {
  const tables = { types: typeTable(), values: valueTable() };
  const names = operations.map(({ name }) =>
    tables.values.claim(lowerName(name), `${lowerName(name)}Request`),
  );
  // A cookie or a certificate is the browser's to send.
  const ambient = api.securitySchemes
    .filter(
      (scheme) =>
        scheme.kind === 'mutualTLS' || (scheme.kind === 'apiKey' && scheme.in === 'cookie'),
    )
    .map(({ name }) => name);

  for (const [index, operation] of operations.entries()) {
    const name = names[index] as string;
    const stem = upperName(operation.name);
    const scope = { catalog, module, way: 'request', isInCycle: false } as const;
    const inputs = inputsOf(operation, stem, scope, tables);
    const [required, optional] = [
      inputs.filter(({ absent }) => !absent),
      inputs.filter(({ absent }) => absent),
    ];
    const options = optional.length > 0 && tables.types.claim(`${stem}Options`);
    if (options)
      module.declare(
        render('alias', {
          name: options,
          type: block(
            '{}',
            optional.map(({ field, type }) => `${field} : ${type}`),
            4,
          ),
        }),
        options,
      );
    const { success, failure, answers } = answersView(
      operation,
      stem,
      { ...scope, way: 'response' },
      tables.types,
    );
    const security = operation.security
      .map((entry) =>
        entry.map(({ scheme }) => scheme).filter((scheme) => !ambient.includes(scheme)),
      )
      .filter((schemes) => schemes.length > 0)
      .map((schemes) => list(schemes.map(stringLiteral)));

    const view = {
      name,
      comment: docComment(
        operation.docs,
        `\`${operation.method} ${pathTemplate(operation.path)}\``,
      ),
      required:
        required.length > 0 &&
        `{ ${required.map(({ field, type }) => `${field} : ${type}`).join(', ')} }`,
      options,
      defaults: `{ ${optional.map(({ field, absent }) => `${field} = ${absent}`).join(', ')} }`,
      result: apply(module.use('Api', 'Request'), failure, success),
      request: module.use('Api', 'request'),
      method: stringLiteral(operation.method),
      path: stringLiteral(pathOf(operation)),
      answers: block('[]', answers, 8),
      steps: [
        ...serverSteps(operation, api, module, serverPaths),
        ...inputs.map(({ step }) => step),
        ...(security.length > 0 ? [apply(module.use('Api', 'security'), list(security))] : []),
      ],
    };
    module.declare(render('request', view), name);
  }
}

function inputsOf(
  { parameters, body }: Operation,
  stem: string,
  scope: Scope,
  tables: Tables,
): Input[] {
  const { module } = scope;
  const located = LOCATIONS.flatMap((location) =>
    parameters[location].map((parameter) => ({ parameter, location })),
  );
  const [bodyField, ...fields] = fieldNames([
    [body ? 'body' : ''],
    ...located.map(({ parameter: { name }, location }) => [name, `${name} ${location}`] as const),
  ]);
  const inputs = located.map(({ parameter, location }, index) =>
    parameterInput(parameter, location, fields[index] as string, stem, scope),
  );
  if (!body) return inputs;

  const { type, encode } = bodyView(body, stem, scope, tables);
  const content = body.required
    ? apply('Just', encode(`args.${bodyField}`))
    : `Maybe.map (\\body -> ${encode('body')}) options.${bodyField}`;
  const step = `${module.use('Api', 'body')} ${argument(content)}`;
  return [
    ...inputs,
    {
      field: 'body',
      type: body.required ? type : apply('Maybe', type),
      absent: body.required ? '' : 'Nothing',
      step,
    },
  ];
}

function parameterInput(
  parameter: Parameter,
  location: ParameterLocation,
  field: string,
  stem: string,
  scope: Scope,
): Input {
  const { module } = scope;
  const { name, type, required, serialization } = parameter;
  const hint = stem + upperName(name);
  const paths = nullPaths(parameter, scope.catalog);
  const head = [
    module.use('Api', location),
    ...(location === 'querystring' ? [] : [stringLiteral(name)]),
    argument(styleOf(serialization, module, location)),
  ].join(' ');
  if (location === 'path') {
    const codec = codecOf({ ...type, nullable: false }, scope, hint);
    const encoded = apply(codec.encoder(), `args.${field}`);
    return {
      field,
      type: codec.type(),
      absent: '',
      step: apply(head, paths ? apply(module.use('Api', 'emptyAt'), paths, encoded) : encoded),
    };
  }
  // Outside JSON, a null is left out, unless the parameter is required.
  const keepsNull =
    required || (serialization.kind === 'content' && serialization.format === 'json');
  const slot = slotOf(keepsNull ? type : { ...type, nullable: false }, required, scope, hint);
  const encoded = slot.encode(`${required ? 'args' : 'options'}.${field}`);
  return {
    field,
    type: slot.type,
    absent: slot.absent,
    step: apply(
      head,
      paths ? apply('Maybe.map', apply(module.use('Api', 'emptyAt'), paths), encoded) : encoded,
    ),
  };
}

/** Braces in fixed text would be read as a parameter, and a lone percent sign as an escape. */
function pathOf({ path }: Operation): string {
  return path
    .map((part) =>
      part.kind === 'parameter'
        ? `{${part.name}}`
        : part.text.replace(/[{}?#\\ ]|%(?!2F)|[^\0-\x7f\p{Surrogate}]/gu, encodeURIComponent),
    )
    .join('');
}
