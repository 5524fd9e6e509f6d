import type { OutputFile } from '@gen/core';
import type { SchemaCollector } from '@gen/core/data';
import { callView } from '../client/calls.ts';
import { carrierMembers, credentialViews, definitionMembers } from '../client/definition.ts';
import { clientOperationData } from '../client/operation.ts';
import { datesData, useDates } from '../data/dates.ts';
import type { PlaceCollector } from '../data/places.ts';
import { OperationScope } from '../operations/scope.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { operationComments } from '../syntax/comment.ts';
import { Imports } from '../syntax/imports.ts';
import { valueLiteral } from '../syntax/value.ts';
import { printGlobal } from '../types/printer.ts';
import type { ServerModel } from './model.ts';

const SENDER = './runtime/client/webhooks.js';

/** The client with which the API's owner sends its webhooks and callbacks. */
export function senderFile(
  { api, settings, names, catalog }: ServerModel,
  schemas: SchemaCollector,
  places: PlaceCollector,
): OutputFile {
  const declared = api.webhooks
    .map(({ name }) => names.operation(name))
    .flatMap(({ request, response }) => [request, response]);
  const imports = new Imports([...declared, 'WebhookAuth', 'WebhookSender']);
  // The owner sends these requests, so they have the form of its responses.
  const scopes = {
    request: new OperationScope(catalog, 'response', imports),
    response: new OperationScope(catalog, 'request', imports),
  };
  const data = api.webhooks.map((webhook) =>
    clientOperationData(webhook, [], catalog, {
      received: schemas,
      sent: schemas,
      ofXml: schemas,
      more: ({ type }) => datesData(type, catalog, places.referFrom(imports)),
    }),
  );
  const carriers = carrierMembers(data, { api, names }, imports);
  const view = {
    imports,
    calls: api.webhooks.map((webhook, index) => ({
      ...callView(webhook, scopes),
      ...operationComments(
        webhook,
        `${webhook.method} ${webhook.trigger.kind === 'callback' ? webhook.trigger.url : webhook.trigger.name}`,
      ),
      data: valueLiteral(data[index]),
    })),
    credentials: credentialViews(api, api.webhooks, names, imports),
    definition: [
      ...(carriers.length > 0 ? [`securitySchemes: { ${carriers.join(', ')} }`] : []),
      ...definitionMembers(data, { catalog }, api.webhooks, imports),
      imports.value('schemas', './schemas.js'),
      ...(useDates(api.webhooks, catalog)
        ? [imports.member('withDates', './runtime/client/dates.js')]
        : []),
      ...(settings.int64 === 'bigint' ? [imports.value('int64', './runtime/int64/int64.js')] : []),
    ],
    createSender: imports.value('createSender', SENDER),
    deliveryOptions: imports.type('DeliveryOptions', SENDER),
    senderOptions: imports.type('SenderOptions', SENDER),
    operation: imports.type('ClientOperation', './runtime/client/operation.js'),
    withResponse: imports.type('WithResponse', './runtime/client/result.js'),
    promise: printGlobal('Promise', catalog),
    record: printGlobal('Record', catalog),
    url: printGlobal('URL', catalog),
  };
  return generatedFile('webhook-sender.ts', render('webhook-sender', view));
}
