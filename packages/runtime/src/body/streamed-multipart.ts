import { memoize, pointerTo, type Fields } from '../data.ts';
import type { Leaf } from '../decode/converter.ts';
import { formReader } from '../decode/form.ts';
import { asBodyError } from '../decode/inspector.ts';
import { addPair, type Pairs } from '../decode/pairs.ts';
import { peekAt, sizeOf } from '../decode/search.ts';
import { Malformed, verbatim } from '../decode/text.ts';
import { ANY, NEVER, propertySchemas } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { toReadableStream } from '../streams.ts';
import type { StreamedFile } from '../types.ts';
import { partsOf, type TextPart } from './parts.ts';
import type { BodyReader } from './reader.ts';

/** Reads and checks the fields before the first file, and leaves the files for the handler to pull. */
export const readStreamedMultipart: BodyReader = (content, { inspector, accept }) => {
  const { converter, validator } = inspector;
  const form = content.schema ?? ANY;
  const read = formReader(content, verbatim, converter);
  const { properties } = converter.outlineOf(form);
  const fileFieldsOf = memoize((branch: Schema) =>
    [...converter.outlineOf(branch).properties]
      .filter(([, schema]) =>
        [schema, converter.itemOf(schema, 0)].some((one) => converter.outlineOf(one).isFile),
      )
      .map(([name, schema]) => ({
        name,
        isRequired: converter.demands(branch, name),
        least: Math.max(1, ...validator.graph.conjuncts(schema).map((part) => part.minItems ?? 0)),
      })),
  );

  /** What has come so far, with stand-ins for the files that a branch must still get. */
  function completed(pairs: Pairs<Leaf>, branch: Schema): Pairs<Leaf> {
    const all = new Map(pairs);
    for (const { name, isRequired, least } of fileFieldsOf(branch)) {
      const files = [...(pairs.get(name) ?? [])];
      if (!isRequired && files.length === 0) continue;
      while (files.length < least) files.push(standIn(name));
      all.set(name, files);
    }
    return all;
  }

  /** Checks what has come so far, by a branch that the files to come can complete. */
  function acceptSoFar(pairs: Pairs<Leaf>): Fields {
    const isFileField = (key: string): boolean =>
      fileFieldsOf(form).some(({ name }) => name === key);
    const fields = converter.byBranch(form, {
      identity: {},
      size: sizeOf(pairs.values()),
      peek: (key) => peekAt(pairs.get(key)) ?? (isFileField(key) || undefined),
      read: (branch) => read(completed(pairs, branch)),
    });
    return accept(fields) as Fields;
  }

  /** The property that a part belongs to: `files[0]` is one of `files`. */
  function propertyOf(field: string): string {
    const [root = ''] = field.split('[', 1);
    return !properties.has(field) && properties.has(root) ? root : field;
  }

  function isReadOnly(name: string): boolean {
    const { graph, direction } = validator;
    const item = converter.itemOf(converter.propertyOf(form, name), 0);
    return graph.mayHide(form, name, direction) || graph.mayBeHidden(item, direction);
  }

  function mostFilesOf(name: string): number {
    const { graph } = validator;
    if (graph.conjuncts(form).some((part) => propertySchemas(part, name).includes(NEVER))) return 0;
    const schema = converter.propertyOf(form, name);
    const { kinds, isFile } = converter.outlineOf(schema);
    if (kinds ? !kinds.has('array') : isFile) return 1;
    return Math.min(...graph.conjuncts(schema).map((part) => part.maxItems ?? Infinity));
  }

  /**
   * Tells for each file whether the form must be checked again: at the first of its kind, and at one
   * too many. A check for every file would cost the size of all fields each time.
   */
  function fileCounter(): (field: string) => boolean {
    const counts = new Map<string, number>();
    let undeclared = 0;
    return (field) => {
      const name = propertyOf(field);
      const before = counts.get(name) ?? 0;
      counts.set(name, before + 1);
      const isFirst = properties.has(name) ? before === 0 : undeclared++ === 0;
      return isFirst || before === mostFilesOf(name);
    };
  }

  return async (request) => {
    const parts = partsOf(request, content, converter);
    const pairs: Pairs<Leaf> = new Map();
    const leading: TextPart[] = [];
    let next = await parts.next();
    for (; !next.done && 'text' in next.value; next = await parts.next()) leading.push(next.value);
    for (const { field, text } of leading) addPair(pairs, field, text());
    const fields = next.done ? (accept(read(pairs)) as Fields) : acceptSoFar(pairs);
    for (const { name } of fileFieldsOf(form))
      if ([fields[name]].flat().some((value) => value instanceof Blob) || !pairs.has(name))
        delete fields[name];

    async function* files(): AsyncGenerator<StreamedFile> {
      const needsCheck = fileCounter();
      try {
        for (; !next.done; next = await parts.next()) {
          const part = next.value;
          if ('text' in part)
            throw asBodyError(
              new Malformed('must come before the files'),
              pointerTo('', part.field),
            );
          addPair(pairs, part.field, standIn(part.name));
          if (needsCheck(part.field)) acceptSoFar(pairs);
          if (isReadOnly(propertyOf(part.field))) continue;
          yield {
            field: part.field,
            name: part.name,
            type: part.type,
            stream: toReadableStream(part.chunks),
          };
        }
        accept(read(pairs));
      } catch (error) {
        throw asBodyError(error);
      }
    }
    return { fields, files: files() };
  };
};

/** Takes the place of a file whose length is checked as it streams. No bound refuses the size NaN. */
function standIn(name: string): File {
  return Object.defineProperty(new File([], name), 'size', { value: NaN });
}
