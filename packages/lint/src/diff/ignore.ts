import { closest, type DataFault, type DataFile, type Diagnostic } from '@gen/core';
import { isFields } from '@gen/runtime/data';
import { pointerTo } from '../config.ts';

const ID = /^[a-z]+(-[a-z]+)*-[\da-f]{10}$/;
const HINT =
  'Write "ignore:", and under it a list of entries, each with an "id" from gen diff and a "reason".';

interface Entry {
  readonly id: string;
  readonly reason: string;
}

/** Why an ignore file can't be used. */
export function faultsOf(file: DataFile): Diagnostic[] {
  // A file whose last entry has been removed is sound.
  if (file.diagnostics.length > 0)
    return file.diagnostics.filter(({ code }) => code !== 'empty-file');
  const faults = shapeFaults(file.value ?? {});
  return file.locate(
    faults.map(([pointer, message]) => [pointer, 'invalid-ignore-file', message, HINT]),
  );
}

/** Makes notes of the breaks that a sound file accepts, and warns of each entry that accepts none. */
export function applyIgnoreFile(file: DataFile, changes: readonly Diagnostic[]): Diagnostic[] {
  const entries = (file.value as { ignore?: Entry[] } | undefined)?.ignore ?? [];
  const reasons = new Map<string | undefined, string>(
    entries.map(({ id, reason }) => [id, reason]),
  );
  const breaks = new Set(
    changes.filter(({ severity }) => severity === 'error').map(({ id }) => id),
  );
  const stale = entries.flatMap(({ id }, index): DataFault[] =>
    breaks.has(id)
      ? []
      : [
          [
            `/ignore/${index}/id`,
            'stale-ignore',
            `No breaking change has the id ${id}.`,
            'Remove the entry.',
          ],
        ],
  );
  return [
    ...changes.map((change): Diagnostic => {
      const reason = change.severity === 'error' ? reasons.get(change.id) : undefined;
      return reason === undefined
        ? change
        : { ...change, severity: 'note', hint: `Accepted: ${reason.trim()}` };
    }),
    ...file.locate(stale).map((one): Diagnostic => ({ ...one, severity: 'warning' })),
  ];
}

type Fault = [pointer: string, message: string];

function shapeFaults(value: unknown): Fault[] {
  if (!isFields(value)) return [['', 'This should be an object with the key "ignore".']];
  const { version = 1, ignore } = value;
  if (typeof version === 'number' && version > 1)
    return [['/version', `This file has version ${version}, and this Gen reads up to 1.`]];
  const faults = unknownKeys(value, '', ['version', 'ignore']);
  if (version !== 1) faults.push(['/version', '"version" should be 1.']);
  const entries = ignore ?? [];
  if (!Array.isArray(entries)) return [...faults, ['/ignore', '"ignore" should be a list.']];

  const ids = new Set<unknown>();
  for (const [index, entry] of (entries as unknown[]).entries()) {
    const at = `/ignore/${index}`;
    if (!isFields(entry)) {
      faults.push([at, 'An entry should be an object with an "id" and a "reason".']);
      continue;
    }
    const { id, reason } = entry;
    faults.push(...unknownKeys(entry, at, ['id', 'reason']));
    if (typeof id !== 'string' || !ID.test(id))
      faults.push([
        id === undefined ? at : `${at}/id`,
        '"id" should be the id of a change, such as became-required-0123456789.',
      ]);
    else if (ids.size === ids.add(id).size) faults.push([`${at}/id`, `${id} is listed twice.`]);
    if (typeof reason !== 'string' || reason.trim() === '')
      faults.push([
        reason === undefined ? at : `${at}/reason`,
        '"reason" should say why the break is accepted.',
      ]);
  }
  return faults;
}

function unknownKeys(fields: object, at: string, known: readonly string[]): Fault[] {
  return Object.keys(fields)
    .filter((key) => !known.includes(key))
    .map((key) => {
      const near = closest(key, known);
      return [
        at + pointerTo([key]),
        `There is no key "${key}" here.${near ? ` Did you mean "${near}"?` : ''}`,
      ];
    });
}
