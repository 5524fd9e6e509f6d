import { GENERATED_NOTICE, type OutputFile } from '@gen/core';
import { HEADER } from '../syntax/file.ts';
import { render } from '../templates.ts';

const PRIVATE_KEY = '"x-env-vars"';

/** The package that embeds the description. */
export function descriptionFiles(folder: string, document: string): OutputFile[] {
  const members = published(document)
    .trim()
    .slice(1)
    .replace(/^\r?\n/, '');
  return [
    {
      path: `${folder}/openapi/openapi.go`,
      content: HEADER + render('scaffold/openapi', {}),
      owner: 'gen',
    },
    {
      path: `${folder}/openapi/openapi.json`,
      content: `{ "$comment": "${GENERATED_NOTICE}",\n${members}\n`,
      owner: 'gen',
    },
  ];
}

/** A server's settings are no part of its API, and a default may be a secret. They are cut from the text, so numbers stay exact. */
function published(json: string): string {
  if (!json.includes(PRIVATE_KEY)) return json;
  const members: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]/g)) {
    if (depth === 1 && (token === ',' || token === '}')) members.push(json.slice(start, index));
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
    if (depth === 1 && (token === ',' || token === '{')) start = index + 1;
  }
  const kept = members.filter((member) => !member.trimStart().startsWith(PRIVATE_KEY));
  return `{${kept.join(',').trimEnd()}\n}`;
}
