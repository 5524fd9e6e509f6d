import type { OutputFile } from '@gen/core';
import type { GoModel } from '../model.ts';
import { render } from '../templates.ts';
import { callingFile, declareCall, declareCalling } from './calls.ts';

/** The client with which the API's owner sends its webhooks and callbacks, if it has any. */
export function senderFiles(model: GoModel): OutputFile[] {
  const { webhooks } = model;
  if (webhooks.length === 0) return [];
  const file = callingFile(model, 'sender');
  file.add(render('client/sender', {}));
  for (const webhook of webhooks) declareCall(model, webhook, 'WebhookSender', file);
  declareCalling(model, webhooks, 'WebhookCredentials', file);
  return [file.toFile()];
}
