const PLAIN_WORD = /^[A-Za-z][A-Za-z0-9]*$/;
const SEPARATORS = /[^\p{L}\p{Nd}\p{Mn}\p{Mc}]+/u;
const HUMPS = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;

function chunks(text: string): string[] {
  if (PLAIN_WORD.test(text)) return [text];
  return text
    .normalize('NFKC')
    .replace(/(?<=\p{L})['’](?=\p{Ll})|\P{ID_Continue}(?<=\p{L})/gu, '')
    .split(SEPARATORS)
    .filter((chunk) => chunk !== '');
}

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `pet_owner` and `PET_OWNER` give `PetOwner`. Capitals within mixed case stay, as in `HTTPError`. */
export function pascalCase(text: string): string {
  const parts = chunks(text);
  const shouts = parts.length > 1 && !/\p{Ll}/u.test(text);
  let result = '';
  for (const part of parts) {
    // Without a mark between them, `1.10` and `11.0` would be the same name.
    if (/^\d/.test(part) && /\d$/.test(result)) result += '_';
    result += capitalize(shouts ? part.toLowerCase() : part);
  }
  return result;
}

/** `List-Pets` gives `listPets`, and `APIKey` gives `apiKey`. */
export function camelCase(text: string): string {
  const pascal = pascalCase(text);
  const [first = ''] = (chunks(text)[0] ?? '').split(HUMPS);
  return pascal.slice(0, first.length).toLowerCase() + pascal.slice(first.length);
}

/** `petOwners` gives `pet-owners`. */
export function kebabCase(text: string): string {
  return chunks(text)
    .flatMap((chunk) => chunk.split(HUMPS))
    .join('-')
    .toLowerCase();
}

/** Puts `prefix` before a name that is empty or does not start with a letter. */
export function startWithLetter(name: string, prefix: string): string {
  return /^\p{L}/u.test(name) ? name : prefix + name;
}
