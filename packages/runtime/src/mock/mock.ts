import { defaultMediaType } from '../media-type.ts';
import { isItemStream, type Content, type Operation } from '../operation.ts';
import { ANY, SchemaGraph } from '../schema/graph.ts';
import type { Result } from '../server/message.ts';
import type { Mock } from '../server/options.ts';
import type { ApiDefinition } from '../server/server.ts';
import { Sampler } from './sampler.ts';

const STREAMED_ITEMS = 3;
/** These say how a message is framed, so made-up values would break it. */
const FRAMING_HEADERS =
  /^(content-(length|encoding|range)|transfer-encoding|connection|upgrade|trailer|keep-alive)$/i;

/** Answers each operation with sample data, the same every time, and accepts any credential. */
export function createMock({ schemas, receivesWebhooks }: ApiDefinition): Mock {
  const sampler = new Sampler(new SchemaGraph(schemas), receivesWebhooks ? 'request' : 'response');
  return {
    respond: (operation) => sampleResult(operation, sampler),
    principalOf: () => ({ id: 'mock' }),
  };
}

/** The lowest 2xx; else `default`, as 200; else the lowest status that is declared. */
export function mockedResponse({ responses }: Operation): { key: string; status: number } {
  const keys = Object.keys(responses);
  // A 1xx can't end an exchange.
  const final = keys
    .filter((key) => /^[2-5]/.test(key))
    .sort((a, b) => Number(a.replace('XX', '99')) - Number(b.replace('XX', '99')));
  const key =
    final.find((one) => one.startsWith('2')) ??
    keys.find((one) => one === 'default') ??
    final[0] ??
    'default';
  return { key, status: key === 'default' ? 200 : Number(key.replace('XX', '00')) };
}

function sampleResult(operation: Operation, sampler: Sampler): Result {
  const { key, status } = mockedResponse(operation);
  const { headers = {}, content: contents = {} } = operation.responses[key] ?? {};
  const sampled = Object.entries(headers)
    .filter(([name]) => !FRAMING_HEADERS.test(name))
    .map(([name, { schema }]): [string, unknown] => {
      const value = sampler.sample(schema, `${operation.name} ${name}`);
      return [name, typeof value === 'string' ? value.replace(/[^ -~]/g, ' ').trim() : value];
    });
  const content = contents[defaultMediaType(contents) ?? ''];
  return {
    status,
    ...(sampled.length > 0 && { headers: Object.fromEntries(sampled) }),
    ...(content && { body: sampleBody(content, operation.name, sampler) }),
  };
}

function sampleBody({ as, schema = ANY }: Content, seed: string, sampler: Sampler): unknown {
  const isOpen = Object.keys(schema).length === 0;
  if (as === 'binary') return new TextEncoder().encode('sample');
  if (isItemStream(as)) {
    return Array.from({ length: STREAMED_ITEMS }, (_, index) =>
      as === 'events' && isOpen ? { data: 'sample' } : sampler.sample(schema, `${seed} ${index}`),
    );
  }
  return isOpen && as !== 'text' ? {} : sampler.sample(schema, seed, { files: as === 'multipart' });
}
