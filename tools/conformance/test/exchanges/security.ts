import { expect } from 'vitest';
import { get, postAs, received, refused } from './notation.ts';

const bearer = (token) => ({ authorization: `Bearer ${token}` });
const as = (principal) => received({ principal });
const challenge = (value) => refused(401, { headers: { 'www-authenticate': value } });
const crash = refused(500, {
  text: expect.not.stringContaining('secret'),
  logged: 'secret of an authenticator',
});

export const security = [
  [
    'a key in a header, from the global list',
    get('/secure/inherited', { 'x-key': 'good' }),
    as('header'),
  ],
  ['no key', get('/secure/inherited'), refused(401, { lacks: ['www-authenticate'] })],
  ['a key in the query', get('/secure/query?key=good'), as('query')],
  ['a key given twice', get('/secure/query?key=good&key=good'), refused(401)],
  ['a key in a cookie', get('/secure/cookie', { cookie: 'a=1; session=good' }), as('cookie')],
  [
    'Basic',
    get('/secure/basic', { authorization: `Basic ${Buffer.from('zoë:good').toString('base64')}` }),
    as('zoë'),
  ],
  [
    'Basic in Latin-1',
    get('/secure/basic', { authorization: `Basic ${btoa('zoë:good')}` }),
    as('zoë'),
  ],
  [
    'garbled Basic',
    get('/secure/basic', { authorization: 'Basic !!' }),
    challenge(expect.stringMatching(/^Basic realm=/)),
  ],
  [
    'Bearer in any letter case',
    get('/secure/bearer', { authorization: 'bEARER good' }),
    as('bearer'),
  ],
  [
    "an operation's list replaces the global one",
    get('/secure/bearer', { 'x-key': 'good' }),
    challenge('Bearer'),
  ],
  ['a token with the scopes', get('/secure/oauth', bearer('good.write.read')), as('token')],
  ['a token that lacks one', get('/secure/oauth', bearer('good.read')), refused(403)],
  [
    'a bad token with the scopes',
    get('/secure/oauth', bearer('bad.read.write')),
    challenge('Bearer'),
  ],
  ['OpenID Connect', get('/secure/openid', bearer('good.profile')), as('token')],
  ['no certificate', get('/secure/tls'), refused(401)],
  [
    'both schemes of an entry',
    get('/secure/either?key=good', { 'x-key': 'good', ...bearer('good') }),
    as({ headerKey: 'header', queryKey: 'query' }),
  ],
  ['one of the two', get('/secure/either?key=good'), refused(401)],
  [
    'the next entry',
    get('/secure/either?key=bad', { 'x-key': 'good', ...bearer('good') }),
    as('bearer'),
  ],
  [
    'an authenticator that throws ends the list',
    get('/secure/either?key=boom', { 'x-key': 'good', ...bearer('good') }),
    crash,
  ],
  ['optional, with no credential', get('/secure/optional'), received({})],
  ['optional, with a valid one', get('/secure/optional', bearer('good')), as('bearer')],
  ['optional, with an invalid one', get('/secure/optional', bearer('bad')), refused(401)],
  ['an unwritten authenticator', get('/secure/unwritten', { 'x-key': 'good' }), refused(401)],
  [
    'an undeclared scheme',
    get('/secure/undeclared', { 'x-key': 'good', ...bearer('good') }),
    refused(401),
  ],
  ['before parameters', get('/secure/items/x'), refused(401)],
  ['before a bad escape', get('/secure/items/%zz'), refused(401)],
  ['before the media type', postAs('/secure/inherited', 'text/html', 'x'), refused(401)],
  [
    'before the body',
    postAs('/secure/inherited', 'application/json', '{'),
    refused(401, { needsOwnParser: true }),
  ],
];
