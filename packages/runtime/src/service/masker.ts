import { memoize, setOwn, type Fields } from '../data.ts';
import { parsePairs } from '../decode/pairs.ts';
import { unescapeForm } from '../decode/text.ts';
import { BYTES, DEEP, DEEPEST, isOpaque, MASKED } from '../masking.ts';
import { GROUPS, type Contents, type Operation } from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Exchange } from '../server/exchange.ts';
import { isSecret, Marks, type Place } from '../server/marks.ts';
import { receivedValue } from '../server/parameters.ts';
import type { ApiDefinition } from '../server/server.ts';

/** The state of one copy. */
interface Walk {
  /** Keys whose values are secret wherever they stand, in lower case. */
  readonly secretKeys?: ReadonlySet<string>;
  readonly ancestors: object[];
  isCircular?: boolean;
}

/** Copies values for a log, without what the description marks as secret. */
export class Masker {
  readonly marks: Marks;
  readonly #queryKeys: ReadonlySet<string>;

  constructor(api: ApiDefinition) {
    this.marks = new Marks(api.securitySchemes ?? {}, new SchemaGraph(api.schemas));
    this.#queryKeys = new Set(this.marks.credentialNames('query').map((key) => key.toLowerCase()));
  }

  /** The parameters that a handler has received. Those that the description does not have are never among them. */
  parameters({ operation, received, querystring }: Exchange): Fields {
    const result: Record<string, Fields> = {};
    for (const { parameter, isCredential, place } of this.#planOf(operation)) {
      const value = receivedValue(parameter, received);
      if (value === undefined) continue;
      const { name, in: location, as } = parameter;
      const group = location === 'querystring' ? 'query' : GROUPS[location];
      // A parameter that takes many keys of the query, or all of its text, takes an API key with them.
      const isWholeText = location === 'querystring' && (as === 'text' || as === 'json');
      const walk = { ...(group === 'query' && { secretKeys: this.#queryKeys }), ancestors: [] };
      setOwn(
        (result[group] ??= {}),
        name,
        isCredential || (isWholeText && this.#hasKey(querystring))
          ? MASKED
          : this.#copy(place, value, walk),
      );
    }
    return result;
  }

  body(contents: Contents | undefined, value: unknown): unknown {
    if (value === undefined) return value;
    const place = this.marks.placeOfBody(contents);
    // Nothing says which parts of an undescribed body are secret.
    return place.length === 0 ? '[undescribed]' : this.#copy(place, value, { ancestors: [] });
  }

  readonly #planOf = memoize(({ parameters = [] }: Operation) =>
    parameters.map((parameter) => ({
      parameter,
      isCredential: this.marks.isCredential(parameter),
      place: this.marks.placeOf([parameter.schema]),
    })),
  );

  #hasKey(querystring: string): boolean {
    const keys = parsePairs(querystring.split('&'), unescapeForm).keys();
    return [...keys].some((key) => this.#queryKeys.has(key.toLowerCase()));
  }

  #copy(place: Place, value: unknown, walk: Walk): unknown {
    if (isSecret(place)) return MASKED;
    if (typeof value !== 'object' || value === null) return value;
    if (isOpaque(value)) return BYTES;
    if (walk.ancestors.length > DEEPEST) return DEEP;
    // Past the first loop, the ways through a handler's objects could be without number.
    if ((walk.isCircular ||= walk.ancestors.includes(value))) return '[circular]';
    walk.ancestors.push(value);
    const copy = this.#copyParts(place, value, walk);
    walk.ancestors.pop();
    return copy;
  }

  #copyParts(place: Place, value: object, walk: Walk): unknown {
    if (Array.isArray(value)) {
      const placeAt = this.marks.items(place);
      return value.map((item, index) => this.#copy(placeAt(index), item, walk));
    }
    const { toJSON } = value as { toJSON?: unknown };
    const plain: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    if (plain !== value) return this.#copy(place, plain, walk);
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [
        key,
        walk.secretKeys?.has(key.toLowerCase())
          ? MASKED
          : this.#copy(this.marks.property(place, key), child, walk),
      ]),
    );
  }
}
