import type { Fields } from '@gen/runtime/data';
import { weightOf } from '@gen/runtime/mock/accept';
import { UnsatisfiableError } from '@gen/runtime/mock/sampler';
import type { Samples } from '@gen/runtime/mock/samples';
import { mockedResponse } from '@gen/runtime/mock/status';
import type { Choices } from '@gen/runtime/mock/values';
import { responseFor, type Content, type Operation } from '@gen/runtime/operation';
import type { Result } from '@gen/runtime/server/message';
import { contentOf } from '@gen/runtime/server/reply';
import { differences } from '@gen/runtime/testing/differences';
import type { Fixture } from './fixtures.ts';
import { badPreference, type Preferences } from './preferences.ts';

const MOST_KNOWN = 10_000;

export interface AnswerSettings extends Pick<Choices, 'seed' | 'context' | 'dynamic'> {
  readonly fixtures: ReadonlyMap<Operation, readonly Fixture[]>;
  readonly warn: (message: string) => void;
}

/** Chooses the answer to each valid request. */
export class Answers {
  readonly #samples: Samples;
  readonly #settings: AnswerSettings;
  /** Answers that are not dynamic are the same every time. */
  readonly #known = new Map<string, Result>();
  #count = 0;

  constructor(samples: Samples, settings: AnswerSettings) {
    this.#samples = samples;
    this.#settings = settings;
  }

  for(
    operation: Operation,
    request: Fields,
    preferences: Preferences,
    accept: string | undefined,
  ): Result {
    const { seed = '', context = {}, fixtures } = this.#settings;
    const { status, example, dynamic = this.#settings.dynamic ?? false } = preferences;
    const stored = (fixtures.get(operation) ?? []).filter(
      ({ result }) => status === undefined || result.status === status,
    );
    const fitting = stored.filter(({ name, request: wanted }) =>
      example === undefined
        ? !preferences.dynamic &&
          (wanted
            ? differences(wanted, request, false).length === 0
            : name === undefined || status !== undefined)
        : name === example,
    );
    if (fitting.length > 0) return this.#mostWanted(operation, fitting, accept);

    const declared = responseFor(operation, status ?? mockedResponse(operation).status);
    if (status !== undefined && !declared)
      throw badPreference(
        `${operation.name} has no ${status} response. It has: ${Object.keys(operation.responses).join(', ')}.`,
      );
    if (example !== undefined) {
      const responses = status === undefined ? Object.values(operation.responses) : [declared];
      const names = responses.flatMap((response) =>
        Object.values(response?.content ?? {}).flatMap(({ examples = {} }) =>
          Object.keys(examples),
        ),
      );
      const all = new Set([...stored.flatMap(({ name }) => name ?? []), ...names]);
      if (!all.has(example))
        throw badPreference(
          `${operation.name} has no example "${example}". It has: ${[...all].join(', ') || 'none'}.`,
        );
    }
    const choices = {
      context,
      ...(status && { status }),
      ...(example !== undefined && { example }),
      ...(accept !== undefined && { accept }),
    };
    if (dynamic && example === undefined)
      return this.#sample(operation, { ...choices, dynamic, seed: `${seed} ${this.#count++}` });

    const key = `${operation.name} ${status} ${example} ${accept}`;
    const result = this.#known.get(key) ?? this.#sample(operation, { ...choices, seed });
    // Clients choose `Accept` freely, so the keys have no end.
    if (this.#known.size === MOST_KNOWN) this.#known.clear();
    this.#known.set(key, result);
    return result;
  }

  /** The first fixture, unless `Accept` prefers another, or the same value in another media type. */
  #mostWanted(
    operation: Operation,
    fixtures: readonly Fixture[],
    accept: string | undefined,
  ): Result {
    const { checkOf } = this.#samples.sampler('response').validator;
    const first = (fixtures[0] as Fixture).result;
    const isValue = ({ as }: Content): boolean => as === undefined || as === 'xml';
    const own = contentOf(operation, first)?.content;
    const translations = Object.entries(responseFor(operation, first.status)?.content ?? {})
      .filter(([, content]) => own && isValue(own) && isValue(content))
      .filter(
        ([, { schema = {} }]) => !(first.body instanceof Uint8Array) && checkOf(schema)(first.body),
      )
      .map(([contentType]) => ({ ...first, contentType }));
    const others = fixtures
      .map(({ result }) => result)
      .filter(({ status }) => status === first.status);
    const weigh = (result: Result): number =>
      weightOf(accept, result.contentType ?? contentOf(operation, result)?.mediaType ?? '');
    return [...others, ...translations].sort((a, b) => weigh(b) - weigh(a))[0] as Result;
  }

  #sample(operation: Operation, choices: Choices): Result {
    try {
      return this.#samples.answer(operation, choices);
    } catch (error) {
      if (!(error instanceof UnsatisfiableError)) throw error;
      this.#settings.warn(`${operation.name}: ${error.message} Its answer is a near miss.`);
      return this.#samples.answer(operation, { ...choices, lenient: true });
    }
  }
}
