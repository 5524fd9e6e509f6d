import type { Status } from '../../base/ir/operation.ts';

// Node has such a table too, but it changes between versions, and these are names in users' code.
const CODES: Readonly<Record<number, string>> = {
  200: 'Ok',
  201: 'Created',
  202: 'Accepted',
  204: 'NoContent',
  206: 'PartialContent',
  301: 'MovedPermanently',
  302: 'Found',
  303: 'SeeOther',
  304: 'NotModified',
  400: 'BadRequest',
  401: 'Unauthorized',
  402: 'PaymentRequired',
  403: 'Forbidden',
  404: 'NotFound',
  405: 'MethodNotAllowed',
  406: 'NotAcceptable',
  409: 'Conflict',
  410: 'Gone',
  412: 'PreconditionFailed',
  413: 'ContentTooLarge',
  415: 'UnsupportedMediaType',
  422: 'Unprocessable',
  429: 'TooManyRequests',
  500: 'InternalError',
  501: 'NotImplemented',
  502: 'BadGateway',
  503: 'Unavailable',
  504: 'GatewayTimeout',
};
const RANGES = ['Informed', 'Succeeded', 'Redirected', 'ClientError', 'ServerError'];

export function statusName(status: Status): string {
  if (status.kind === 'default') return 'Other';
  return status.kind === 'range'
    ? (RANGES[status.hundreds - 1] as string)
    : (CODES[status.code] ?? `Status${status.code}`);
}
