import { isFields, type Fields } from '../data.ts';
import { lenientWidening } from '../int64/widening.ts';
import { chooseMediaType } from '../media-choice.ts';
import { defaultMediaType } from '../media-type.ts';
import { UnsatisfiableError } from '../mock/sampler.ts';
import { Samples } from '../mock/samples.ts';
import { GROUPS, isItemStream, responseFor, type Contents, type Operation } from '../operation.ts';
import type { Places } from '../places.ts';
import type { Direction, Schema } from '../schema/schema.ts';
import type { ApiDefinition } from '../server/server.ts';
import { readVariables } from '../server/variables.ts';
import { mapItems, type Items } from '../streams.ts';
import type { Partially } from './expectation.ts';
import { demandsOf, merge } from './overrides.ts';

export interface BuildOptions {
  /** The same seed gives the same data. */
  readonly seed?: string | number;
  /** Whether to pass over the description's examples and defaults. */
  readonly dynamic?: boolean;
}

/** Makes a valid value, and lays `overrides` over it. They are not checked, so a test can break a rule on purpose. */
export type Builder<Value> = (overrides?: Partially<Value>, options?: BuildOptions) => Value;

/** The results that can have a status. */
type WithStatus<Reply, Status> = Reply extends { status: infer Own }
  ? Status extends Own
    ? Reply & { status: Status }
    : never
  : never;

/** Like `Builder`. The default status is that of a mock. */
export type ReplyBuilder<Reply extends { status: number }, Usual> = <
  Status extends Reply['status'] = Usual & Reply['status'],
>(
  overrides?: { readonly status?: Status } & Partially<
    Omit<WithStatus<Reply, NoInfer<Status>>, 'status'>
  >,
  options?: BuildOptions,
) => WithStatus<Reply, Status>;

interface Declared {
  readonly schema: Schema;
  readonly dates?: Places | undefined;
}

export class Builders {
  readonly #api: ApiDefinition;
  readonly #samples: Samples;

  constructor(api: ApiDefinition) {
    this.#api = api;
    this.#samples = new Samples(api);
  }

  model<Value>(
    name: string,
    direction: Direction = 'response',
    files: boolean = false,
    dates?: Places,
  ): Builder<Value> {
    const schema = { $ref: name };
    return (overrides, { seed = '', dynamic = false } = {}) => {
      const options = { seed: `${seed} ${name}`, dynamic, files };
      const value =
        this.#inMeantBranch(schema, overrides, direction, options) ??
        this.#samples.sampler(direction).sample(schema, options.seed, options);
      return merge(this.#typed({ schema, dates }, value, direction), overrides) as Value;
    };
  }

  /** What a caller passes. */
  request<Value>(name: string): Builder<Value> {
    return (overrides, options) =>
      merge(this.#request(name, overrides, options), overrides) as Value;
  }

  /** What a handler receives. */
  handlerRequest<Value>(name: string, streamsUploads: boolean = false): Builder<Value> {
    return (overrides, options) => {
      const {
        body: declared,
        security,
        serverPaths = this.#api.serverPaths,
      } = this.#operation(name);
      const variables = serverPaths?.[0]?.variables;
      const { contentType, body, ...parts } = this.#request(name, overrides, options);
      const contents = declared?.content ?? {};
      const mediaType = mediaTypeIn(contents, contentType) ?? '';
      const kind = contents[mediaType]?.as;
      const request = {
        ...(variables && { server: readVariables(variables, new Map()) }),
        ...parts,
        ...(declared && {
          body:
            kind === 'binary'
              ? new Blob([body as string]).stream()
              : streamsUploads && kind === 'multipart'
                ? streamed(body as Fields)
                : asStream(contents, contentType, body),
        }),
        ...(Object.keys(contents).length > 1 && { contentType: mediaType }),
        ...(mediaType.includes('*') && { mediaType: contentType }),
        ...(security && { principal: { id: 'sample' } }),
        signal: new AbortController().signal,
      };
      return merge(request, overrides) as Value;
    };
  }

  reply<Reply extends { status: number }, Usual>(name: string): ReplyBuilder<Reply, Usual> {
    return (overrides, options) => {
      const operation = this.#operation(name);
      const { status, contentType } = (overrides ?? {}) as {
        status?: number;
        contentType?: string;
      };
      const result: Fields = {
        ...this.#samples.result(operation, {
          ...options,
          ...(status && { status }),
          ...(contentType && { contentType }),
        }),
      };
      const { headers = {}, content = {} } =
        responseFor(operation, result['status'] as number) ?? {};
      for (const [key, header] of Object.entries(headers))
        this.#typeAt(result['headers'], key, header, 'response');
      if ('body' in result) this.#fitBody(result, content, 'response', overrides, options);
      if ('body' in result)
        result['body'] = asStream(content, result['contentType'], result['body']);
      return merge(result, overrides) as never;
    };
  }

  #operation(name: string): Operation {
    return this.#api.operations[name] as Operation;
  }

  #request(name: string, overrides: unknown, options: BuildOptions | undefined): Fields {
    const operation = this.#operation(name);
    const { contentType } = (overrides ?? {}) as { contentType?: string };
    const request: Fields = {
      ...this.#samples.request(operation, { ...options, ...(contentType && { contentType }) }),
    };
    for (const parameter of operation.parameters ?? [])
      if (parameter.in === 'querystring') this.#typeAt(request, parameter.in, parameter, 'request');
      else this.#typeAt(request[GROUPS[parameter.in]], parameter.name, parameter, 'request');
    this.#fitBody(request, operation.body?.content ?? {}, 'request', overrides, options);
    return request;
  }

  #fitBody(
    message: Fields,
    contents: Contents,
    direction: Direction,
    overrides: unknown,
    options: BuildOptions | undefined,
  ): void {
    const { as, schema, dates } =
      contents[mediaTypeIn(contents, message['contentType']) ?? ''] ?? {};
    if (!schema) return;
    const whole = isItemStream(as) ? { items: schema } : schema;
    const { body } = (overrides ?? {}) as Fields;
    const files = as === 'multipart' || as === 'streamedMultipart';
    const meant = this.#inMeantBranch(whole, body, direction, { ...options, files });
    if (meant !== undefined) message['body'] = meant;
    const places = dates && isItemStream(as) ? { items: dates } : dates;
    this.#typeAt(message, 'body', { schema: whole, dates: places }, direction);
  }

  /** Nothing, where the overrides choose no branch of a union, or one that can't be had. */
  #inMeantBranch(
    schema: Schema,
    overrides: unknown,
    direction: Direction,
    options: BuildOptions & { files: boolean },
  ): unknown {
    const sampler = this.#samples.sampler(direction);
    const demands = demandsOf(sampler.validator.graph, [schema], overrides);
    try {
      return (
        demands && sampler.sample({ allOf: [schema, demands] }, String(options.seed ?? ''), options)
      );
    } catch (error) {
      if (!(error instanceof UnsatisfiableError)) throw error;
      return undefined;
    }
  }

  #typeAt(fields: unknown, key: string, declared: Declared, direction: Direction): void {
    if (isFields(fields) && Object.hasOwn(fields, key))
      fields[key] = this.#typed(declared, fields[key], direction);
  }

  /** Gives each `int64` and `date-time` the type that the generated code declares. */
  #typed({ schema, dates }: Declared, value: unknown, direction: Direction): unknown {
    if (value instanceof Uint8Array) return value;
    const { validator } = this.#samples.sampler(direction);
    const widened = this.#api.int64?.widen([schema], value, lenientWidening(validator)) ?? value;
    return this.#api.reviveDates?.(dates, widened) ?? widened;
  }
}

function mediaTypeIn(contents: Contents, contentType: unknown): string | undefined {
  return typeof contentType === 'string'
    ? chooseMediaType(contents, contentType)
    : defaultMediaType(contents);
}

function asStream(contents: Contents, contentType: unknown, body: unknown): unknown {
  return isItemStream(contents[mediaTypeIn(contents, contentType) ?? '']?.as)
    ? mapItems(body as Items, (item) => item)
    : body;
}

function streamed(form: Fields): object {
  const filesIn = (value: unknown): File[] => [value].flat().filter((one) => one instanceof File);
  const files = Object.entries(form).flatMap(([field, value]) =>
    filesIn(value).map((file) => ({
      field,
      name: file.name,
      type: file.type,
      stream: file.stream(),
    })),
  );
  return {
    fields: Object.fromEntries(
      Object.entries(form).filter(([, value]) => filesIn(value).length === 0),
    ),
    files: mapItems(files, (file) => file),
  };
}
