import { posix } from 'node:path';
import type { Revision, UserFiles } from '@gen/core';
import { moduleAt } from '../link/paths.ts';
import { growInputs, inputNames, mixesInputs, type Growth, type IsNewInput } from './inputs.ts';
import { applyInsertions, importInsertions, memberInsertions, sourceOf } from './insertions.ts';
import { outlineOf, type Block, type Holder, type Member, type Outline } from './outline.ts';

/** One of the user's files that grows with the description. */
export interface GrowingFile {
  readonly path: string;
  readonly holders: readonly Holder[];
  /** A name that shows in whichever source has taken over this file's job. Without one, a missing file is never written again. */
  readonly sign?: string;
  /** Present where the methods that it has already gain the new parts of their requests. */
  readonly isNewInput?: IsNewInput;
  /** The parameters that a method has lost since the last run. */
  readonly goneInputs?: (method: string) => readonly string[];
  /** The file of tests that is written with this one, and gains a line with each stub. */
  readonly tests?: { readonly path: string; readonly lineFor: (name: string) => string };
}

type RevisedFile = Revision['files'][number];

const HANDLER_TYPE =
  /Request\s*[,)]|Response(\s*>|\[['"]body['"]\]\s*[>{])|\bVerdict<|\bParameters<[^[]+\[['"]/;

/**
 * Adds to the user's files what a fresh scaffold has and they lack. What can't be added safely is
 * printed. In `growing`, a file comes before those that use it.
 *
 * A run may be killed after any file, and the next must then decide the same about the rest. A name
 * that shows in a source is taken as dealt with, so a file is changed before those that it uses, and
 * new files come last. Tests come before their stubs, since a missing stub is what adds a line.
 */
export async function reviseStubs(
  growing: readonly GrowingFile[],
  scaffold: ReadonlyMap<string, string>,
  user: UserFiles,
): Promise<Revision> {
  const changed: RevisedFile[] = [];
  const created: RevisedFile[] = [];
  const notes: string[] = [];
  let mentions: Map<string, string[]> | undefined;
  const filesWith = (word: string): string[] => (mentions ??= mentionsIn(user)).get(word) ?? [];

  for (const [index, { path, holders, sign, tests, isNewInput, goneInputs }] of growing.entries()) {
    const [freshText, text] = [scaffold.get(path) as string, user.read(path)];
    if (text?.replaceAll('\r\n', '\n') === freshText) continue;
    if (text === undefined && sign !== undefined && filesWith(sign).length === 0) {
      for (const one of tests ? [tests.path, path] : [path])
        if (user.read(one) === undefined)
          created.push({ path: one, content: scaffold.get(one) as string });
      continue;
    }

    // A call that the scaffold itself makes is no sign that a member was written elsewhere.
    const isCaller = (other: string, word: string): boolean =>
      growing.slice(index + 1).some((later) => later.path === other) &&
      wordsOf(scaffold.get(other)).has(word);
    const isMentioned = (word: string): boolean =>
      filesWith(word).some((other) => !isCaller(other, word));
    const fresh = (await outlineOf(freshText)) as Outline;
    // A character that could not be decoded would be written back as another.
    const file = text === undefined || text.includes('\ufffd') ? undefined : await outlineOf(text);
    const growth: Growth = { insertions: [], spans: [] };
    const { insertions } = growth;
    const added: Member[] = [];
    for (const holder of holders) {
      const wanted = fresh.find(holder);
      const block = file?.find(holder);
      const missing = (wanted?.members ?? []).filter((member) =>
        isMissing(member, holder, block, fresh, isMentioned),
      );
      for (const member of wanted?.members ?? []) {
        const own = block?.members.find(({ name }) => name === member.name);
        const isNew = (name: string): boolean => isNewInput?.(member.name ?? '', name) ?? false;
        if (!file || !own || !isNewInput) continue;
        growInputs(member, own, { fresh, file, isNew, growth });
        for (const name of goneInputs?.(member.name ?? '') ?? [])
          if (inputNames(own).includes(name))
            notes.push(
              `${path}: ${member.name} no longer has the parameter ${name}. Remove it from its input.`,
            );
        if (mixesInputs(member, own))
          notes.push(
            `${path}: two inputs of ${member.name} have the same name, so one would hide the other. Pass them apart, and change the service's input to match:\n\n${sourceOf(member, fresh)}\n`,
          );
      }
      const sources = missing.map((member) => sourceOf(member, fresh));
      if (file && block && wanted) {
        const gone = leftovers(block, wanted, holder, file);
        const kept = block.members.filter((member) => !gone.includes(member));
        const isGroup = holder.kind === 'handlers';
        for (const member of gone) {
          const stale = isGroup
            ? filesWiredBy(member, kept, path, file)
                .filter((one) => !scaffold.has(one))
                .flatMap((one) => [one, one.replace(/\.ts$/, '.test.ts')])
                .filter((one) => user.read(one) !== undefined)
            : [];
          notes.push(
            `${path}: ${isGroup ? 'the group ' : ''}${member.name} is no longer in the description. Remove it when you no longer need it${stale.length > 0 ? `, along with ${stale.join(', ').replace(/, (?=[^,]*$)/, ' and ')}` : ''}.`,
          );
        }
      }
      if (
        missing.length === 0 ||
        (holder.kind === 'interface' &&
          holder.needs &&
          !(block && file?.declared.has(holder.needs)))
      )
        continue;
      if (file && block) {
        insertions.push(
          ...memberInsertions(
            sources,
            block,
            file,
            holder.kind === 'options'
              ? block.members.find(({ name }) => name === 'handlers')
              : undefined,
          ),
        );
        added.push(...missing);
      } else {
        const obstacle =
          text === undefined
            ? 'is not there'
            : file
              ? 'no longer has the place for this'
              : "can't be parsed";
        const end = wanted?.hasCommas ? ',' : '';
        notes.push(
          `${path} ${obstacle}, so add this where it belongs:\n\n${sources.map((source) => source + end).join('\n\n')}\n`,
        );
      }
    }
    if (!file || insertions.length === 0) continue;
    const content = applyInsertions(file.text, [
      ...importInsertions([...added, ...growth.spans], fresh, file),
      ...insertions,
    ]);
    changed.unshift(...(tests ? withTestLines(tests, added, user) : []), { path, content });
  }
  return { files: [...changed, ...created], notes };
}

/** The file of tests with a line for each new stub, unless it has them all. */
function withTestLines(
  { path, lineFor }: NonNullable<GrowingFile['tests']>,
  added: readonly Member[],
  user: UserFiles,
): RevisedFile[] {
  const text = user.read(path);
  if (!text?.includes('testOperation') || text.includes('\ufffd')) return [];
  const calls = text.matchAll(/\btestOperation\(\s*['"`]([^'"`]+)/g);
  const tested = new Set([...calls].map(([, name]) => name));
  const missing = added.flatMap(({ name = '' }) => (tested.has(name) ? [] : lineFor(name)));
  if (missing.length === 0) return [];
  const lines = `${text.endsWith('\n') ? '' : '\n'}${missing.join('')}`;
  return [
    { path, content: text + (text.includes('\r\n') ? lines.replaceAll('\n', '\r\n') : lines) },
  ];
}

function isMissing(
  member: Member,
  holder: Holder,
  block: Block | undefined,
  fresh: Outline,
  isMentioned: (word: string) => boolean,
): boolean {
  const { name } = member;
  // Of the options, the user may have removed any other on purpose.
  if (
    name === undefined ||
    name === 'constructor' ||
    (holder.kind === 'options' && name !== 'authenticators')
  )
    return false;
  if (block?.members.some((other) => other.name === name)) return false;
  if (block && !block.isOpen) return true;
  // It may have been written somewhere else. Wiring is known by what it wires, as a group's name is a common word.
  const last = fresh.identifiers
    .filter(({ start }) => start >= member.start && start < member.end)
    .toSorted((a, b) => a.start - b.start)
    .at(-1);
  return !isMentioned(holder.kind === 'handlers' ? (last?.name ?? name) : name);
}

/** The handlers and the wiring that the description no longer asks for. */
function leftovers(block: Block, wanted: Block, holder: Holder, { text }: Outline): Member[] {
  if (holder.kind !== 'implementation' && holder.kind !== 'handlers') return [];
  // A class may have methods of its own, and only their types tell them from handlers.
  const isOurs = ({ start, end }: Member): boolean =>
    block.hasCommas || HANDLER_TYPE.test(text.slice(start, end));
  return block.members.filter(
    (member) =>
      member.name !== undefined &&
      member.isPublicMethod &&
      isOurs(member) &&
      !wanted.members.some(({ name }) => name === member.name),
  );
}

/** The files of the handlers and the service that one group's wiring uses, and no group that is `kept`. */
function filesWiredBy(
  group: Member,
  kept: readonly Member[],
  path: string,
  { text }: Outline,
): string[] {
  const uses = ({ start, end }: Member, name: string): boolean =>
    wordsOf(text.slice(start, end)).has(name);
  return [...text.matchAll(/^import\s*\{([^}]*)\}\s*from\s*['"](\.[^'"]*)/gm)]
    .filter(([, list]) => {
      const names = [...wordsOf(list)];
      return (
        names.some((name) => /(Handlers|Adapter|Service)$/.test(name) && uses(group, name)) &&
        !names.some((name) => kept.some((other) => uses(other, name)))
      );
    })
    .map(([, , specifier = '']) => `${moduleAt(path, specifier)}.ts`)
    .filter((one) => /\/(handlers|domain)$/.test(posix.dirname(one)));
}

/** The user's sources that have each word. */
function mentionsIn(user: UserFiles): Map<string, string[]> {
  const mentions = new Map<string, string[]>();
  for (const path of user.list('src').filter((one) => /(?<!\.test|\.spec)\.[cm]?tsx?$/.test(one)))
    for (const word of wordsOf(user.read(path))) {
      if (!mentions.has(word)) mentions.set(word, []);
      mentions.get(word)?.push(path);
    }
  return mentions;
}

export function wordsOf(text: string = ''): Set<string> {
  return new Set(text.match(/[\p{ID_Continue}$]+/gu));
}
