import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathTemplate, type Api, type Content, type Operation } from '@gen/core';
import { send } from '@gen/harness';
import { createFactory, createMockServer, type Factory } from '@gen/mock';
import { createJudge } from './judge.ts';

/** What gives a second opinion on the values of each direction. */
export type Judges = Record<'request' | 'response', ReturnType<typeof createJudge>>;

/** For each operation and seed: does the mock accept the factory's request, and are both sides valid? */
export async function checkAgreement(
  api: Api,
  seeds: readonly number[],
  judges: Judges = { request: createJudge(api, 'request'), response: createJudge(api, 'response') },
): Promise<{ passed: number; faults: string[] }> {
  const outcome = { passed: 0, faults: [] as string[] };
  for (const seed of seeds) {
    const factory = await createFactory(api, { seed });
    const server = createServer((await createMockServer(api, { seed })).listener);
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    for (const [index, operation] of api.operations.entries()) {
      const id = factory.operations[index]?.id as string;
      const isUnique = factory.operations.findIndex((other) => other.id === id) === index;
      const fault = operation.shadowedBy
        ? `its route is that of ${operation.shadowedBy}`
        : await exchange(operation, isUnique ? id : operation.name, factory, origin, judges).catch(
            (error: unknown) => String(error),
          );
      if (fault === undefined) outcome.passed++;
      else outcome.faults.push(`${operation.method} ${pathTemplate(operation.path)}: ${fault}`);
    }
    server.close();
  }
  return outcome;
}

async function exchange(
  operation: Operation,
  id: string,
  factory: Factory,
  origin: string,
  judges: Judges,
): Promise<string | undefined> {
  const sample = factory.request(id);
  // Through a `Response`, since a `Request` refuses some methods, and a body with a GET.
  const encoded = new Response(sample.payload as string | undefined);
  const headers = {
    ...(encoded.headers.has('content-type') && {
      'content-type': encoded.headers.get('content-type') as string,
    }),
    ...sample.headers,
  };
  const path = sample.url.replace(/[^!-~]/gu, encodeURIComponent);
  const answer = await send(origin, {
    method: sample.method,
    path,
    headers,
    ...(sample.payload !== undefined && { body: new Uint8Array(await encoded.arrayBuffer()) }),
  });

  const declared =
    operation.responses.find(
      ({ status }) => status.kind === 'exact' && status.code === answer.status,
    ) ??
    operation.responses.find(
      ({ status }) =>
        status.kind === 'default' ||
        (status.kind === 'range' && status.hundreds === Math.floor(answer.status / 100)),
    );
  const isRefusal =
    answer.status >= 400 &&
    (answer.status !== factory.response(id).status || answer.text.includes('"about:blank"'));
  if (isRefusal) return `${answer.status} ${answer.text.slice(0, 250)}`;

  const jsonOf = (
    contents: readonly Content[] = [],
    contentType: string = '',
  ): Content | undefined =>
    contents.find(({ kind, mediaType }) => kind === 'json' && contentType.startsWith(mediaType)) ??
    (contentType.includes('json') ? contents.find(({ kind }) => kind === 'json') : undefined);
  const [sent, received] = [
    jsonOf(operation.body?.content, sample.headers['content-type']),
    jsonOf(declared?.content, answer.headers['content-type']),
  ];
  const faults = [
    sent && judges.request(sent.schema, sample.body),
    ...operation.parameters.query
      .filter(({ name }) => name in sample.query)
      .map(({ name, schema }) => judges.request(schema, sample.query[name])),
    received && answer.text !== ''
      ? judges.response(received.schema, JSON.parse(answer.text))
      : undefined,
  ];
  return faults.find((fault) => fault !== undefined);
}
