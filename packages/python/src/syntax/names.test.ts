import { expect, test } from 'vitest';
import { snakeName } from './names.ts';

test.each([
  ['DateCreated<', 'date_created_lt'],
  ['created>=', 'created_gte'],
  ['status!', 'status_not'],
  ['Page<Pet>', 'page_pet'],
  ['OAuth2', 'oauth2'],
  ['oAuth2', 'oauth2'],
  ['createOAuthApp', 'create_oauth_app'],
  ['SSOAuthToken', 'sso_auth_token'],
])('%s is %s in Python', (text, expected) => {
  expect(snakeName(text, 'value')).toBe(expected);
});
