import type { Arguments } from '../client/operation.ts';
import type { EncodedRequest } from '../client/request.ts';
import { isFields, type Fields } from '../data.ts';
import { NotImplementedError } from '../http/errors.ts';
import { stringifyJson } from '../json.ts';
import { encodeSample, toRequest } from '../mock/requests.ts';
import { UnsatisfiableError } from '../mock/sampler.ts';
import { Samples } from '../mock/samples.ts';
import { GROUPS, responseFor, type Operation } from '../operation.ts';
import type { Visit } from '../server/feature.ts';
import type { ServerOptions } from '../server/options.ts';
import type { ApiDefinition } from '../server/server.ts';

/** What an app must be started with, on top of its own options. */
export type TrialOptions = Required<
  Pick<ServerOptions<never, never>, 'validateResponses' | 'mock' | 'features'>
>;

export interface RunningApp {
  /** Where it listens. One that has `fetch` need not. */
  readonly origin?: string;
  readonly fetch?: (request: Request) => Response | Promise<Response>;
}

/** How an operation has answered a valid request, and the wrong requests that it has to refuse. */
export interface Trial {
  readonly isUnwritten: boolean;
  /** Why the sample could not reach the handler. */
  readonly obstacle: string | undefined;
  /** How the answer breaks the description. */
  readonly faults: readonly unknown[];
  /** Each gives the status. It is absent where the operation has nothing of the kind to refuse. */
  readonly sendInvalid: (() => Promise<number>) | undefined;
  readonly sendAnonymous: (() => Promise<number>) | undefined;
}

/** `request` is laid over the sample. */
export type TryOperation<Name> = (name: Name, request?: Arguments) => Promise<Trial>;

/** Starts an app in which every credential gives `principal`, and tries its operations, one at a time. */
export async function trialsOf(
  api: ApiDefinition,
  start: (options: TrialOptions) => RunningApp | Promise<RunningApp>,
  principal: unknown,
): Promise<TryOperation<string>> {
  const samples = new Samples(api);
  let last: Visit | undefined;
  const app = await start({
    validateResponses: true,
    features: [{ begin: (visit) => void (last = visit), logsErrors: true }],
    mock: {
      replacesAuthenticators: true,
      principalOf: () => principal,
      respond: () => Promise.reject(new NotImplementedError()),
    },
  });

  async function send({ method }: Operation, encoded: EncodedRequest): Promise<number> {
    const response = await (app.fetch ?? fetch)(
      new Request(toRequest(method, encoded, app.origin), { redirect: 'manual' }),
    );
    await response.body?.cancel();
    return response.status;
  }

  return async (name, overrides = {}) => {
    const operation = api.operations[name] as Operation;
    const none = {
      isUnwritten: false,
      faults: [],
      sendInvalid: undefined,
      sendAnonymous: undefined,
    };
    if (/^(TRACE|CONNECT)$/.test(operation.method))
      return { ...none, obstacle: `fetch can't send a ${operation.method}.` };
    let sample: Arguments;
    try {
      sample = merge(samples.request(operation, { lenient: true }), overrides) as Arguments;
    } catch (error) {
      if (!(error instanceof UnsatisfiableError)) throw error;
      return { ...none, obstacle: error.message };
    }
    const status = await send(operation, encodeSample(api, operation, sample));
    const { exchange, error } = last ?? {};
    const isReached = exchange?.operation === operation && exchange.hasCalled;
    const invalid = isReached ? spoil(api, operation, sample, samples) : undefined;
    const needsCredential = operation.security?.every((entry) =>
      Object.keys(entry).some((scheme) => api.securitySchemes?.[scheme]?.type !== 'mutualTLS'),
    );
    return {
      isUnwritten: status === 501,
      obstacle:
        isReached || error
          ? undefined
          : `The sample was refused with ${status} before the handler ran.`,
      faults: error
        ? [error]
        : responseFor(operation, status)
          ? []
          : [`The status ${status} is not declared.`],
      sendInvalid: invalid && (() => send(operation, invalid)),
      sendAnonymous: needsCredential
        ? () =>
            send(
              operation,
              encodeSample(api, withoutOwnCredentials(api, operation), sample, {
                credential: false,
              }),
            )
        : undefined,
    };
  };
}

/** A description may list a credential among the parameters too. */
function withoutOwnCredentials(
  { securitySchemes = {} }: ApiDefinition,
  operation: Operation,
): Operation {
  const names = Object.values(securitySchemes).map((one) =>
    one.type === 'apiKey' ? one.name.toLowerCase() : 'authorization',
  );
  return {
    ...operation,
    parameters: (operation.parameters ?? []).filter(
      (one) => one.in === 'path' || !names.includes(one.name.toLowerCase()),
    ),
  };
}

/** The sample with one fault: a JSON body or a parameter that fails its schema. */
function spoil(
  api: ApiDefinition,
  operation: Operation,
  sample: Arguments,
  samples: Samples,
): EncodedRequest | undefined {
  const { checkOf } = samples.sampler('request').validator;
  const json = Object.entries(operation.body?.content ?? {}).find(
    ([type, { as }]) => !as && !type.includes('*'),
  );
  if (json && !/^(GET|HEAD)$/.test(operation.method)) {
    const { headers, ...encoded } = encodeSample(api, operation, sample);
    const wrong = [{}, [], 'text', 0].find((value) => !checkOf(json[1].schema ?? {})(value));
    return {
      ...encoded,
      headers: { ...headers, 'content-type': json[0] },
      body: wrong === undefined ? '{' : stringifyJson(wrong),
    };
  }
  for (const { name, in: location, schema, as } of withoutOwnCredentials(api, operation)
    .parameters ?? []) {
    const group = location === 'querystring' ? undefined : GROUPS[location];
    const value = group && ((sample as Fields)[group] as Fields | undefined)?.[name];
    if (
      group &&
      !as &&
      value !== undefined &&
      typeof value !== 'object' &&
      !checkOf(schema)('~wrong~')
    )
      return encodeSample(
        api,
        operation,
        merge(sample, { [group]: { [name]: '~wrong~' } }) as Arguments,
      );
  }
  return undefined;
}

function merge(value: unknown, overrides: unknown): unknown {
  if (!isFields(value) || !isFields(overrides) || overrides instanceof Blob) return overrides;
  return {
    ...value,
    ...Object.fromEntries(
      Object.entries(overrides).map(([key, part]) => [key, merge(value[key], part)]),
    ),
  };
}
