import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const folderOf = (name: string): string =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

/** A `fetch` that asks no network: the suite's remote schemas are in its folder, and the meta-schemas come with Ajv. */
export function offlineFetch(suite: string): typeof fetch {
  const files: [RegExp, string][] = [
    [/^http:\/\/localhost:1234\/(.*)$/, join(suite, 'remotes/$1')],
    [
      /^https:\/\/json-schema\.org\/draft\/2020-12\/(.*)$/,
      join(folderOf('ajv'), 'dist/refs/json-schema-2020-12/$1.json'),
    ],
    [
      /^http:\/\/json-schema\.org\/draft-04\/schema$/,
      join(folderOf('ajv-draft-04'), 'dist/refs/json-schema-draft-04.json'),
    ],
  ];
  return (input) => {
    const { url } = new Request(input);
    const [pattern = '', path = ''] = files.find(([address]) => address.test(url)) ?? [];
    const file = path && url.replace(pattern, path);
    return Promise.resolve(
      existsSync(file) ? new Response(readFileSync(file)) : new Response(null, { status: 404 }),
    );
  };
}
