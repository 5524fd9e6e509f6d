import type { Content, Examples } from '../operation.ts';
import { isItemStream } from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { copyOf } from '../schema/defaults.ts';
import { withTypedFiles } from './files.ts';
import { Replacer, type Replacements } from './replace.ts';
import type { SampleOptions, Sampler } from './sampler.ts';

const STREAMED_ITEMS = 3;
const DOCUMENT: Schema = { type: 'string', pattern: '^\\s*<' };

/** What steers the making of one request or response. */
export interface Choices extends Pick<SampleOptions, 'dynamic' | 'lenient'> {
  /** The same seed gives the same data. */
  readonly seed?: string | number;
  /** The name of one of the description's examples. */
  readonly example?: string;
  /** One of the declared media types. */
  readonly contentType?: string;
  /** For a mock's answer, the request's `Accept`. It decides where `contentType` does not. */
  readonly accept?: string;
  /** Whether an example that is an XML document is taken as it is, as bytes. */
  readonly takesDocuments?: boolean;
  /** It throws if one of these fits none of the properties of its name. */
  readonly replace?: Replacements;
  /** Like `replace`, but a value that does not fit is passed over. */
  readonly context?: Replacements;
}

/** Makes the values of one request or response. */
export class ValueMaker {
  readonly #sampler: Sampler;
  readonly #choices: Choices;
  readonly #seed: string;
  readonly #replacers: readonly [Replacer, Replacer];

  constructor(sampler: Sampler, operation: string, choices: Choices) {
    this.#sampler = sampler;
    this.#choices = choices;
    this.#seed = `${choices.seed ?? ''} ${operation}`;
    this.#replacers = [
      new Replacer(sampler.validator, choices.context ?? {}),
      new Replacer(sampler.validator, choices.replace ?? {}),
    ];
  }

  /** A parameter or a header. `demands` is what its place asks of it beyond its schema. */
  named(
    name: string,
    { schema, examples }: { schema: Schema; examples?: Examples },
    demands: Schema = ANY,
  ): unknown {
    const whole = { allOf: [schema, demands] };
    const value =
      this.#example(whole, examples, false, Object.keys(schema).length === 0) ??
      this.#sampler.sample(whole, `${this.#seed} ${name}`, { ...this.#choices, name });
    return this.#replaced(schema, value, `.${name}`);
  }

  /** Binary content is bytes, and a stream is a list. */
  body(
    { as, schema = ANY, examples, encoding }: Content,
    mediaType: string,
    name: string,
  ): unknown {
    const isOpen = Object.keys(schema).length === 0;
    const sample = (salt: string | number): unknown =>
      this.#sampler.sample(schema, `${this.#seed} ${salt}`, {
        ...this.#choices,
        name,
        files: as === 'multipart' || as === 'streamedMultipart',
      });
    if (as === 'binary') {
      const text =
        (this.#example({ type: 'string' }, examples) as string | undefined) ??
        (mediaType.endsWith('json') ? '{}' : mediaType.endsWith('xml') ? '<sample/>' : 'sample');
      return new TextEncoder()
        .encode(text.padEnd(schema.minLength ?? 0))
        .slice(0, schema.maxLength);
    }
    const document =
      as === 'xml' &&
      this.#choices.takesDocuments &&
      this.#example(DOCUMENT, examples, false, false);
    if (typeof document === 'string') return new TextEncoder().encode(document);
    if (isItemStream(as)) {
      const list: Schema = { type: 'array', minItems: 1, items: schema };
      const given = this.#example(list, examples, false, isOpen) as unknown[] | undefined;
      const items =
        given ??
        Array.from({ length: STREAMED_ITEMS }, (_, index) =>
          isOpen ? { data: 'sample' } : sample(index),
        );
      return items.map((item) => this.#replaced(schema, item, ''));
    }
    const given = as === 'multipart' ? undefined : this.#example(schema, examples, !as);
    const value =
      given ?? (isOpen && as !== 'text' ? {} : withTypedFiles(sample('body'), encoding));
    return this.#replaced(schema, value, '');
  }

  /** Call it once every value has been made. */
  finish(): void {
    for (const [key, hasFitted] of this.#replacers[1].outcomes)
      if (!hasFitted)
        throw new TypeError(
          `The replacement for "${key}" breaks the schema of each property of that name.`,
        );
  }

  #replaced(schema: Schema, value: unknown, path: string): unknown {
    return this.#replacers.reduce(
      (result, replacer) => replacer.apply([schema], result, path),
      value,
    );
  }

  /** The one that was asked for by name, or else the first valid one. JSON is often written as a text. */
  #example(
    schema: Schema,
    examples: Examples = {},
    isJson: boolean = false,
    isAllThereIs: boolean = saysNothing(schema),
  ): unknown {
    const { example: wanted, dynamic } = this.#choices;
    const { validator, shaper } = this.#sampler;
    const isNamed = wanted !== undefined && Object.hasOwn(examples, wanted);
    const values = isNamed
      ? [examples[wanted]]
      : dynamic && !isAllThereIs
        ? []
        : Object.values(examples);
    const readings = values.flatMap((value) =>
      isJson && typeof value === 'string' ? [...parsed(value), value] : [value],
    );
    const chosen =
      readings.find((value) => value !== null && validator.checkOf(schema)(value)) ??
      (isNamed && isJson ? readings[0] : undefined);
    return shaper.shape(schema, copyOf(chosen));
  }
}

/** Whether nothing of use could be made from a schema, so that even a dynamic answer takes the example. */
function saysNothing({ type, ...others }: Schema): boolean {
  const isLoose = type === undefined || type === 'object' || type === 'array' || type === 'string';
  return isLoose && Object.keys(others).length === 0;
}

function parsed(text: string): unknown[] {
  try {
    return /^\s*[[{]/.test(text) ? [JSON.parse(text)] : [];
  } catch {
    return [];
  }
}
