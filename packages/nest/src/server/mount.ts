import type { Revision, UserFiles } from '@gen/core';
import { addToDecorator, type ServerSettings } from '@gen/typescript';

const EXPORTED = 'apiModule';

/** Adds the API to the imports of `AppModule`. `wiring` is the path of the file that exports it. */
export async function mountInAppModule(
  user: UserFiles,
  wiring: string,
  { importEnding }: ServerSettings,
): Promise<Revision> {
  const sources = user.list('src').filter((path) => /(?<!\.test|\.spec)\.ts$/.test(path));
  const having = (sign: RegExp): string[] =>
    sources.filter((path) => sign.test(user.read(path) ?? ''));
  if (having(/\bapiModule\b/).some((path) => path !== wiring)) return { files: [], notes: [] };

  const [path, other] = having(/\bclass AppModule\b/);
  const content =
    path !== undefined && other === undefined
      ? await addToDecorator(user.read(path) as string, {
          path,
          className: 'AppModule',
          list: 'imports',
          name: EXPORTED,
          from: wiring,
          importEnding,
        })
      : undefined;
  return path === undefined || content === undefined
    ? {
        files: [],
        notes: [
          `To serve the API, add ${EXPORTED} from ${wiring} to the imports of your root module.`,
        ],
      }
    : { files: [{ path, content }], notes: [`${path} now imports the API.`] };
}
