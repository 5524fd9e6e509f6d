/** Like `JSON.stringify`, but a `bigint` is written as the exact number that it is. */
export function stringifyJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, null, indent);
  } catch {
    const mark = uniqueMark();
    const marked = JSON.stringify(
      value,
      (_key, part: unknown) => (typeof part === 'bigint' ? `${mark}${part}` : part),
      indent,
    );
    return marked.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
  }
}

/** A prefix that no string in the data can be made to have. */
export function uniqueMark(): string {
  return `n${crypto.getRandomValues(new Uint32Array(4)).join('x')}n`;
}
