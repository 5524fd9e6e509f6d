// What Swagger UI, browsers and curl send, where the specification would have something else.
import { expect, test } from 'vitest';
import { file, form, integer, listOf, objectOf, post, query, string, upload } from './decoding.ts';
import { serve } from './support.ts';

const RGB = objectOf({ R: integer, G: integer });

test.each([
  ['pipeDelimited', 'R,1,G,2', { rgb: { R: 1, G: 2 } }],
  ['spaceDelimited', 'R,1,G,2', { rgb: { R: 1, G: 2 } }],
  ['pipeDelimited', 'R|1|note|a,b', { rgb: { R: 1, note: 'a,b' } }],
  ['pipeDelimited', 'R,1,G', '400 query/rgb must have a value for each key.'],
])('an object in the style %s reads %s', async (style, text, expected) => {
  const parameters = [{ name: 'rgb', style, explode: false, schema: RGB }];

  expect(await query(parameters, `rgb=${text}`)).toEqual(expected);
});

test.each([
  ['.R.1.G.2', { R: 1, G: 2 }],
  ['.R,1,note,a.b', { R: 1, note: 'a.b' }],
])('an object in the style label reads %s', async (text, expected) => {
  let received;
  const parameters = [{ name: 'rgb', in: 'path', style: 'label', required: true, schema: RGB }];
  const handler = async ({ path }) => ((received = path.rgb), { status: 200 });
  await serve(
    { method: 'GET', path: '/{rgb}', parameters },
    handler,
  )(new Request(`http://test/${text}`));

  expect(received).toEqual(expected);
});

test.each([
  ['days', '1,2', { days: [1, 2] }],
  ['days', '[1,2]', { days: [1, 2] }],
  ['days', '1,x', '400 body/days/1 must be an integer.'],
  ['plans', 'a,b', { plans: ['a', 'b'] }],
  ['notes', 'a,b', { notes: ['a,b'] }],
])("a form's list %s reads %s", async (name, text, expected) => {
  const plans = listOf({ type: 'string', enum: ['a', 'b'] });
  const schema = objectOf({ days: listOf(integer), plans, notes: listOf(string) });

  expect(await form(schema, `${name}=${text}`)).toEqual(expected);
  expect(await form(schema, `${name}=${encodeURIComponent(text)}`)).toEqual(expected);
  expect(await upload({ schema }, [[name, text]])).toEqual(expected);
});

test.each([
  ['filename="%22a%22 5%.txt"', '"a" 5%.txt'],
  ["filename*=utf-8''%2522", '%22'],
  ['filename="a\\b \\"c\\""', 'a\\b "c"'],
  ['\r\n\tfilename="folded"', 'folded'],
])("a part's names keep their quotes, with %s", async (parameter, expected) => {
  const content = { as: 'multipart', schema: objectOf({ '3"': file }, '3"') };
  const body = `--e\r\nContent-Disposition: form-data; name="3%22"; ${parameter}\r\n\r\nx\r\n--e--`;
  const read = (fields) => fields['3"'].name;

  expect(await post(content, 'multipart/form-data; boundary=e', body, { read })).toBe(expected);
});
