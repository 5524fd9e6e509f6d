import jsonPath, { type JSONValue } from 'json-p3';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Place } from '../../base/ir/common.ts';
import { closest } from '../../base/names/closest.ts';
import { isFields } from '../../base/values/fields.ts';
import { Cursor } from '../parse/cursor.ts';
import type { ReadLimits } from '../parse/limits.ts';
import type { Source } from '../parse/source.ts';
import { carrySpellings, spellingOf } from '../parse/spellings.ts';
import { Draft, Mismatch, type Path } from './draft.ts';

const ACTION_KEYS = ['target', 'description', 'update', 'copy', 'remove'];

interface Match {
  readonly location: Path;
  readonly value: unknown;
}

/** Nothing, if the expression has a fault. */
type Select = (expression: Cursor) => Match[] | undefined;

/** Applies overlays of version 1.0 and 1.1, in order. */
export function applyOverlays(
  description: Source,
  overlays: readonly Source[],
  limits: ReadLimits,
): { value: unknown; diagnostics: Diagnostic[]; originOf: (place: Place) => Place } {
  const draft = new Draft(description.value, description.name);
  const reporter = new Reporter();
  const paths = new jsonPath.JSONPathEnvironment({ maxRecursionDepth: limits.nesting + 1 });
  const select: Select = (at) => {
    try {
      if (typeof at.value !== 'string') throw new TypeError('it is no text');
      const { nodes } = paths.query(at.value, draft.value as JSONValue);
      return [...new Map(nodes.map((node) => [JSON.stringify(node.location), node])).values()];
    } catch (error) {
      const message = `This should be a JSONPath expression, but: ${(error as Error).message}.`;
      return void reporter.report('invalid-overlay', at, message);
    }
  };

  for (const overlay of overlays)
    for (const action of actionsOf(new Cursor(overlay.value, overlay), reporter))
      applyAction(action, draft, select, reporter);
  return {
    value: draft.value,
    diagnostics: reporter.diagnostics,
    originOf: (place) => draft.originOf(place),
  };
}

function actionsOf(root: Cursor, reporter: Reporter): Cursor[] {
  const refuse = (at: Cursor, message: string): [] => {
    reporter.report('invalid-overlay', at, message);
    return [];
  };
  const [version, actions] = [root.get('overlay'), root.get('actions')];
  if (!version.exists) return refuse(root, 'This is no overlay: it has no "overlay" field.');
  if (!/^1(\.[01](\.\d+)?)?$/.test(String(version.value)))
    return refuse(version, 'Gen reads overlays of version 1.0 and 1.1.');
  if (!Array.isArray(actions.value)) return refuse(actions, '"actions" should be a list.');
  return actions.items().flatMap((action) => {
    if (!isFields(action.value) || !action.get('target').exists)
      return refuse(action, 'An action should be an object with a "target".');
    const unknown = Object.keys(action.value).find(
      (key) => !ACTION_KEYS.includes(key) && !key.startsWith('x-'),
    );
    if (unknown === undefined) return [action];
    const near = closest(unknown, ACTION_KEYS);
    return refuse(
      action.get(unknown),
      `An action has no "${unknown}".${near === undefined ? '' : ` Did you mean "${near}"?`}`,
    );
  });
}

function applyAction(action: Cursor, draft: Draft, select: Select, reporter: Reporter): void {
  const target = action.get('target');
  const matches = select(target);
  if (!matches) return;
  if (matches.length === 0)
    return reporter.report('idle-overlay-action', target, 'This action matches nothing.');
  // Inner nodes before outer ones, and later items before earlier ones, so that no path goes stale.
  const paths = matches.map(({ location }) => location).sort((a, b) => comparePaths(b, a));

  if (action.peek('remove') === true) {
    if (paths.some((path) => path.length === 0))
      return reporter.report('invalid-overlay', target, "The whole description can't be removed.");
    return paths.forEach((path) => draft.remove(path));
  }
  const [update, copy] = [action.get('update'), action.get('copy')];
  let { value, place } = update;
  let spelling = spellingOf(action.value, 'update');
  if (copy.exists) {
    if (update.exists)
      return reporter.report(
        'invalid-overlay',
        copy,
        'An action can\'t have both "update" and "copy".',
      );
    const sources = select(copy);
    const [source] = sources ?? [];
    if (sources && sources.length !== 1)
      reporter.report(
        'invalid-overlay',
        copy,
        `This should select one node, not ${sources.length}.`,
      );
    if (!source || sources?.length !== 1) return;
    [value, place] = [draft.snapshot(source.value), draft.originAt(source.location)];
    spelling = draft.spellingAt(source.location);
  }
  if (value === undefined)
    return reporter.report(
      'idle-overlay-action',
      action,
      'This action has no "update", "copy" or "remove: true".',
    );
  try {
    // Each target gets its own, or the types that are made from them would share a name.
    for (const path of paths)
      draft.update(path, carrySpellings(value, structuredClone(value)), { place, spelling });
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    reporter.report('invalid-overlay', copy.exists ? copy : update, error.message);
  }
}

function comparePaths(one: Path, other: Path): number {
  const index = one.findIndex((key, at) => at < other.length && key !== other[at]);
  if (index === -1) return one.length - other.length;
  return (one[index] as string) < (other[index] as string) ? -1 : 1;
}
