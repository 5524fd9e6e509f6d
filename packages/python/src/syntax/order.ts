// The orders in which Ruff wants imports and `__all__`.

const isDigit = (sign: string | undefined): boolean => sign !== undefined && /\d/.test(sign);

/** Runs of digits are compared as numbers, unless one starts with a zero. */
function naturally(left: string, right: string): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    if (left[at] === right[at]) continue;
    let start = at;
    while (isDigit(left[start - 1])) start--;
    const [one = '', other = ''] = [left, right].map((text) => /^\d*/.exec(text.slice(start))?.[0]);
    if (one && other && one !== other) {
      const isFraction = one.startsWith('0') || other.startsWith('0');
      return (isFraction ? 0 : one.length - other.length) || (one < other ? -1 : 1);
    }
    return (left.codePointAt(at) as number) - (right.codePointAt(at) as number);
  }
  return left.length - right.length;
}

/** Constants, then classes, then the rest. */
function rankOf(name: string): number {
  if (name.length > 1 && /\p{Uppercase}/u.test(name) && !/\p{Lowercase}/u.test(name)) return 0;
  return /^\p{Uppercase}/u.test(name) ? 1 : 2;
}

function ignoringCase(left: string, right: string): number {
  return naturally(left.toLowerCase(), right.toLowerCase()) || naturally(left, right);
}

export function byModule(left: string, right: string): number {
  const levelOf = (module: string): number => module.search(/[^.]|$/);
  return levelOf(right) - levelOf(left) || ignoringCase(left, right);
}

export function byMember(left: string, right: string): number {
  return rankOf(left) - rankOf(right) || ignoringCase(left, right);
}

export function byExport(left: string, right: string): number {
  return rankOf(left) - rankOf(right) || naturally(left, right);
}
