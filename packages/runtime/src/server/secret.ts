/** Compares in a time that depends on the length of `given` alone, and so tells a caller nothing of `expected`. */
export function isSameSecret(given: string, expected: string): boolean {
  let difference = given.length ^ expected.length;
  for (let index = 0; index < given.length; index++)
    difference |= given.charCodeAt(index) ^ expected.charCodeAt(index % expected.length);
  return difference === 0 && expected !== '';
}
