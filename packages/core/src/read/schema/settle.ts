import { placing } from '../../base/diagnostics/failure.ts';
import { checkType } from './contradictions.ts';
import { checkDefault } from './defaults.ts';
import { completeDiscriminators, listMappedMembers } from './discriminators.ts';
import { followParents } from './followers.ts';
import { splitParents } from './inheritance.ts';
import { cutLoops, groupsInOrder } from './loops.ts';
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
  const bases = splitParents(set, reader.discriminators);
  listMappedMembers(reader.discriminators, set);
  cutLoops(set, reporter);
  completeDiscriminators(reader.discriminators, set, reporter);
  followParents(set, bases);
  for (const schema of set.unsettled)
    placing(set.originOf(schema).at, () => checkType(schema, set, reporter));
  for (const schema of set.unsettled)
    placing(set.originOf(schema).at, () => checkDefault(schema, set, reporter));
  // Any step may add definitions, so they are listed only when all steps are done.
  return { set, order: groupsInOrder(set).flat() };
}
