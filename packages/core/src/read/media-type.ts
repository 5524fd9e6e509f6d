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

/** Whether it is a sequence of JSON values. */
export function isJsonLines(mediaType: string): boolean {
  return /\/(?:x-)?(?:jsonl|jsonlines|json-lines|ndjson)$|[/+]json-seq$|\+ndjson$/.test(mediaType);
}
