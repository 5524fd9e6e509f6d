import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { newPage } from '../chromium.ts';

const ENCODINGS = ['application/x-www-form-urlencoded', 'multipart/form-data'];

const MEMBER = `
  <input name="name"> <textarea name="bio"></textarea>
  <input name="age" type="number"> <input name="height" type="number" step="any">
  <input name="born" type="date"> <input name="email" type="email">
  <select name="plan"><option value="">Choose<option>free<option>paid</select>
  <input name="agrees" type="checkbox" value="true">
  <select name="colors" multiple><option>red<option>green<option>blue</select>
  <input name="days" type="checkbox" value="1"> <input name="days" type="checkbox" value="2">`;
const ALBUM = `
  <input name="title" value="A">
  <input name="cover" type="file"> <input name="photos" type="file" multiple>`;

const file = (name, mimeType, text) => ({ name, mimeType, buffer: Buffer.from(text) });

export function testForms(site) {
  /** Opens a page that has only this form. `submit` gives the JSON that the browser then shows. */
  async function openForm(path, attributes, inputs, charset = 'utf-8') {
    const { origin, browser } = site();
    const host = createServer((_, response) =>
      response
        .writeHead(200, { 'content-type': `text/html; charset=${charset}` })
        .end(
          `<form action="${origin}/v1${path}" ${attributes}>${inputs}<button>Send</button></form>`,
        ),
    );
    await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
    const { page, faults } = await newPage(browser);
    onTestFinished(async () => {
      await page.close();
      host.close().closeAllConnections();
    });
    await page.goto(`http://127.0.0.1:${host.address().port}`);
    return {
      input: (name) => page.locator(`[name=${name}]`),
      async submit() {
        const [response] = await Promise.all([
          page.waitForResponse((one) => one.url().startsWith(`${origin}/v1`)),
          page.click('button'),
        ]);
        expect(faults).toEqual([]);
        return response.json();
      },
    };
  }
  const post = (path, encoding, ...rest) =>
    openForm(path, `method="post" enctype="${encoding}"`, ...rest);

  test.each(ENCODINGS)('sends every kind of input as %s', async (contentType) => {
    const { input, submit } = await post('/members', contentType, MEMBER);
    const typed = { name: 'Zoë & 🐈 +1', born: '2001-02-03', email: 'a+b@example.com' };
    for (const [name, text] of Object.entries({ ...typed, bio: 'a\nb', age: '30', height: '1.70' }))
      await input(name).fill(text);
    await input('plan').selectOption('paid');
    await input('colors').selectOption(['red', 'blue']);
    await input('agrees').check();
    await input('days').last().check();

    expect(await submit()).toEqual({
      contentType,
      body: {
        ...typed,
        bio: 'a\r\nb',
        age: 30,
        height: 1.7,
        plan: 'paid',
        agrees: true,
        colors: ['red', 'blue'],
        days: [2],
      },
    });
  });

  test.each(ENCODINGS)('leaves optional inputs empty as %s', async (encoding) => {
    const { input, submit } = await post('/members', encoding, MEMBER);
    await input('name').fill('Ada');

    expect((await submit()).body).toEqual({ name: 'Ada', bio: '', agrees: false });
  });

  test.each(ENCODINGS)('is refused for a required input that is empty as %s', async (encoding) => {
    const { submit } = await post('/members', encoding, MEMBER);

    expect(await submit()).toMatchObject({ status: 400, errors: [{ pointer: '/name' }] });
  });

  test.each(ENCODINGS)(
    'is refused for the `on` of a checkbox with no value as %s',
    async (encoding) => {
      const inputs =
        '<input name="name" value="Ada"> <input name="agrees" type="checkbox" checked>';
      const { submit } = await post('/members', encoding, inputs);

      expect(await submit()).toMatchObject({ status: 400, errors: [{ pointer: '/agrees' }] });
    },
  );

  test.each(ENCODINGS)('names the charset of a Latin-1 page as %s', async (encoding) => {
    const inputs = '<input name="name"> <input name="_charset_" type="hidden">';
    const { input, submit } = await post('/members', encoding, inputs, 'iso-8859-1');
    await input('name').fill('Zoë, 5 €');

    expect((await submit()).body.name).toBe('Zoë, 5 €');
  });

  test.each(ENCODINGS)(
    'is refused, not garbled, if it names no charset as %s',
    async (encoding) => {
      const { input, submit } = await post('/members', encoding, MEMBER, 'iso-8859-1');
      await input('name').fill('Zoë');

      expect(await submit()).toMatchObject({
        status: 400,
        detail: expect.stringMatching(/UTF-8/i),
      });
    },
  );

  test('sends no file from an empty file input', async () => {
    const { submit } = await post('/albums', 'multipart/form-data', ALBUM);

    expect((await submit()).body).toEqual({ title: 'A' });
  });

  test('sends files', async () => {
    const { input, submit } = await post('/albums', 'multipart/form-data', ALBUM);
    await input('cover').setInputFiles(file('a "é" 100%.png', 'image/png', 'PNG'));
    await input('photos').setInputFiles([
      file('empty.txt', 'text/plain', ''),
      file('猫;.txt', 'text/plain', 'grün'),
    ]);

    expect((await submit()).body).toEqual({
      title: 'A',
      cover: { name: 'a "é" 100%.png', type: 'image/png', text: 'PNG' },
      photos: [
        { name: 'empty.txt', type: 'text/plain', text: '' },
        { name: '猫;.txt', type: 'text/plain', text: 'grün' },
      ],
    });
  });

  test('puts its inputs into the query of a GET', async () => {
    const inputs = `<input name="q"> <input name="page" type="number">
      <select name="colors" multiple><option selected>red<option selected>green</select>`;
    const { input, submit } = await openForm('/search', '', inputs);
    await input('q').fill('a b+é');

    expect(await submit()).toEqual({ query: { q: 'a b+é', page: 1, colors: ['red', 'green'] } });
  });
}
