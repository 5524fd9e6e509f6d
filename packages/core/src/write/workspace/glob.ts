/** Whether a pattern with `*` and `**` matches a path. Both have forward slashes. */
export function matchesGlob(pattern: string, path: string): boolean {
  const source = pattern
    .replace(/^\.?\/|\/$/g, '')
    .replace(/[.+?^${}()|[\]\\]/g, '\\$&')
    .replace(/\*\*\/|\*\*?/g, (stars) => ({ '*': '[^/]*', '**': '.*' })[stars] ?? '(?:.*/)?');
  return new RegExp(`^${source}$`).test(path);
}

/** Whether a pattern matches a folder, one above it, or all that is in it. */
export function coversFolder(pattern: string, folder: string): boolean {
  const names = folder.split('/');
  const stem = pattern.replace(/\/\*\*(\/\*)?$/, '');
  return names.some((_, index) => matchesGlob(stem, names.slice(0, index + 1).join('/')));
}

/** The same for the lines of a file such as `.gitignore`. */
export function isIgnoredBy(text: string, folder: string): boolean {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => /^[^#!]/.test(line))
    .some((line) => coversFolder(/\/./.test(line) ? line : `**/${line}`, folder));
}
