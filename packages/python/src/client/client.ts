import { childTypes, valuesOf, type Api, type SecurityScheme, type Type } from '@gen/core';
import type { PythonModel } from '../model.ts';
import { firstServerOf } from '../operations/descriptor.ts';
import { docstring, textOf } from '../syntax/docstring.ts';
import { INDENT, listing, statement } from '../syntax/layout.ts';
import { dictionary, keywords, stringLiteral } from '../syntax/literal.ts';
import { importLine, PythonModule } from '../syntax/module.ts';
import { render } from '../templates.ts';

/** `Client` and `AsyncClient`. They import a group when it is first used. */
export function clientModule(model: PythonModel): PythonModule {
  const { api, groups } = model;
  const schemes = [...model.schemes.values()];
  const file = new PythonModule('client.py');
  const calling = (module: string, name: string): string =>
    file.use(`._runtime.calling.${module}`, name);
  const placed = schemes.map(({ name, scheme }) => {
    const place = placeOf(scheme).map(stringLiteral).join(', ');
    return [name, `${file.use('._runtime.operation', 'Scheme')}(${place})`] as const;
  });
  const facts = keywords({
    server: firstServerOf(api, file),
    schemes: dictionary(placed),
    errors: file.use('.errors', 'BY_STATUS'),
    has_decimal_numbers: hasDecimalNumbers(api) && 'True',
  });
  file.add(listing(`_API = ${calling('settings', 'Api')}(`, facts, ')'));
  file.use('collections.abc', 'Mapping');
  file.use('typing', 'Self');
  file.useModule('httpx2');
  calling('options', 'Retry');
  if (groups.length > 0) file.use('functools', 'cached_property');

  for (const prefix of ['', 'Async']) {
    const credentials = schemes.map(({ name, scheme }) => {
      const secret =
        placeOf(scheme)[1] === 'Basic' && scheme.kind === 'http'
          ? calling('options', 'Login')
          : 'str';
      return `${name}: ${calling('options', `${prefix}Credential`)}[${secret}] = None`;
    });
    const given = dictionary(schemes.map(({ name }) => [name, name]));
    const settings = ['_API', 'base_url', given, 'headers', 'timeout', 'retry', 'strict_responses'];
    const parameters = [
      ...['self', '*', 'base_url: str | None = None', ...credentials],
      ...['headers: Mapping[str, str] | None = None', 'timeout: float | None = None'],
      ...[
        'retry: Retry | None = None',
        'strict_responses: bool = False',
        `http_client: httpx2.${prefix}Client | None = None`,
      ],
    ];
    file.add(
      render('client', {
        prefix,
        docstring: docstring(documentation(model), 1),
        head: listing('def __init__(', parameters, ') -> None:', 1),
        settings: listing(`settings = ${calling('settings', 'Settings')}(`, settings, ')', 2),
        transport: calling('transport', `${prefix}Transport`),
        groups: groups.map(({ attribute, module, className, docs }) => {
          const name = file.useForTypes(`.groups.${module}`, prefix + className);
          return {
            head: listing(`def ${attribute}(`, ['self'], `) -> ${name}:`, 1),
            docstring: docstring(textOf(docs).split('\n\n')[0] ?? '', 2),
            load: importLine(`.groups.${module}`, [name], 2),
            value: statement(`return ${name}(self._transport)`, 2),
          };
        }),
      }),
    );
  }
  return file;
}

function placeOf(scheme: SecurityScheme): [location: string, name: string] {
  if (scheme.kind === 'apiKey') return [scheme.in, scheme.parameter];
  const word = scheme.kind === 'http' ? scheme.scheme : 'bearer';
  return ['authorization', word.charAt(0).toUpperCase() + word.slice(1)];
}

function documentation({ api, schemes }: PythonModel): string {
  const credentials = [...schemes.values()].map(({ name, scheme }) => {
    const [location, word] = placeOf(scheme);
    const place =
      location === 'authorization' ? `\`Authorization: ${word}\`` : `the ${location} \`${word}\``;
    return `${name}: Sent as ${place}, to the operations that ask for it.`;
  });
  const all = [
    "base_url: The server's address. The default is the one that the description gives.",
    ...credentials,
    'headers: Sent with every request.',
    'timeout: Seconds for each wait. The default is 60, and `math.inf` waits for ever.',
    'retry: The default makes up to three attempts, where that is safe.',
    'strict_responses: Refuses a response in which what is required is absent or null.',
    'http_client: For proxies, certificates and transports. It is yours to close.',
  ];
  return [`A client of ${api.title.trim() || 'the API'}.\n\nArgs:`, ...all].join(`\n${INDENT}`);
}

/** Only then is it worth keeping the digits of each number in a response. */
function hasDecimalNumbers({ types, operations }: Api): boolean {
  const has = (type: Type): boolean =>
    type.kind === 'scalar'
      ? type.scalar === 'number' && type.format === 'decimal'
      : childTypes(type).some(has);
  return [...types, ...operations.flatMap((one) => valuesOf(one).response)].some(({ type }) =>
    has(type),
  );
}
