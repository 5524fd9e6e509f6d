const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;
const LOOSE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([+-]\d\d)(?::?(\d\d))?)?)?$/i;
const HTTP_DATE = /^\w{3}, (\d\d) (\w{3}) (\d{4}) (\d\d:\d\d:\d\d) GMT$/;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Nothing, unless the text is a `date-time` as RFC 3339 writes it. */
export function parseDateTime(text: string): Date | undefined {
  return RFC_3339.test(text) ? parseLooseDateTime(text) : undefined;
}

/** Also takes what servers send in its place. A text with no zone is in UTC, so that it means the same everywhere. */
export function parseLooseDateTime(text: string): Date | undefined {
  // An engine's own parser takes the year 0001 for 2001.
  const ordered = text.replace(
    HTTP_DATE,
    (_, day: string, month: string, year: string, time: string) =>
      `${year}-${String(MONTHS.indexOf(month) + 1).padStart(2, '0')}-${day}T${time}`,
  );
  const [, day, clock = '00:00', second = '00', fraction = '', hours = '+00', minutes = '00'] =
    LOOSE.exec(ordered) ?? [];
  // Some engines roll 30 February over into March.
  if (!day || !validDate(day)?.toISOString().startsWith(day)) return undefined;
  // A `Date` has no leap seconds, and no less than milliseconds.
  const seconds = second === '60' ? '59.999' : `${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  return validDate(`${day}T${clock}:${seconds}${hours}:${minutes}`);
}

function validDate(text: string): Date | undefined {
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
