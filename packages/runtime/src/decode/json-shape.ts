/** The cost of an exception is small beside that of reading a longer text. */
const LONGEST_CHECKED = 256;

const TOKEN =
  /("(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)|([ \t\r\n]+)|[^[\]{}:,]/g;
/** With `s` for a string, and `v` for any other value. */
const FLAT_CONTAINER = /\[(?:[sv](?:,[sv])*)?\]|\{(?:s:[sv](?:,s:[sv])*)?\}/g;

/**
 * Tells a short text that is no JSON without an exception, which costs as much as parsing
 * thousands of bytes: a list of a million such items would stall the server.
 */
export function mayBeJson(text: string): boolean {
  if (text.length > LONGEST_CHECKED) return true;
  let shape = text.replace(TOKEN, (_, string?: string, scalar?: string, space?: string) =>
    string ? 's' : scalar ? 'v' : space ? '' : '!',
  );
  for (let before = ''; shape !== before;)
    [before, shape] = [shape, shape.replace(FLAT_CONTAINER, 'v')];
  return shape === 'v' || shape === 's';
}
