import { hasGo, scratchFolder, unformattedGo, WITHOUT_GO, writeFiles } from '@gen/harness';
import { describe, expect, test } from 'vitest';
import { descriptionFiles } from '../src/scaffold/description.ts';
import { sourceFiles } from '../src/scaffold/files.ts';
import { growStubs } from '../src/scaffold/grow.ts';

const API = 'example.com/app/api';
const HOME = 'internal/handlers';
const PETS = `${HOME}/pets.go`;

/** `groups` has the methods of each group. */
const serviceOf = (groups, schemes = []) => ({
  module: 'example.com/app',
  api: { path: API, name: 'api' },
  hasTests: true,
  groups: Object.entries(groups).map(([name, methods]) => ({
    field: name,
    type: name,
    interfaceName: `${name}Handler`,
    stem: name.toLowerCase(),
    operations: methods.map((method) => ({
      name: method.toLowerCase(),
      method,
      request: `${method}Request`,
      response: `${method}Response`,
      route: 'GET /',
      test: `Test${method}`,
    })),
  })),
  authenticators: schemes.map((field) => ({
    field,
    name: `check${field}`,
    credential: 'the connection',
    parameters: (qualify) => `state *${qualify('crypto/tls')}ConnectionState`,
    principal: (qualify) => `${qualify(API)}Principal`,
    grantsScopes: false,
  })),
});

const ONE = serviceOf({ Pets: ['GetPet'] });
const TWO = serviceOf({ Pets: ['GetPet', 'AddPet'] });
const grown = {};

function grow(service, files) {
  const run = (user) =>
    growStubs(service, { read: (path) => user[path], list: () => Object.keys(user).sort() });
  const { files: changes, notes } = run(files);
  const changed = Object.fromEntries(changes.map(({ path, content }) => [path, content]));
  const after = { ...files, ...changed };
  for (const [path, content] of Object.entries(changed)) {
    const rest = [...(files[path] ?? '')].reverse();
    for (const char of content) if (char === rest.at(-1)) rest.pop();
    expect(rest, `${path} only grows`).toEqual([]);
    if (!content.includes('\r')) grown[`${Object.keys(grown).length}.go`] = content;
  }
  expect(run(after).files, 'a second run').toEqual([]);
  return { changed, after, notes };
}

const method = (receiver, name, api = 'api') =>
  `func (${receiver}) ${name}(ctx context.Context, req ${api}.${name}Request) (${api}.${name}Response, error) {\n\treturn nil, ${api}.ErrNotImplemented\n}\n`;
const source = (...parts) =>
  [`package handlers\n\nimport (\n\t"context"\n\n\t"${API}"\n)\n`, ...parts].join('\n');
const wiring = (body) =>
  `package handlers\n\nimport "${API}"\n\nfunc New() api.Handlers {\n${body}\n}\n`;

test('a project that has grown is what a new one would be', () => {
  const full = serviceOf({ Pets: ['GetPet', 'AddPet'], Warehouses: ['Count'] }, ['TLS', 'Partner']);
  const { after, notes } = grow(full, sourceFiles(ONE));

  expect(after).toEqual(sourceFiles(full));
  expect(notes).toEqual([]);
});

test('a run that was killed after any file is finished by the next', () => {
  const full = serviceOf({ Pets: ['GetPet', 'AddPet'], Stores: ['Count'] }, ['TLS']);
  const changes = Object.entries(grow(full, sourceFiles(ONE)).changed);

  for (const count of changes.keys()) {
    const left = { ...sourceFiles(ONE), ...Object.fromEntries(changes.slice(0, count)) };
    expect(grow(full, left).after).toEqual(sourceFiles(full));
  }
});

describe('a new operation', () => {
  test('follows its siblings to another package, type, receiver and import name', () => {
    const { [PETS]: _moved, ...rest } = sourceFiles(ONE);
    const { changed } = grow(TWO, {
      ...rest,
      [`${HOME}/handlers.go`]: wiring('\treturn api.Handlers{Pets: zoo.Open()}'),
      'zoo/types.go': 'package zoo\n\ntype (\n\tKeeper[T any] struct{ db T }\n)\n',
      'zoo/read.go': `package zoo\n\nimport (\n\t"context"\n\n\tspec "${API}"\n)\n\n${method('k Keeper[T]', 'GetPet', 'spec')}`,
    });

    expect(Object.keys(changed)).toEqual([`${HOME}/pets_test.go`, 'zoo/read.go']);
    expect(changed['zoo/read.go']).toContain(method('k Keeper[T]', 'AddPet', 'spec'));
  });

  test.each([
    ['another file', { [`${HOME}/write.go`]: source(method('*Pets', 'AddPet')) }],
    [
      'an embedded type',
      {
        [PETS]: source(
          'type Pets struct {\n\tname string\n\t*store.Writer `x`\n}\n',
          method('p Pets', 'GetPet'),
        ),
        'store/store.go': source(method('w *Writer', 'AddPet')),
      },
    ],
    [
      'the embedded interface',
      { [PETS]: source('type Pets struct{ api.PetsHandler }\n', method('p Pets', 'GetPet')) },
    ],
  ])('is found in %s', (_, files) => {
    expect(grow(TWO, { ...sourceFiles(ONE), ...files }).changed).toEqual({});
  });

  const stub = method('h *Pets', 'AddPet');
  test.each([
    ['a comment', PETS, `/*\n${stub}*/\n`],
    ['a raw string', PETS, `const text = \`\n${stub}\`\n`],
    ['brackets in literals', PETS, `var a, b, c = '{', "\\"(//", '"' // }\n`],
    ['another type', PETS, 'func (d *database) AddPet(name string) {}\n'],
    ['a test', `${HOME}/fake_test.go`, source(stub)],
    ['a vendored package', 'vendor/x/x.go', source(stub)],
  ])('is added in spite of %s', (_, path, text) => {
    const files = sourceFiles(ONE);
    files[path] = files[path] === undefined ? text : `${files[path]}\n${text}`;

    expect(grow(TWO, files).changed[PETS]).toBe(
      `${files[PETS]}\n// AddPet handles GET /.\n${stub}`,
    );
  });

  test.each([
    ['', `import (\n\t"context"\n\n\t"${API}"\n)\n`],
    ['import "fmt" // why\n', `import (\n\t"context"\n\t"fmt" // why\n\n\t"${API}"\n)\n`],
    [`import (\n\t"${API}"\n)\n`, `import (\n\t"context"\n\n\t"${API}"\n)\n`],
    [
      'import (\n\t"bytes"\n\t"os"\n\n\t"other.org/api"\n)\n',
      `import (\n\t"bytes"\n\t"context"\n\t"os"\n\n\tapi2 "${API}"\n\t"other.org/api"\n)\n`,
    ],
  ])('brings its imports to %j', (before, after) => {
    const files = {
      ...sourceFiles(ONE),
      [PETS]: `package handlers\n${before && `\n${before}`}\ntype Pets struct{}\n`,
    };

    expect(grow(TWO, files).changed[PETS]).toContain(`package handlers\n\n${after}\ntype Pets`);
  });

  test("takes the file's line ends", () => {
    const crlf = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [path, text.replaceAll('\n', '\r\n')]),
      );
    const full = serviceOf({ Pets: ['GetPet', 'AddPet'] }, ['TLS', 'Partner']);

    expect(grow(full, crlf(sourceFiles(ONE))).after).toEqual(crlf(sourceFiles(full)));
  });

  test.each(['func (h *Pets) Half() {', 'var text = `', '/* ', '// \ufffd'])(
    'waits while a file ends in %s',
    (ending) => {
      const files = sourceFiles(ONE);
      const { changed, notes } = grow(TWO, { ...files, [PETS]: files[PETS] + ending });

      expect(changed).toEqual({});
      expect(notes).toEqual([expect.stringContaining(`${PETS} can't be parsed`)]);
    },
  );
});

describe('a new group', () => {
  const full = serviceOf({ Pets: ['GetPet'], Stores: ['Count'] });

  test.each([
    ['\treturn api.Handlers{Pets: &Pets{}}', '{Pets: &Pets{}, Stores: &Stores{}}'],
    [
      '\tif off {\n\t\treturn api.Handlers{}\n\t}\n\treturn api.Handlers{\n\t\tPets: &Pets{\n\t\t\tStores: 1,\n\t\t},\n\t}',
      '\t\t},\n\n\t\tStores: &Stores{},\n\t}\n}',
    ],
    [
      '\treturn api.Handlers{\n\t\tPets: &Pets{}, // Stores: soon\n\t}',
      'soon\n\n\t\tStores: &Stores{},\n',
    ],
  ])('is wired into %j', (body, expected) => {
    const { changed } = grow(full, { ...sourceFiles(ONE), [`${HOME}/handlers.go`]: wiring(body) });

    expect(changed[`${HOME}/handlers.go`]).toContain(expected);
  });

  test("leaves a name to the user's own type", () => {
    const own = { [`${HOME}/stores.go`]: 'package handlers\n\ntype Stores []string\n' };
    const { changed } = grow(full, { ...sourceFiles(ONE), ...own });

    expect(changed[`${HOME}/stores.go`]).toContain(method('h *StoresHandler', 'Count'));
    expect(changed[`${HOME}/handlers.go`]).toContain('Stores: &StoresHandler{},');
  });

  test('is left alone when another module implements it', () => {
    const body = '\th := api.Handlers{Pets: &Pets{}}\n\th.Stores = shops.New()\n\treturn h';

    expect(
      grow(full, { ...sourceFiles(ONE), [`${HOME}/handlers.go`]: wiring(body) }).changed,
    ).toEqual({});
  });

  test('gets a stub for an operation that has moved into it', () => {
    const moved = serviceOf({ Pets: ['GetPet'], Stores: ['AddPet'] });
    const { changed, notes } = grow(moved, sourceFiles(TWO));

    expect(Object.keys(changed)).toEqual([`${HOME}/handlers.go`, `${HOME}/stores.go`]);
    expect(notes).toEqual([
      `${PETS}: Pets.AddPet now belongs to the group Stores. Move its code there.`,
    ]);
  });

  test('may have a name too long for gofmt to align', () => {
    const long = serviceOf({ Pets: ['GetPet'], [`S${'o'.repeat(50)}`]: ['Count'] });

    expect(grow(long, sourceFiles(ONE)).after).toEqual(sourceFiles(long));
  });
});

test('a scheme with nowhere to be wired is told of', () => {
  const { [`${HOME}/auth.go`]: _removed, ...files } = sourceFiles(ONE);

  expect(grow(serviceOf({ Pets: ['GetPet'] }, ['TLS']), files).notes).toEqual([
    'Set Authenticators.TLS. Until then, it lets no request in.',
  ]);
});

test('what the description has lost is told of, and stays', () => {
  const files = sourceFiles(serviceOf({ Pets: ['GetPet', 'AddPet'], Stores: ['Count'] }, ['TLS']));
  files[PETS] += '\nfunc (h *Pets) Close() error { return nil }\n';
  const { changed, notes } = grow(ONE, files);

  expect(changed).toEqual({});
  expect(notes.map((note) => note.slice(HOME.length + 1, note.indexOf(' is no longer')))).toEqual([
    'pets.go: Pets.AddPet',
    'handlers.go: the group Stores',
    'pets_test.go: the tested operation addpet',
    'stores_test.go: the tested operation count',
    'auth.go: the security scheme TLS',
  ]);
  expect(notes[0]).toContain('or go build fails');
  expect(notes[2]).toContain('or go test fails');
});

test.skipIf(!hasGo)(`all that was added above is as gofmt leaves it${WITHOUT_GO}`, async () => {
  const folder = scratchFolder('go-test', 'stubs');
  writeFiles(folder, { ...sourceFiles(TWO), ...grown });

  expect((await unformattedGo(folder)).map((path) => grown[path] ?? path)).toEqual([]);
});

test.each([
  '{"x-env-vars":{"A":"},\\""},"max":9007199254740993,"in":{"x-env-vars":1}}',
  '{\n  "max": 9007199254740993,\n  "in": {"x-env-vars":1},\n  "x-env-vars": ["a"]\n}',
])('the served description leaves out the settings of %j', (document) => {
  const { content } = descriptionFiles('api', document)[1];
  const served = `{${content.slice(content.indexOf('\n'))}`;

  expect(served.replace(/\s/g, '')).toBe('{"max":9007199254740993,"in":{"x-env-vars":1}}');
});
