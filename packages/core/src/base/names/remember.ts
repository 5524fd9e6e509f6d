const MOST_REMEMBERED = 20_000;

/** A description has the same few words thousands of times. */
export function remembering(convert: (text: string) => string): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    let result = known.get(text);
    if (result === undefined) {
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(text, (result = convert(text)));
    }
    return result;
  };
}
