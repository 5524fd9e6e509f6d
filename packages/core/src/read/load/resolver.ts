import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { isRemote } from '../../base/files/addresses.ts';
import { closest } from '../../base/names/closest.ts';
import { isFields } from '../../base/values/fields.ts';
import { decodeLeniently, parsePointer } from '../../base/values/pointer.ts';
import { Cursor, spell, splitReference } from '../parse/cursor.ts';
import type { Files } from './load.ts';
import { findInPastedSchema } from './pasted.ts';
import { referencesIn } from './references.ts';

/** Finds what references point to. The document is never copied or dereferenced as a whole. */
export class Resolver {
  readonly #files: Files;
  readonly #reporter: Reporter;
  readonly #dynamicAnchors: readonly Cursor[];
  readonly #found = new Map<string, Map<string, Cursor>>();
  readonly #meant = new Map<string, Cursor>();
  #anchorNames: unknown[] | undefined;

  constructor(files: Files, reporter: Reporter) {
    this.#files = files;
    this.#reporter = reporter;
    this.#dynamicAnchors = [...files.resources]
      .filter(([id, at]) => id.endsWith(`#${spell(at.peek('$dynamicAnchor'))}`))
      .map(([, at]) => at);
  }

  get hasDynamicAnchors(): boolean {
    return this.#dynamicAnchors.length > 0;
  }

  /** The schemas with a `$dynamicAnchor` in the resource that `base` names. */
  dynamicAnchorsOf(base: string): Cursor[] {
    return this.#dynamicAnchors.filter((at) => at.base === base);
  }

  /** Whether several schemas have a `$dynamicAnchor` of this name, so that the way to it matters. */
  isContested(anchor: string): boolean {
    const { sources, resources } = this.#files;
    this.#anchorNames ??= sources
      .flatMap(({ url }) => resources.get(url) ?? [])
      .flatMap((root) => referencesIn(root, '$dynamicAnchor').map(({ value }) => value));
    return this.#anchorNames.indexOf(anchor) !== this.#anchorNames.lastIndexOf(anchor);
  }

  /**
   * What a reference written at `from` points to, or nothing, in silence. Asked again, it gives the
   * same cursor, by which a walk knows a loop.
   */
  find(reference: string, from: Cursor): Cursor | undefined {
    return this.#asWritten(reference, from) ?? this.#asMeant(reference, from);
  }

  /** What the reference text at `at` points to. Reports it if that is nothing. */
  resolve(at: Cursor): Cursor | undefined {
    if (typeof at.value !== 'string') {
      this.#reporter.report(
        'dangling-ref',
        at,
        'A reference must be text. In YAML, put quotes around one that starts with #.',
      );
      return undefined;
    }
    const target = this.#asWritten(at.value, at);
    if (target) return target;
    const meant = this.#asMeant(at.value, at);
    if (meant)
      this.#reporter.report(
        'misplaced-ref',
        at,
        `"${at.value}" is taken to mean "#${meant.pointer}".`,
      );
    else this.#explain(at.value, at);
    return meant;
  }

  /** The object at the end of a chain of references. Fields beside a `$ref` replace the target's. */
  follow(start: Cursor): Cursor | undefined {
    if (start.peek('$ref') === undefined) return start;
    const seen = new Set<unknown>();
    let overrides: [string, Cursor][] = [];
    let at: Cursor | undefined = start;
    while (at && at.peek('$ref') !== undefined) {
      if (seen.has(at.value)) {
        this.#reporter.report(
          'ref-loop',
          at.get('$ref'),
          'These references lead only to each other.',
        );
        return undefined;
      }
      seen.add(at.value);
      if (Object.keys(at.value as object).length > 1)
        overrides = [...at.entries().filter(([key]) => key !== '$ref'), ...overrides];
      at = this.resolve(at.get('$ref'));
    }
    return at && overrides.length > 0
      ? at.with(Object.fromEntries([...at.entries(), ...overrides]))
      : at;
  }

  #asMeant(reference: string, from: Cursor): Cursor | undefined {
    const root = this.#files.resources.get(from.source.url);
    const target = root && findInPastedSchema(reference, from, root);
    if (!target) return undefined;
    const address = `${from.source.url}#${target.pointer}`;
    if (!this.#meant.has(address)) this.#meant.set(address, target);
    return this.#meant.get(address);
  }

  #asWritten(reference: string, from: Cursor): Cursor | undefined {
    let known = this.#found.get(from.base);
    if (!known) this.#found.set(from.base, (known = new Map<string, Cursor>()));
    // Authors often add an `$id` without meaning to change what `#/components/…` refers to.
    const target =
      known.get(reference) ??
      this.#lookUp(reference, from.base, from) ??
      this.#lookUp(reference, from.source.url, from);
    // A whole description is not what any reference stands for.
    if (reference === '#' && (target?.peek('openapi') ?? target?.peek('swagger'))) return undefined;
    if (target) known.set(reference, target);
    return target;
  }

  #lookUp(reference: string, base: string, from: Cursor): Cursor | undefined {
    const address = splitReference(reference, base);
    if (!address || this.#escapesDownload(address.url, from)) return undefined;
    const root = this.#files.resources.get(address.url);
    if (!root || address.fragment === '') return root;
    // Keys that really hold a percent sign are often not escaped.
    for (const fragment of new Set([decodeLeniently(address.fragment), address.fragment])) {
      const anchored = fragment.startsWith('/')
        ? undefined
        : this.#files.resources.get(`${root.base}#${fragment}`);
      const pointer = fragment.startsWith('/') ? fragment : `/${fragment}`;
      const target = anchored ?? parsePointer(pointer).reduce((at, key) => at.get(key), root);
      if (target.value !== undefined) return target;
    }
    return undefined;
  }

  #escapesDownload(url: string, from: Cursor): boolean {
    return url.startsWith('file:') && isRemote(from.source.url);
  }

  #explain(reference: string, at: Cursor): void {
    const address = splitReference(reference, at.base);
    const failure = address && this.#files.failures.get(address.url);
    if (address && this.#escapesDownload(address.url, at)) {
      this.#reporter.report('local-ref', at, 'A downloaded description may not read a local file.');
    } else if (failure?.code === 'unreadable-file') {
      this.#reporter.report('dangling-ref', at, failure.message);
    } else if (failure) {
      this.#reporter.add({ place: at.place, ...failure });
    } else {
      this.#reporter.report(
        'dangling-ref',
        at,
        `"${reference}" points to nothing.${this.#suggest(reference, at)}`,
      );
    }
  }

  #suggest(reference: string, at: Cursor): string {
    const slash = reference.lastIndexOf('/');
    const siblings = slash === -1 ? undefined : this.find(reference.slice(0, slash), at)?.value;
    const near = isFields(siblings)
      ? closest(reference.slice(slash + 1), Object.keys(siblings))
      : undefined;
    return near === undefined ? '' : ` Did you mean "${near}"?`;
  }
}
