import type { Fields } from '@gen/runtime/data';
import { UnsatisfiableError } from '@gen/runtime/mock/sampler';
import type { Samples } from '@gen/runtime/mock/samples';
import { mockedResponse } from '@gen/runtime/mock/status';
import type { Choices } from '@gen/runtime/mock/values';
import { responseFor, type Operation } from '@gen/runtime/operation';
import type { Result } from '@gen/runtime/server/message';
import { differences } from '@gen/runtime/testing/differences';
import type { Fixture } from './fixtures.ts';
import { badPreference, negotiate, type Preferences } from './preferences.ts';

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
    const fixture = stored.find(({ name, request: wanted }) =>
      example === undefined
        ? !preferences.dynamic &&
          (wanted
            ? differences(wanted, request, false).length === 0
            : name === undefined || status !== undefined)
        : name === example,
    );
    if (fixture) return fixture.result;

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
    const contentType =
      example === undefined ? negotiate(accept, Object.keys(declared?.content ?? {})) : undefined;
    const choices = {
      context,
      ...(status && { status }),
      ...(example !== undefined && { example }),
      ...(contentType && { contentType }),
    };
    if (dynamic && example === undefined)
      return this.#sample(operation, { ...choices, dynamic, seed: `${seed} ${this.#count++}` });

    const key = `${operation.name} ${status} ${contentType} ${example}`;
    const result = this.#known.get(key) ?? this.#sample(operation, { ...choices, seed });
    this.#known.set(key, result);
    return result;
  }

  #sample(operation: Operation, choices: Choices): Result {
    try {
      return this.#samples.result(operation, choices);
    } catch (error) {
      if (!(error instanceof UnsatisfiableError)) throw error;
      this.#settings.warn(`${operation.name}: ${error.message} Its answer is a near miss.`);
      return this.#samples.result(operation, { ...choices, lenient: true });
    }
  }
}
