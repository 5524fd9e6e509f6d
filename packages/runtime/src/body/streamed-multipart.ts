import { pointerTo, type Fields } from '../data.ts';
import type { Leaf } from '../decode/converter.ts';
import { formReader } from '../decode/form.ts';
import { addPair, type Pairs } from '../decode/pairs.ts';
import { Malformed, verbatim } from '../decode/text.ts';
import { ANY } from '../schema/graph.ts';
import { asBodyError } from '../server/inspector.ts';
import { toReadableStream } from '../streams.ts';
import type { StreamedFile } from '../types.ts';
import { partsOf } from './parts.ts';
import type { BodyReader } from './reader.ts';

/** Reads and checks the fields before the first file, and leaves the files for the handler to pull. */
export const readStreamedMultipart: BodyReader = (content, { inspector, accept }) => {
  const { converter, validator } = inspector;
  const form = content.schema ?? ANY;
  const read = formReader(content, verbatim, converter);
  const required = validator.graph.conjuncts(form).flatMap((part) => part.required ?? []);
  const fileFields = [...converter.outlineOf(form).properties]
    .filter(([, schema]) =>
      [schema, converter.itemOf(schema, 0)].some((one) => converter.outlineOf(one).isFile),
    )
    .map(([name, schema]) => ({
      name,
      isRequired: required.includes(name),
      least: Math.max(1, ...validator.graph.conjuncts(schema).map((part) => part.minItems ?? 0)),
    }));

  /** Checks what has come so far, with empty files in the place of those that must still come. */
  function acceptSoFar(pairs: Pairs<Leaf>): Fields {
    const completed = new Map(pairs);
    for (const { name, isRequired, least } of fileFields) {
      const files = [...(pairs.get(name) ?? [])];
      if (!isRequired && files.length === 0) continue;
      while (files.length < least) files.push(new File([], name));
      completed.set(name, files);
    }
    return accept(read(completed)) as Fields;
  }

  return async (request) => {
    const parts = partsOf(request, form, converter);
    const pairs: Pairs<Leaf> = new Map();
    let next = await parts.next();
    for (; !next.done && 'text' in next.value; next = await parts.next())
      addPair(pairs, next.value.field, next.value.text);
    const fields = next.done ? (accept(read(pairs)) as Fields) : acceptSoFar(pairs);
    for (const { name } of fileFields) delete fields[name];

    async function* files(): AsyncGenerator<StreamedFile> {
      try {
        for (; !next.done; next = await parts.next()) {
          const part = next.value;
          if ('text' in part)
            throw asBodyError(
              new Malformed('must come before the files'),
              pointerTo('', part.field),
            );
          addPair(pairs, part.field, new File([], part.name));
          acceptSoFar(pairs);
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
