import { coversFolder } from './glob.ts';

const COMMENT = '// Generated code is not linted.';
/** A list of configs, or a call that takes them one by one. */
const OPENING = String.raw`\s*=?\s*(?:(?:defineConfig|\w+\.config)\((?:\s*\[)?|\[)`;
const EXPORT = String.raw`^(?:export default|module\.exports)`;

/** A flat config that ignores a folder too. Nothing, if it is written in a way that has no place for that. */
export function withEslintIgnore(text: string, folder: string): string | undefined {
  const lists = text.match(
    /\{\s*['"]?ignores['"]?:\s*\[[^\]]*\],?\s*\}|globalIgnores\(\s*\[[^\]]*\]/g,
  );
  const patterns = [...(lists ?? []).join().matchAll(/(['"])(.*?)\1/g)].map(
    ([, , one = '']) => one,
  );
  if (patterns.some((pattern) => coversFolder(pattern, folder))) return text;

  const quote = /from "|require\("/.test(text) ? '"' : "'";
  const literal =
    quote + folder.replace(/[*?[\]{}()!]/g, '\\$&').replace(/[\\'"]/g, '\\$&') + quote;
  const insert = (after: RegExpExecArray, added: string): string => {
    const at = after.index + after[0].length;
    return text.slice(0, at) + added + text.slice(at);
  };
  const own = new RegExp(String.raw`${COMMENT}\s*\{\s*ignores:\s*\[`).exec(text);
  if (own) return insert(own, `${literal}, `);

  const name = new RegExp(String.raw`${EXPORT}\s*=?\s*(\w+);?\s*$`, 'm').exec(text)?.[1];
  const start = name === undefined ? EXPORT : String.raw`^const ${name}\b(?::[^=]*)?`;
  const opening = new RegExp(start + OPENING, 'm').exec(text);
  if (!opening) return undefined;
  const rest = text.slice(opening.index + opening[0].length);
  const line = `${text.includes('\r\n') ? '\r\n' : '\n'}${/^\r?\n([ \t]+)/.exec(rest)?.[1] ?? '  '}`;
  const end = /^\r?\n/.test(rest) ? '' : line;
  return insert(opening, `${line}${COMMENT}${line}{ ignores: [${literal}] },${end}`);
}
