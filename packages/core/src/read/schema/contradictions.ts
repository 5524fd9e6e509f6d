import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { choicesOf, conjuncts, intersectTypes, typesOf } from './inspect.ts';
import type { OpenSchema, SchemaSet } from './schema-set.ts';

/**
 * Drops a `type` that what stands beside it rules out. Tools write `type: object` next to any
 * `allOf` or `oneOf`, also one of strings; taken at its word, no value could pass.
 */
export function checkType(schema: OpenSchema, set: SchemaSet, reporter: Reporter): void {
  if (!(schema.$ref ?? schema.allOf ?? schema.oneOf ?? schema.anyOf)) return;
  const own = typesOf(schema)?.filter((type) => type !== 'null');
  if (!own?.length) return;
  const excludes = (other: Schema): boolean =>
    conjuncts([other], set).some((part) => intersectTypes(own, typesOf(part) ?? own).length === 0);
  const isBoilerplate = own.length === 1 && own[0] === 'object' && !schema.properties;
  if (
    excludes(schema) ||
    choicesOf(schema).some((branches) =>
      isBoilerplate ? branches.some(excludes) : branches.every(excludes),
    )
  ) {
    reporter.report(
      'contradictory-type',
      set.originOf(schema).at.get('type'),
      `The type ${own.join(' or ')} contradicts the schemas beside it, so it is ignored.`,
    );
    delete schema.type;
  }
}
