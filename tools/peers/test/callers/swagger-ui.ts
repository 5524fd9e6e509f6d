import { STYLE_TABLE } from '@gen/conformance';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { newPage } from '../chromium.ts';
import { KEY } from './echo.ts';

const FORMS = ['application/x-www-form-urlencoded', 'multipart/form-data'];
const MEMBER = {
  name: 'Zoë & +1',
  age: 30,
  agrees: true,
  plan: 'paid',
  colors: ['red', 'blue'],
  days: [1, 2],
  pets: ['a,b', 'c'],
};
// A page may not set the header `Cookie`, so Swagger UI can't send a cookie parameter.
const STYLES = STYLE_TABLE.filter(({ values }) => !('cookies' in values));

const EXCEPTIONS = {
  // It parts this list by dots, where RFC 6570 and OpenAPI since 3.0.4 have commas and a dot is part of a string.
  pathLabel: {
    path: { color: 'blue', colors: ['blue.black.brown'], rgb: { R: 100, G: 200, B: 150 } },
  },
};

const file = (name, mimeType, text) => ({ name, mimeType, buffer: Buffer.from(text) });

/** Puts a value into whichever inputs Swagger UI shows in a row. */
async function enter(row, value) {
  await row.locator('input, select, textarea, button').first().waitFor();
  if (await row.locator('select').count())
    return row.locator('select').selectOption([value].flat().map(String));
  if (!Array.isArray(value))
    return type(row.locator('textarea, input:not([type=checkbox])'), value);

  const remove = row.locator('.json-schema-form-item-remove');
  while (await remove.count()) await remove.first().click();
  for (const [index, item] of value.entries()) {
    await row.locator('.json-schema-form-item-add').click();
    await type(row.locator('.json-schema-form-item input').nth(index), item);
  }
}

async function type(input, value) {
  if (value.buffer) return input.setInputFiles(value);
  await input.fill(typeof value === 'object' ? JSON.stringify(value) : String(value));
  // Swagger UI takes a text over after a pause in typing, or when its input is left.
  await input.blur();
}

export function testSwaggerUi(site) {
  let page, faults;
  const load = () => page.goto(`${site().origin}/docs`);
  beforeAll(async () => {
    ({ page, faults } = await newPage(site().browser));
    await load();
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => page?.close());

  /** Opens an operation and presses "Try it out". */
  async function tryOut(operation, mediaType?) {
    const block = page.locator(`.opblock[id$="-${operation}"]`);
    const toggle = () => block.locator('.opblock-summary-control').click();
    await toggle();
    await block.getByRole('button', { name: 'Try it out' }).click();
    if (mediaType) await block.getByLabel('Request content type').selectOption(mediaType);
    onTestFinished(async () => {
      await block.getByRole('button', { name: 'Cancel' }).click();
      await toggle();
    });
    return {
      block,
      async enter(values) {
        for (const [name, value] of Object.entries(values))
          await enter(
            block.locator(`tr[data-param-name=${name}], tr[data-property-name=${name}]`),
            value,
          );
      },
      /** Presses "Execute", and gives the body of the 200 that the page shows. */
      async execute() {
        await block.getByRole('button', { name: 'Execute' }).click();
        const answer = block.locator('.live-responses-table tbody');
        const status = await answer.locator('.response-col_status').textContent();
        const text = await answer.locator('pre').first().textContent();
        expect(status, `${await block.locator('.curl-command pre').textContent()}\n${text}`).toBe(
          '200',
        );
        await block.getByRole('button', { name: 'Clear' }).click();
        return text.startsWith('{') ? JSON.parse(text) : text;
      },
    };
  }

  test.each(STYLES)('sends the parameters of $operation', async ({ operation, values }) => {
    const { enter, execute } = await tryOut(operation);
    await enter(Object.values(values)[0]);

    expect(await execute()).toEqual(EXCEPTIONS[operation] ?? values);
  });

  test('sends reserved characters, and JSON in a parameter', async () => {
    const query = {
      q: 'a+b &é=%',
      exact: false,
      colors: ['red'],
      link: 'https://a.example/b?c=d',
      near: { R: 1 },
    };
    const { enter, execute } = await tryOut('search');
    await enter(query);

    expect(await execute()).toEqual({ query: { ...query, page: 1 } });
  });

  test('sends JSON', async () => {
    const { block, execute } = await tryOut('join', 'application/json');
    await type(block.locator('textarea'), MEMBER);

    expect(await execute()).toEqual({ contentType: 'application/json', body: MEMBER });
  });

  test.each(FORMS)('sends %s, with empty values', async (contentType) => {
    await load();
    const { enter, execute } = await tryOut('join', contentType);
    await enter({ ...MEMBER, bio: '', height: '', born: '', email: '' });

    expect(await execute()).toEqual({ contentType, body: { ...MEMBER, bio: '' } });
  });

  test('sends a JSON part and files', async () => {
    const { enter, execute } = await tryOut('upload');
    await enter({
      title: 'Ä',
      tint: { R: 1 },
      cover: file('é.png', 'image/png', 'PNG'),
      photos: [file('a.txt', 'text/plain', 'a'), file('b.csv', 'text/csv', 'b')],
    });

    expect((await execute()).body).toEqual({
      title: 'Ä',
      tint: { R: 1 },
      cover: { name: 'é.png', type: 'image/png', text: 'PNG' },
      photos: [
        { name: 'a.txt', type: 'text/plain', text: 'a' },
        { name: 'b.csv', type: 'text/csv', text: 'b' },
      ],
    });
  });

  test('sends no file where none is chosen', async () => {
    await load();
    const { enter, execute } = await tryOut('upload');
    await enter({ title: 'A', tint: '', photos: [] });

    expect((await execute()).body).toEqual({ title: 'A' });
  });

  test('sends a file as the body', async () => {
    const { block, enter, execute } = await tryOut('store');
    await enter({ name: 'a/b é' });
    await type(block.locator('input[type=file]'), file('a.png', 'image/png', 'PNG'));

    expect(await execute()).toEqual({ path: { name: 'a/b é' }, body: { text: 'PNG' } });
  });

  test('sends the XML that it makes from the schema', async () => {
    const { execute } = await tryOut('order');

    expect((await execute()).body).toEqual({
      id: 7,
      note: 'Fish & <chips>',
      paid: true,
      sizes: [42],
    });
  });

  test('shows XML', async () => {
    const { execute } = await tryOut('mirrorOrder');

    expect(await execute()).toMatch(/<e:order [^>]*id="7"[^]*Fish &amp; &lt;chips[^]*<size>42</);
  });

  /** Fills in the part of the dialog that has this heading, until the test ends. */
  async function authorize(heading, texts) {
    const [open, close] = ['.auth-wrapper .authorize', '.close-modal'].map(
      (one) => () => page.locator(one).click(),
    );
    await open();
    const form = page
      .locator('.auth-container > form, .auth-container > div:has(h4)')
      .filter({ has: page.getByRole('heading', { name: heading }) });
    for (const [index, text] of texts.entries()) await type(form.locator('input').nth(index), text);
    if (heading.includes('OAuth2')) await form.getByText('select all').click();
    await form.locator('button.authorize').click();
    await form.getByRole('heading', { name: 'Authorized' }).waitFor();
    await close();
    onTestFinished(async () => {
      await open();
      await form.getByText('Logout').click();
      await close();
    });
  }

  test.each([
    ['headerKey', [KEY], 'identify', 'headerKey'],
    ['queryKey', [KEY], 'identify', 'queryKey'],
    ['basic', ['zoë', 'a:b'], 'identify', 'zoë a:b'],
    ['bearer', ['a.b-c'], 'identify', 'a.b-c'],
    ['OAuth2, password', ['ada', 'secret'], 'readProfile', 'ada'],
    ['OAuth2, authorizationCode', ['client'], 'readProfile', 'coded'],
  ])('authorizes with %s', async (heading, texts, operation, id) => {
    await authorize(heading, texts);
    const { execute } = await tryOut(operation);

    expect(JSON.stringify((await execute()).principal)).toContain(JSON.stringify({ id }));
  });
}
