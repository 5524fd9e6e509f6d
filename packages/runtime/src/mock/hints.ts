import { faker as english } from '@faker-js/faker/locale/en';
import type { Random } from './random.ts';

let current: Random;
// The entry point that exports the class also loads every language, which takes six times as long.
const Faker = english.constructor as new (options: object) => typeof english;
const faker = new Faker({
  locale: english.rawDefinitions,
  randomizer: { next: () => current.fraction(), seed() {} },
});

const [FROM, TO] = ['2024-01-01T00:00:00Z', '2030-01-01T00:00:00Z'];

/** Each pattern is tried on the words of a name, such as `billing city`. The first that matches wins. */
const TEXTS: readonly (readonly [RegExp, () => string])[] = [
  [/\be ?mail( address)?s?$/, () => faker.internet.exampleEmail().toLowerCase()],
  [/\b(first|given) name$/, () => faker.person.firstName()],
  [/\b(last name|family name|surname)$/, () => faker.person.lastName()],
  [/\b(user ?name|login|nickname|handle)$/, () => faker.internet.username().toLowerCase()],
  [/\bfile ?name$/, () => faker.system.commonFileName()],
  [/\b(company|organi[sz]ation|employer)( name)?$/, () => faker.company.name()],
  [/\bproduct( name)?$/, () => faker.commerce.productName()],
  [/\b(city|town)( name)?$/, () => faker.location.city()],
  [/\bcountry code$/, () => faker.location.countryCode()],
  [/\bcountry( name)?$/, () => faker.location.country()],
  [/\b(zip|zip ?code|post(al)? ?code)$/, () => faker.location.zipCode()],
  [/\bip( address)?$/, () => `192.0.2.${current.integer(1, 254)}`],
  [/\b(street|address( line ?\d?)?)$/, () => faker.location.streetAddress()],
  [/\b(phone|mobile|telephone)( number)?$/, () => `+1-202-555-01${current.integer(10, 99)}`],
  [/\btime ?zone$/, () => faker.location.timeZone()],
  [/\bcurrency( code)?$/, () => faker.finance.currencyCode()],
  [/\b(price|amount|cost)$/, () => faker.commerce.price()],
  [/\bcolou?r$/, () => faker.color.human()],
  [/\b(locale|language)$/, () => faker.location.language().alpha2],
  [/\bversion$/, () => faker.system.semver()],
  [
    /\b(url|uri|link|href|website|homepage)s?$/,
    () => `https://example.com/${faker.word.noun().replace(/\W/g, '')}`,
  ],
  [/\b(at|timestamp)$/, () => faker.date.between({ from: FROM, to: TO }).toISOString()],
  [
    /\b(date|birthday)$/,
    () => faker.date.between({ from: FROM, to: TO }).toISOString().slice(0, 10),
  ],
  [/\b(id|uuid|guid)s?$/, () => faker.string.uuid()],
  [/\b(token|secret|password|hash)$/, () => faker.string.alphanumeric(24)],
  [/\b(title|subject|headline)$/, () => faker.company.catchPhrase()],
  [
    /\b(description|summary|message|comment|note|text|bio|detail|reason)s?$/,
    () => faker.lorem.sentence(),
  ],
  [
    /^((full|display|customer|contact|author|owner) name|author|owner)$/,
    () => `${faker.person.firstName()} ${faker.person.lastName()}`,
  ],
  [/^name$/, () => faker.person.firstName()],
];

/** The usual range of a number, and its step where it is no integer. */
const NUMBERS: readonly (readonly [RegExp, NumberHint])[] = [
  [/\b(price|amount|cost|balance|total|fee)$/, [1, 500, 0.01]],
  [/\b(lat|latitude)$/, [-90, 90, 0.0001]],
  [/\b(lng|lon|longitude)$/, [-180, 180, 0.0001]],
  [/\bage$/, [18, 80, 1]],
  [/\byear$/, [1990, 2030, 1]],
  [/\bport$/, [1024, 49_151, 1]],
  [/\b(rating|stars|quantity|page)$/, [1, 5, 1]],
  [/\bids?$/, [1, 9999, 1]],
];

export type NumberHint = readonly [low: number, high: number, step: number];

function lookUp<Hint>(table: readonly (readonly [RegExp, Hint])[], name: string): Hint | undefined {
  const words = name
    .replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z\d]+/g, ' ')
    .trim()
    .toLowerCase();
  return table.find(([pattern]) => pattern.test(words))?.[1];
}

/** A text that looks like what a property of this name holds, if the name says. */
export function hintedText(name: string, random: Random): string | undefined {
  current = random;
  return lookUp(TEXTS, name)?.();
}

export function numberHint(name: string): NumberHint | undefined {
  return lookUp(NUMBERS, name);
}
