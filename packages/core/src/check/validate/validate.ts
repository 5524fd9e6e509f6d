import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { Reporter } from '../../base/diagnostics/reporter.ts';
import type { JsonType } from '../../base/ir/schema.ts';
import type { Fields } from '../../base/values/fields.ts';
import { readDocument, readingContext } from '../../read/operations/document.ts';
import { fitsType } from '../../read/schema/scalars.ts';
import { settleSchemas } from '../../read/schema/settle.ts';
import { walk, type WalkedNode, type Written } from '../../read/walk/walk.ts';
import { checkClosedParts, checkPaths, checkQuerystrings, checkSecurity } from './meaning.ts';
import { StructureCheck } from './structure.ts';
import { ValueCheck } from './values.ts';

/** The flaws that reading forgives, that the specification does not, and that no other check finds. */
const FROM_READING = new Set([
  'duplicate-operation-id',
  'duplicate-parameter',
  'path-parameter-mismatch',
]);

/** All that is wrong with a description. `ofLoading` has what was found so far, and is what its resolver reports to. */
export function faultsOf(written: Written, ofLoading: Reporter): Diagnostic[] {
  const [faults, ofReading] = [new Reporter(), new Reporter()];
  const context = readingContext(written, ofReading, true);
  const draft = readDocument(context);
  const structure = new StructureCheck(written, faults);
  const values = new ValueCheck(context);

  walk(written, {
    node(node) {
      if (!structure.node(node) && node.kind === 'schema') return;
      values.collect(node);
      if (node.kind === 'document' || node.kind === 'operation')
        checkSecurity(node.at, context, faults);
      else checkKeywords(node, faults);
    },
    reference: (holder, target) => structure.reference(holder, target),
    mapping: (entry, target) =>
      target ||
      faults.report('dangling-mapping', entry, `"${String(entry.value)}" leads to no schema.`),
  });
  const { set } = settleSchemas(context.schemas);
  checkPaths(written.root, faults);
  checkQuerystrings(draft, faults);
  checkClosedParts(set, faults);

  // A schema with a broken reference would fail values that are right.
  const isWhole = !ofLoading.diagnostics.some(({ severity }) => severity === 'error');
  if (isWhole) values.check(faults);
  const own = faults.diagnostics;
  // A parameter that is broken in itself is no mismatch as well.
  const isConsequence = ({ code, place }: Diagnostic): boolean =>
    code !== 'duplicate-operation-id' &&
    (!isWhole ||
      own.some(
        (other) =>
          /^invalid-(structure|reference)$/.test(other.code) &&
          other.place?.pointer.startsWith(
            `${place?.pointer}/${code === 'duplicate-parameter' ? '' : 'parameters/'}`,
          ),
      ));
  const read = ofReading.diagnostics.filter(
    (one) => one.severity === 'error' || (FROM_READING.has(one.code) && !isConsequence(one)),
  );
  return [
    ...ofLoading.diagnostics,
    ...[...own, ...read].map((one): Diagnostic => ({
      ...one,
      severity: 'error',
      message: one.message.replace(/(, so |; the first).*\.$/, '.'),
    })),
  ];
}

/** Of a schema, or of what has a schema's keywords in Swagger 2.0. */
function checkKeywords({ at }: WalkedNode, faults: Reporter): void {
  const { type, format, pattern } = at.value as Fields;
  if (
    typeof format === 'string' &&
    type !== undefined &&
    type !== 'file' &&
    !fitsType(format, [type].flat() as JsonType[])
  )
    faults.report(
      'format-mismatch',
      at.get('format'),
      `The format ${format} does not fit the type ${([type].flat() as string[]).join(' or ')}.`,
    );
  if (typeof pattern === 'string' && !['u', ''].some((flags) => isPattern(pattern, flags)))
    faults.report(
      'invalid-pattern',
      at.get('pattern'),
      'This is no regular expression of JavaScript.',
    );
}

function isPattern(source: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}
