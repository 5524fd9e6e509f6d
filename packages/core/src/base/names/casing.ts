import { remembering } from './remember.ts';

const PLAIN_TEXT = /^[\w ./-]*$/;
const SEPARATORS = /[^\p{L}\p{Nd}\p{Mn}\p{Mc}]+/u;
const HUMPS = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;

function chunks(text: string): string[] {
  if (PLAIN_TEXT.test(text)) return text.match(/[A-Za-z\d]+/g) ?? [];
  return text
    .normalize('NFKC')
    .replace(/(?<=\p{L})['’](?=\p{Ll})|\P{ID_Continue}(?<=\p{L})/gu, '')
    .split(SEPARATORS)
    .filter((chunk) => chunk !== '');
}

function capitalize(word: string): string {
  const first = word.charAt(0);
  return first <= 'Z' ? word : first.toUpperCase() + word.slice(1);
}

/** `pet_owner` and `PET_OWNER` give `PetOwner`. Capitals within mixed case stay, as in `HTTPError`. */
export const pascalCase: (text: string) => string = remembering((text) => {
  const parts = chunks(text);
  const shouts = parts.length > 1 && !/\p{Ll}/u.test(text);
  return parts
    .map((part, index) => {
      // Without a mark between them, `1.10` and `11.0` would be the same name.
      const mark = part.charAt(0) <= '9' && /\d$/.test(parts[index - 1] ?? '') ? '_' : '';
      return mark + capitalize(shouts ? part.toLowerCase() : part);
    })
    .join('');
});

/** `List-Pets` gives `listPets`, and `APIKey` gives `apiKey`. */
export const camelCase: (text: string) => string = remembering((text) => {
  const pascal = pascalCase(text);
  if (/^[a-z]{2}[a-z\d]*(?:[ ./_-]|$)/.test(text))
    return pascal.charAt(0).toLowerCase() + pascal.slice(1);
  const [first = ''] = (chunks(text)[0] ?? '').split(HUMPS);
  return pascal.slice(0, first.length).toLowerCase() + pascal.slice(first.length);
});

/** `petOwners` gives `pet-owners`. */
export function kebabCase(text: string): string {
  return chunks(text)
    .flatMap((chunk) => chunk.split(HUMPS))
    .join('-')
    .toLowerCase();
}

/** Puts `prefix` before a name that is empty or does not start with a letter. */
export function startWithLetter(name: string, prefix: string): string {
  return /^[A-Za-z]/.test(name) || /^\p{L}/u.test(name) ? name : prefix + name;
}
