export const FORM = 'application/x-www-form-urlencoded';

/** `Application/JSON; charset=utf-8` gives `application/json`. Nothing, if it is no media type. */
export function essenceOf(written: string): string | undefined {
  const essence = written.split(/[;,]/, 1)[0]?.trim().toLowerCase() ?? '';
  if (essence === '*') return '*/*';
  return /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+$/.test(essence) ? essence : undefined;
}

export function isJson(mediaType: string): boolean {
  return /[/+]json$|\/x-(?:amz-)?json(?:-[\d.]+)?$/.test(mediaType);
}

export function isXml(mediaType: string): boolean {
  return /[/+]xml$/.test(mediaType);
}

/** Whether it is a sequence of JSON values. */
export function isJsonLines(mediaType: string): boolean {
  return /\/(?:x-)?(?:jsonl|jsonlines|json-lines|ndjson)$|[/+]json-seq$|\+ndjson$/.test(mediaType);
}

const PARAMETER = /;\s*([\w!#$&^.+-]+)\s*=\s*(?:"([^"]*)"|([^;,]*))\s*/y;
/** These belong to one message, and say nothing about a body's type. */
const OF_ONE_MESSAGE = new Set(['boundary', 'q']);

/**
 * `Text/CSV;Header="present"` gives `; header=present`. `unread` is what is no parameter, or has a
 * value that would need escapes.
 */
export function parametersOf(written: string): { parameters: string; unread: string } {
  let [parameters, unread] = ['', ''];
  let offset = written.search(/[;,]|$/);
  for (let match; (PARAMETER.lastIndex = offset), (match = PARAMETER.exec(written));) {
    offset = PARAMETER.lastIndex;
    const [whole, name = '', quoted, bare = ''] = match;
    const value = quoted ?? bare.trim();
    if (OF_ONE_MESSAGE.has(name.toLowerCase()) || value === '*') continue;
    if (/[^ -~]|["\\`{}*]|^$/.test(value)) unread += whole;
    else
      parameters += `; ${name.toLowerCase()}=${/^[\w!#$%&'^.+|~-]+$/.test(value) ? value : `"${value}"`}`;
  }
  return { parameters, unread: (unread + written.slice(offset)).replace(/^[\s;,]+|[\s;,]+$/g, '') };
}
