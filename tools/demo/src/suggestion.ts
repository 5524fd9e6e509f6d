import { withMediaTypeParameters, withTypedXml, type Api } from '@gen/core';
import { xmlBodies } from '@gen/runtime/body/xml';
import { encodeSample } from '@gen/runtime/mock/requests';
import { Samples } from '@gen/runtime/mock/samples';
import type { Operation } from '@gen/runtime/operation';
import { apiData } from '@gen/typescript/data';

/** A `curl` line for the operation that needs the least. Nothing, if the API has no operation. */
export function suggestRequest(api: Api, origin: string): string | undefined {
  const data = {
    ...apiData(withMediaTypeParameters(withTypedXml(api)), { serverPaths: true }),
    bodyReaders: { xml: xmlBodies },
  };
  const [whole] = Object.values(data.operations).toSorted((a, b) => effortOf(a) - effortOf(b));
  if (!whole) return undefined;
  const operation = { ...whole, parameters: neededBy(whole) };
  const values = new Samples(data).request(operation, { lenient: true });
  const { url, headers, body } = encodeSample(data, operation, values, { credential: 'demo' });
  return [
    'curl -i',
    ...(operation.method === 'GET' ? [] : [`-X ${quote(operation.method)}`]),
    quote(origin + url.replace(/[^!-~]/gu, encodeURIComponent)),
    ...Object.entries(headers).map(([name, value]) => `-H ${quote(`${name}: ${value}`)}`),
    ...(typeof body === 'string' ? [`-d ${quote(body)}`] : []),
  ].join(' ');
}

function neededBy({ parameters = [] }: Operation): NonNullable<Operation['parameters']> {
  return parameters.filter((parameter) => parameter.required === true || parameter.in === 'path');
}

function effortOf(operation: Operation): number {
  const { method, security, body } = operation;
  const bodyEffort = !body ? 0 : Object.values(body.content).some(({ as }) => !as) ? 10 : 100;
  return (method === 'GET' ? 0 : 10) + neededBy(operation).length + (security ? 1 : 0) + bodyEffort;
}

function quote(text: string): string {
  return `'${text.replace(/\p{Cc}/gu, ' ').replaceAll("'", "'\\''")}'`;
}
