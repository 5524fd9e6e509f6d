import { chooseMediaType } from '../media-choice.ts';
import { defaultMediaType, essenceOf, isJsonType, matchMediaType } from '../media-type.ts';
import type { ClientContents } from './operation.ts';

/** The declared media type that a response is read as. Servers are looser than their descriptions. */
export function matchResponse(contents: ClientContents, contentType: string): string | undefined {
  const essence = essenceOf(contentType);
  if (!essence) return defaultMediaType(contents);
  const keys = Object.keys(contents);
  const parameters = contentType.replace(/^[^;]*/, '');
  // Parameters select among the versions of one media type, and spoil no other match.
  const versionOf = (key: string | undefined): string | undefined => {
    const versions = keys.filter((other) => essenceOf(other) === essenceOf(key ?? ''));
    return versions.length > 1
      ? chooseMediaType(contents, essenceOf(key ?? '') + parameters)
      : versions[0];
  };
  const byEssence = (kept: readonly string[]): ClientContents =>
    Object.fromEntries(kept.map((key) => [essenceOf(key), contents[key] ?? {}]));

  const match = matchMediaType(byEssence(keys), essence);
  const json = byEssence(isJsonType(essence) ? keys.filter((key) => !contents[key]?.as) : []);
  const xml = /[/+]xml$/.test(essence)
    ? keys.find((key) => contents[key]?.as === 'xml')
    : undefined;
  const files = keys.filter((key) => contents[key]?.as === 'binary');
  return versionOf(
    (match === '*/*' ? undefined : match) ??
      defaultMediaType(json) ??
      xml ??
      match ??
      files.find((key) => essenceOf(key) === 'application/octet-stream') ??
      files.find((key) => key.startsWith(essence.replace(/\/.*/, '/'))) ??
      files[0],
  );
}
