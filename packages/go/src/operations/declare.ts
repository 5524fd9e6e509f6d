import type { Operation, Webhook } from '@gen/core';
import { variablesOf } from '@gen/core/data';
import type { GoModel, GoOperation, GoScheme, GoStatus } from '../model.ts';
import { docComment } from '../syntax/comment.ts';
import type { GoFile } from '../syntax/file.ts';
import { alignedRows, shortFunction } from '../syntax/layout.ts';
import { render } from '../templates.ts';
import { fieldName } from '../types/fields.ts';
import { TypePrinter } from '../types/printer.ts';
import { Message, type Side } from './message.ts';

type AnyOperation = GoOperation<Operation | Webhook>;

/** Adds an operation's request struct, its sealed response interface, and a struct for each status. */
export function declareMessages(model: GoModel, named: AnyOperation, file: GoFile): void {
  const types = new TypePrinter(model.catalog, file);
  const isWebhook = 'trigger' in named.operation;
  const isServed = model.role === 'server' && !isWebhook;
  // The API's owner sends a webhook, so that has the form of a response, whoever handles it.
  const isReversed = isWebhook || model.settings.webhooks === 'receive';
  const request: Side = {
    way: isReversed ? 'response' : 'request',
    isReceived: isServed,
    isResponse: false,
  };
  const response: Side = {
    way: isReversed ? 'request' : 'response',
    isReceived: !isServed,
    isResponse: true,
  };
  const { method, statuses } = named;
  const listed = statuses.map(({ type }) => `[${type}]`);
  const choices =
    listed.length > 1 ? `${listed.slice(0, -1).join(', ')} or ${listed.at(-1)}` : listed.join('');
  file.add(
    render('types/struct', {
      comment: docComment(
        {},
        { name: named.request, remark: `is what ${method} ${isServed ? 'gets' : 'sends'}.` },
      ),
      name: named.request,
      fields: alignedRows(requestOf(model, named, types, request).rows),
      methods: [],
    }),
    render('operations/response', {
      comment: docComment({}, { name: named.response, remark: `is ${choices}.` }),
      name: named.response,
    }),
    ...statuses.map((status) => statusStruct(named, status, types, response)),
  );
}

/** The doc comment of an operation's method. */
export function operationComment(
  { operation, method, route }: AnyOperation,
  indent: string = '',
): string {
  return docComment(operation.docs, { name: method, remark: `is ${route}.`, indent });
}

/** The type that a scheme's authenticator returns. */
export function principalType({ principal }: GoScheme, types: TypePrinter): string {
  return principal ? types.imported(principal) : 'Principal';
}

function requestOf(model: GoModel, named: AnyOperation, types: TypePrinter, side: Side): Message {
  const { operation } = named;
  const { body, security } = operation;
  const taken = [
    ...(body ? ['Body', 'ContentType'] : []),
    ...(named.streamsUploads ? ['Files'] : []),
    'Principal',
    'Principals',
  ];
  const message = new Message(named.request, types, side, taken);
  for (const [location, parameters] of Object.entries(operation.parameters))
    for (const parameter of parameters) message.addParameter(parameter, location);
  if (side.isReceived && 'path' in operation)
    for (const { name } of variablesOf(operation, model.api))
      message.add(message.claim(fieldName(name), 'server'), 'string', { server: name });
  if (body) message.addBodies(body.content, body.required, body.docs, named.streamsUploads);
  if (!side.isReceived) return message;

  const asked = model.schemes.filter(({ name }) =>
    security.flat().some(({ scheme }) => scheme === name),
  );
  const [only] = asked;
  if (only && asked.length === 1 && security.every((entry) => entry.length > 0))
    message.add('Principal', principalType(only, types), { principal: only.name });
  else if (only) message.add('Principals', 'Principals', { principals: '' });
  return message;
}

function statusStruct(
  named: AnyOperation,
  { response, type, code }: GoStatus,
  types: TypePrinter,
  side: Side,
): string {
  const { status, headers, content, docs } = response;
  const isExact = status.kind === 'exact';
  const message = new Message(type, types, side, ['StatusCode', 'Status', 'Body', 'ContentType']);
  if (!isExact)
    message.add(
      'Status',
      'int',
      { status: '' },
      side.isReceived ? {} : { description: `Status is ${code} if it is left zero.` },
    );
  for (const header of headers) message.addParameter(header, 'header');
  if (content.length > 0) message.addBodies(content, true, {}, false);
  const which = isExact
    ? `a ${code}`
    : status.kind === 'range'
      ? `any other ${status.hundreds}xx`
      : 'any other status';
  const said = docs.description ?? docs.summary;
  return render('types/struct', {
    comment: docComment({
      description: `${type} is ${which}${said?.trim() ? `: ${said.trim()}` : '.'}`,
    }),
    name: type,
    fields: alignedRows(message.rows),
    methods: [
      isExact
        ? shortFunction(`func (${type}) StatusCode() int`, `return ${code}`)
        : shortFunction(
            `func (r ${type}) StatusCode() int`,
            `return ${types.file.use('cmp')}.Or(r.Status, ${code})`,
          ),
      shortFunction(`func (${type}) is${named.response}()`),
    ],
  });
}
