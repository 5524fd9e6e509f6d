import type { Arguments } from '../client/operation.ts';
import { setOwn, type Fields } from '../data.ts';
import { chooseMediaType } from '../media-choice.ts';
import { essenceOf } from '../media-type.ts';
import {
  GROUPS,
  responseFor,
  type Content,
  type Contents,
  type Header,
  type Location,
  type Operation,
} from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Direction, Schema } from '../schema/schema.ts';
import type { Result } from '../server/message.ts';
import { WITHOUT_BODY } from '../server/reply.ts';
import type { ApiDefinition } from '../server/server.ts';
import { negotiate } from './accept.ts';
import { Sampler, UnsatisfiableError } from './sampler.ts';
import { mockedResponse } from './status.ts';
import { ValueMaker, type Choices } from './values.ts';

/** These say how a message is framed, so made-up values would break it. */
const FRAMING_HEADERS =
  /^(content-(length|encoding|range|type)|transfer-encoding|connection|upgrade|trailer|keep-alive|host|expect|te)$/i;

/** Text has no way to say that a value is null or empty, or has no parts. */
const IN_TEXT: Schema = { not: { enum: [null, ''] }, minItems: 1, minProperties: 1 };
const PRINTABLE: Schema = {
  not: { anyOf: [{ enum: [null, ''] }, { type: 'string', pattern: '[^ -~]|^ | $' }] },
};
const DEMANDS: Partial<Record<Location, Schema>> = {
  path: { ...IN_TEXT, not: { enum: [null, '', '.', '..'] } },
  query: IN_TEXT,
  cookie: IN_TEXT,
  header: { ...IN_TEXT, ...PRINTABLE, items: PRINTABLE },
};

/** Makes an API's requests and responses as values. */
export class Samples {
  readonly #samplers: Record<Direction, Sampler>;

  constructor({ schemas, receivesWebhooks }: Pick<ApiDefinition, 'schemas' | 'receivesWebhooks'>) {
    const graph = new SchemaGraph(schemas);
    const [request, response] = [new Sampler(graph, 'request'), new Sampler(graph, 'response')];
    this.#samplers = receivesWebhooks
      ? { request: response, response: request }
      : { request, response };
  }

  sampler(direction: Direction): Sampler {
    return this.#samplers[direction];
  }

  /** What a caller would pass, with every parameter that has a value. */
  request({ name, parameters = [], body }: Operation, choices: Choices = {}): Arguments {
    const maker = new ValueMaker(this.#samplers.request, name, choices);
    const request: Fields = {};
    for (const parameter of parameters) {
      const { in: location, required = location === 'path' } = parameter;
      const group =
        location === 'querystring' ? undefined : ((request[GROUPS[location]] ??= {}) as Fields);
      if (location === 'header' && !required && FRAMING_HEADERS.test(parameter.name)) continue;
      const value = namedValue(maker, parameter.name, { ...parameter, required }, location);
      if (value !== undefined)
        setOwn(group ?? request, group ? parameter.name : 'querystring', value);
    }
    if (body) Object.assign(request, bodyOf(maker, body.content, choices, `the body of ${name}`));
    maker.finish();
    return request;
  }

  /** What a mock answers. With several media types, it tells caches that `Accept` has a say. */
  answer(operation: Operation, choices: Choices & { readonly status?: number }): Result {
    const result = this.result(operation, { ...choices, takesDocuments: true });
    const { content = {} } = responseFor(operation, result.status) ?? {};
    if (Object.keys(content).length < 2) return result;
    return { ...result, headers: { ...result.headers, vary: 'Accept' } };
  }

  /** What a handler would return. The default status is that of a mock. */
  result(operation: Operation, choices: Choices & { readonly status?: number } = {}): Result {
    const { name } = operation;
    const status = choices.status ?? statusFor(operation, choices.example);
    const declared = responseFor(operation, status);
    if (!declared && choices.status !== undefined)
      throw new RangeError(
        `${name} declares no ${status} response. It has: ${Object.keys(operation.responses).join(', ')}.`,
      );
    const maker = new ValueMaker(this.#samplers.response, name, choices);
    const headers = Object.entries(declared?.headers ?? {})
      .filter(([key]) => !FRAMING_HEADERS.test(key))
      .map(([key, header]) => [key, namedValue(maker, key, header, 'header')] as const)
      .filter(([, value]) => value !== undefined);
    const result = {
      status,
      ...(headers.length > 0 && { headers: Object.fromEntries(headers) }),
      ...(declared?.content &&
        (!WITHOUT_BODY.has(status) || Object.hasOwn(operation.responses, status)) &&
        bodyOf(maker, declared.content, choices, `the ${status} response of ${name}`)),
    };
    maker.finish();
    return result;
  }
}

/** The status of the response that has an example of this name, or else that of a mock. */
function statusFor(operation: Operation, example: string | undefined): number {
  const { key: usual, status } = mockedResponse(operation);
  if (example === undefined) return status;
  const has = (key: string): boolean =>
    Object.values(operation.responses[key]?.content ?? {}).some(({ examples = {} }) =>
      Object.hasOwn(examples, example),
    );
  const key = [usual, ...Object.keys(operation.responses)].find(has) ?? usual;
  return key === usual ? status : key === 'default' ? 500 : Number(key.replace('XX', '00'));
}

function namedValue(
  maker: ValueMaker,
  name: string,
  declared: Header,
  location: Location,
): unknown {
  // A required value that text can't hold is still better sent than left out.
  for (const demands of [
    declared.as === 'json' ? {} : DEMANDS[location],
    ...(declared.required ? [{}] : []),
  ]) {
    try {
      return maker.named(name, declared, demands);
    } catch (error) {
      if (
        !(error instanceof UnsatisfiableError) ||
        (declared.required && demands && Object.keys(demands).length === 0)
      )
        throw error;
    }
  }
  return undefined;
}

function bodyOf(
  maker: ValueMaker,
  contents: Contents,
  choices: Choices,
  label: string,
): { contentType?: string; body: unknown } {
  const { example, accept } = choices;
  const withExample = Object.entries(contents).filter(
    ([, { examples = {} }]) => example !== undefined && Object.hasOwn(examples, example),
  );
  const contentType =
    choices.contentType ??
    negotiate(accept, withExample.length > 0 ? Object.fromEntries(withExample) : contents);
  const mediaType =
    contentType === undefined || Object.hasOwn(contents, contentType)
      ? contentType
      : chooseMediaType(contents, contentType);
  if (mediaType === undefined)
    throw new RangeError(
      `${contentType} is no media type of ${label}. It has: ${Object.keys(contents).join(', ')}.`,
    );
  const content = contents[mediaType] as Content;
  // JSON can't be whatever a range was asked for.
  const isNamed = contentType?.includes('*') === false && (choices.contentType ?? content.as);
  const named = isNamed ? contentType : concrete(mediaType, content);
  return {
    ...((Object.keys(contents).length > 1 || named !== mediaType) && { contentType: named }),
    body: maker.body(content, essenceOf(mediaType), label),
  };
}

/** A media type within a range. */
function concrete(mediaType: string, { as }: Content): string {
  if (!mediaType.includes('*')) return mediaType;
  const subtype = !as
    ? 'json'
    : as === 'xml'
      ? 'xml'
      : as === 'text'
        ? 'plain'
        : mediaType.startsWith('image/')
          ? 'png'
          : 'octet-stream';
  return mediaType
    .replace(/^\*/, as === 'text' ? 'text' : 'application')
    .replace(/\*\+(json|xml)/, '$1')
    .replace('*', subtype);
}
