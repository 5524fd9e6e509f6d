import { NameTable, pascalCase } from '@gen/core';

const INITIALISMS = new Set(
  (
    'ACL API ASCII CPU CSS CSV DB DNS EOF GID GUID HTML HTTP HTTPS ID IP JSON JWT OK PDF QPS RAM RPC SDK SHA SKU SLA ' +
    'SMS SMTP SQL SSH SSL SSO TCP TLS TTL UDP UI UID URI URL UTF8 UUID VM VPC XML XSRF XSS'
  ).split(' '),
);
const SPELLINGS: Readonly<Record<string, string>> = {
  Oauth: 'OAuth',
  Oauth2: 'OAuth2',
  Etag: 'ETag',
  Ipv4: 'IPv4',
  Ipv6: 'IPv6',
};
const KEYWORDS =
  'break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var';

/** Windows keeps these file names for devices. */
const DEVICES = [
  'aux',
  'con',
  'nul',
  'prn',
  ...[...'123456789'].flatMap((n) => [`com${n}`, `lpt${n}`]),
];
const LONGEST_FILE_NAME = 60;

const known = new Map<string, string>();

/** `pet_id` and `PetId` give `PetID`. */
export function exportedName(text: string): string {
  let name = known.get(text);
  if (name === undefined) {
    const letters = pascalCase(text).replace(/[^\p{L}\p{Nd}_]/gu, '');
    const words = letters.replace(/[A-Z][a-z]+\d*/g, withInitialism);
    // Only a capital exports a name, and many scripts have none.
    name = /^\p{Lu}/u.test(words) ? words : `X${words}`;
    known.set(text, name);
  }
  return name;
}

function withInitialism(word: string): string {
  const upper = word.toUpperCase();
  if (INITIALISMS.has(upper) || INITIALISMS.has(upper.replace(/\d+$/, ''))) return upper;
  if (word.endsWith('s') && INITIALISMS.has(upper.slice(0, -1))) return `${upper.slice(0, -1)}s`;
  return SPELLINGS[word] ?? word;
}

/** `APIKey` gives `apiKey`. It may be a keyword. */
export function unexportedName(exported: string): string {
  return exported.replace(/^\p{Lu}+s?(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
}

export function isKeyword(name: string): boolean {
  return KEYWORDS.split(' ').includes(name);
}

/** The table for a struct's fields, or an interface's methods. `go vet` fixes the signatures of the standard ones. */
export function memberTable(...taken: string[]): NameTable {
  return new NameTable(['MarshalJSON', 'UnmarshalJSON', ...taken]);
}

export const STANDARD_METHODS: readonly string[] =
  'GobDecode GobEncode MarshalXML UnmarshalXML ReadByte ReadRune UnreadByte UnreadRune WriteByte'.split(
    ' ',
  );

export function fileTable(): NameTable {
  return new NameTable([...DEVICES, 'client', 'doc', 'models', 'sender', 'server', 'support']);
}

/** Without underscores, after which Go would read `test` or `linux` as a condition. */
export function fileStem(name: string): string {
  return (
    [...name.toLowerCase().replace(/[^\p{L}\d]/gu, '')].slice(0, LONGEST_FILE_NAME).join('') ||
    'group'
  );
}
