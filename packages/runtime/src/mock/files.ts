import { getOwn, isFields } from '../data.ts';
import type { Content } from '../operation.ts';

const USUAL_TYPES: Readonly<Record<string, string>> = {
  'image/*': 'image/png',
  'audio/*': 'audio/mpeg',
  'video/*': 'video/mp4',
  'text/*': 'text/plain',
};

/** Gives each file of a sample form a media type that its part may have. */
export function withTypedFiles(form: unknown, encoding: Content['encoding']): unknown {
  if (!encoding || !isFields(form)) return form;
  const typed = (value: unknown, listed: string | undefined): unknown => {
    if (Array.isArray(value)) return value.map((item) => typed(item, listed));
    if (!(value instanceof File) || listed === undefined || listed === '*/*') return value;
    const type = getOwn(USUAL_TYPES, listed) ?? listed.replace('*', 'octet-stream');
    return new File([value], value.name, { type, lastModified: value.lastModified });
  };
  return Object.fromEntries(
    Object.entries(form).map(([name, value]) => [
      name,
      typed(value, getOwn(encoding, name)?.mediaTypes?.[0]),
    ]),
  );
}
