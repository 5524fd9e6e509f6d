import { offsetsIn } from '../../base/diagnostics/locate.ts';
import { isFields } from '../../base/values/fields.ts';
import type { Source } from './source.ts';

const FIELDS = [['openapi'], ['swagger'], ['info', 'version']] as const;

/** Gives a version that lacks its quotes the text that was written: as a number, `1.10` is `1.1`. Returns whether there was one. */
export function quoteVersions(source: Source): boolean {
  const unquoted = FIELDS.flatMap((path) => {
    const owner = path.length === 1 ? source.value : isFields(source.value) && source.value['info'];
    const key = path.at(-1) as string;
    return isFields(owner) && typeof owner[key] === 'number' ? [{ owner, key, path }] : [];
  });
  if (unquoted.length === 0) return false;
  const offsets = offsetsIn(
    source,
    unquoted.map(({ path }) => `/${path.join('/')}`),
  );
  for (const [index, { owner, key }] of unquoted.entries()) {
    const offset = offsets[index] as number;
    const written = /^[^:]*:\s*([-+\w.]+)/.exec(source.text.slice(offset, offset + 100))?.[1];
    Object.assign(owner, { [key]: Number(written) === owner[key] ? written : String(owner[key]) });
  }
  return true;
}
