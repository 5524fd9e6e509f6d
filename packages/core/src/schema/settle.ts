import { checkType } from './contradictions.ts';
import { checkDefault } from './defaults.ts';
import { completeDiscriminators, listMappedMembers } from './discriminators.ts';
import { splitParents } from './inheritance.ts';
import { cutLoops } from './loops.ts';
import type { SchemaReader } from './reader.ts';
import type { Definition, SchemaSet } from './schema-set.ts';

export interface SettledSchemas {
  readonly set: SchemaSet;
  /** The definitions, each after those that it builds on. */
  readonly order: readonly Definition[];
}

/** Does what needs every schema to be known. After this, no schema changes. */
export function settleSchemas(reader: SchemaReader): SettledSchemas {
  const { reporter } = reader.context;
  const set = reader.finish();
  splitParents(set, reader.discriminators);
  listMappedMembers(reader.discriminators, set);
  const order = cutLoops(set, reporter);
  completeDiscriminators(reader.discriminators, set, reporter);
  for (const schema of set.unsettled) checkType(schema, set, reporter);
  for (const schema of set.unsettled) checkDefault(schema, set, reporter);
  return { set, order };
}
