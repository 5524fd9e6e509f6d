import type { OutputFile } from '@gen/core';
import type { SchemaCollector } from '@gen/core/data';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { objectBody, valueMember } from '../syntax/value.ts';

/** `schemas.ts`, formatted. Call it once all that uses the collector has been written. */
export function schemasFile(collector: SchemaCollector): OutputFile {
  const members = Object.entries(collector.finish()).map(([name, schema]) =>
    valueMember(name, schema),
  );
  return generatedFile('schemas.ts', render('schemas', { body: objectBody(members) }));
}
