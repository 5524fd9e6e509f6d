import { posix } from 'node:path';
import type { OutputFile, Revision, UserFiles } from '@gen/core';
import { moduleAt, specifierOf } from '../link/paths.ts';
import { reviseStubs, wordsOf, type GrowingFile } from './revise.ts';
import type { Scaffold } from './scaffold.ts';

/** Hands the API to an existing app, or says how. `wiring` is the path of the file that exports it. */
export type Mount = (user: UserFiles, wiring: string) => Revision | Promise<Revision>;

const APP = 'src/app.ts';
const RELATIVE = /(?<=^(?:import [^;']*|declare module )')\.[^'\n]*(?=')/gm;

/** A whole project's stubs and `app.ts`, moved into one folder of an existing app, whose own names they must not take. */
export function mountedScaffold(
  stubs: readonly OutputFile[],
  stubsGrowing: readonly GrowingFile[],
  folder: string,
  mount: Mount | undefined,
  readsTables: 'all' | 'some' | 'none' = 'none',
): Scaffold {
  const placeOf = (path: string): string =>
    posix.join(folder, path === APP ? 'wiring.ts' : path.slice('src/'.length));
  const paths = new Set(stubs.map(({ path }) => path));
  const files = stubs.map(({ path, content, ...rest }) => ({
    ...rest,
    path: placeOf(path),
    content: content.replace(RELATIVE, (specifier) => {
      const target = `${moduleAt(path, specifier)}.ts`;
      const moved = specifierOf(
        placeOf(path),
        (paths.has(target) ? placeOf(target) : target).slice(0, -3),
      );
      return specifier.endsWith('.js') ? moved : moved.slice(0, -3);
    }),
  }));
  const growing = stubsGrowing.map((one) => ({ ...one, path: placeOf(one.path) }));
  const wiring = placeOf(APP);
  const nextStep = {
    all: `The handlers in ${folder} read the tables. Set DATABASE_URL before you start the app.`,
    some: `Set DATABASE_URL for the handlers that read tables, and write the others in ${folder}. Until you do, they answer 501.`,
    none: `Write the handlers in ${folder}. Until you do, they answer 501.`,
  }[readsTables];
  return {
    files,
    growing,
    place: (fresh) => ({
      revise: (user) =>
        files.some(({ path }) => isStub(path, user)) ||
        obstacleTo(files, growing, wiring, user) === undefined
          ? reviseStubs(growing, fresh, user)
          : { files: [], notes: [] },
      async mount(user) {
        const refusal = obstacleTo(files, growing, wiring, user);
        if (refusal !== undefined) return { files: [], notes: [refusal] };
        const missing = files.filter(({ path }) => user.read(path) === undefined);
        const grown = await reviseStubs(
          growing.filter((one) => !missing.some(({ path }) => path === one.path)),
          fresh,
          user,
        );
        const mounted = await mount?.(user, wiring);
        return {
          files: [
            ...missing.map(({ path }) => ({ path, content: fresh.get(path) as string })),
            ...grown.files,
            ...(mounted?.files ?? []),
          ],
          notes: [...grown.notes, ...(mounted?.notes ?? []), nextStep],
        };
      },
    }),
  };
}

/** Whether a file is there, and has to do with the generated code. */
function isStub(path: string, user: UserFiles): boolean {
  return /\/generated\b|\btables\.|NotImplementedError/.test(user.read(path) ?? '');
}

/** Handlers that implement the user's own interface need nothing of the generated code. */
function isImplementation({ path, holders }: GrowingFile, user: UserFiles): boolean {
  const words = wordsOf(user.read(path));
  return holders.some(
    (one) => one.kind === 'implementation' && words.has(one.name) && words.has(one.type),
  );
}

function obstacleTo(
  files: readonly OutputFile[],
  growing: readonly GrowingFile[],
  wiring: string,
  user: UserFiles,
): string | undefined {
  const written = growing.filter((one) => isImplementation(one, user)).map(({ path }) => path);
  const foreign = files.find(
    ({ path }) => user.read(path) !== undefined && !isStub(path, user) && !written.includes(path),
  );
  if (foreign)
    return `${foreign.path} is yours, so no stub was written. Run this again with another --stubsFolder, and with --force.`;
  const isWiring = (path: string): boolean =>
    /(?<!\.test|\.spec)\.ts$/.test(path) &&
    isStub(path, user) &&
    /\b(ApiModule\s*\.register|createApi)\(/.test(user.read(path) ?? '');
  const other = user.read(wiring) === undefined ? user.list('src').find(isWiring) : undefined;
  return (
    other &&
    `${other} mounts the API already, so no stub was written. Move its wiring to ${wiring}, and it grows from then on.`
  );
}
