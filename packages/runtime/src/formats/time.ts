// RFC 3339.

const DAY = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)`;
const DATE = new RegExp(`^${DAY}$`);
const TIME = new RegExp(`^${CLOCK}$`);
const DATE_TIME = new RegExp(`^${DAY}[Tt]${CLOCK}$`);
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MINUTES_IN_DAY = 24 * 60;

export function isDate(text: string): boolean {
  return DATE.test(text) && isInMonth(text);
}

export function isTime(text: string): boolean {
  return TIME.test(text) && hasRealSecond(text, 0);
}

export function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && isInMonth(text) && hasRealSecond(text, '2030-01-31T'.length);
}

/** The units stand in their order, and none is skipped between two others. */
export function isDuration(text: string): boolean {
  return /^P(?:nW|(?=.)(?:nY|nYnM|nYnMnD|nM|nMnD|nD)?(?:T(?:nH|nHnM|nHnMnS|nM|nMnS|nS))?)$/.test(
    text.includes('n') ? '' : text.replace(/\d+/g, 'n'),
  );
}

function isInMonth(date: string): boolean {
  const day = pairAt(date, 8);
  if (day <= 28 || day <= (DAYS_IN_MONTH[pairAt(date, 5) - 1] as number)) return true;
  const year = Number(date.slice(0, 4));
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** A leap second is the last of a day in UTC. */
function hasRealSecond(text: string, start: number): boolean {
  if (pairAt(text, start + 6) < 60) return true;
  const minutesAt = (index: number): number => pairAt(text, index) * 60 + pairAt(text, index + 3);
  const sign = /z$/i.test(text) ? 0 : text[text.length - 6] === '-' ? -1 : 1;
  const offset = sign && sign * minutesAt(text.length - 5);
  return (minutesAt(start) - offset + 1) % MINUTES_IN_DAY === 0;
}

function pairAt(text: string, index: number): number {
  return (text.charCodeAt(index) - 0x30) * 10 + text.charCodeAt(index + 1) - 0x30;
}
