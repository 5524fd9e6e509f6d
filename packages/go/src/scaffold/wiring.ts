import { literalsOf, withPair, type Literal, type Pair } from './edits.ts';
import { NAME, type Outline } from './outline.ts';
import type { Service } from './service.ts';
import { prefixOf, type Sources } from './sources.ts';

interface Place {
  readonly path: string;
  readonly outline: Outline;
  readonly literal: Literal;
}

/** Where the user's code fills a generated struct: `Handlers` or `Authenticators`. */
export class Wiring {
  readonly #sources: Sources;
  readonly #api: Service['api'];
  readonly #type: string;
  readonly #usualPath: string;

  constructor(sources: Sources, { api }: Service, type: string, usualPath: string) {
    this.#sources = sources;
    this.#api = api;
    this.#type = type;
    this.#usualPath = usualPath;
  }

  /** The file of the literal that new pairs go into. */
  get path(): string | undefined {
    return this.#places()[0]?.path;
  }

  /** What each field is set to, in a literal or by an assignment beside one. */
  values(): Map<string, string> {
    const assignment = new RegExp(String.raw`\.(${NAME})\s*=(?!=)(.*)`, 'gu');
    return new Map([
      ...this.#sources.code
        .filter(([, outline]) => outline.code.includes(this.#type))
        .flatMap(([, { code }]) => [...code.matchAll(assignment)])
        .map(([, key = '', value = '']) => [key, value.trim()] as const),
      ...this.#places().flatMap(({ literal }) =>
        literal.pairs.map(({ key, value }) => [key, value] as const),
      ),
    ]);
  }

  /** Tells of the keys that are none of `fields`. */
  leftovers(fields: readonly string[]): { path: string; key: string }[] {
    return this.#places().flatMap(({ path, literal }) =>
      literal.pairs.filter(({ key }) => !fields.includes(key)).map(({ key }) => ({ path, key })),
    );
  }

  add(pair: Pair): void {
    const [place] = this.#places();
    if (place) this.#sources.set(place.path, withPair(place.outline, place.literal, pair));
  }

  /** The fullest first, since an empty one may only stand beside an error. */
  #places(): Place[] {
    const isUsual = ({ path }: Place): number => Number(path === this.#usualPath);
    return this.#sources.code
      .flatMap(([path, outline]) => {
        const prefix = prefixOf(outline, this.#api.path, this.#api.name);
        const literals = prefix === undefined ? [] : literalsOf(outline, prefix + this.#type);
        return literals.map((literal) => ({ path, outline, literal }));
      })
      .reverse()
      .sort((a, b) => b.literal.pairs.length - a.literal.pairs.length || isUsual(b) - isUsual(a));
  }
}
