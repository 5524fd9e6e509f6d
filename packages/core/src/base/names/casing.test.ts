import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { camelCase, kebabCase, pascalCase, startWithLetter } from './casing.ts';

test.each([
  ['pet_owner', 'PetOwner', 'petOwner', 'pet-owner'],
  ['PET_OWNER', 'PetOwner', 'petOwner', 'pet-owner'],
  ['APIKey', 'APIKey', 'apiKey', 'api-key'],
  ['repos/list-for-org', 'ReposListForOrg', 'reposListForOrg', 'repos-list-for-org'],
  ["owner's café", 'OwnersCafé', 'ownersCafé', 'owners-café'],
  ['v1.10', 'V1_10', 'v1_10', 'v1-10'],
])('%s gives %s, %s and %s', (text, pascal, camel, kebab) => {
  expect([pascalCase(text), camelCase(text), kebabCase(text)]).toEqual([pascal, camel, kebab]);
});

test('any text gives an identifier', () => {
  return fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      for (const name of [pascalCase(text), camelCase(text)])
        expect(startWithLetter(name, 'x')).toMatch(/^\p{ID_Start}\p{ID_Continue}*$/u);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
