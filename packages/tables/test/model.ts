// A table with odd names and odd values, and the same selections made in memory.
import * as fc from 'fast-check';

const byBytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const byValue = (convert) => (a, b) =>
  convert(a) < convert(b) ? -1 : convert(a) > convert(b) ? 1 : 0;
const byFloat = (a, b) =>
  a === 'NaN' || b === 'NaN' ? Number(a === 'NaN') - Number(b === 'NaN') : byValue(Number)(a, b);
const STATES = ['new', "it's paid", 'archived'];

const hex = (text) => Buffer.from(text).toString('hex');
const TEXT = {
  sqlite: (value) => `CAST(x'${hex(value)}' AS TEXT)`,
  postgres: (value) => `'${value.replaceAll("'", "''")}'`,
  clickhouse: (value) => `unhex('${hex(value)}')`,
};
export const QUOTE = {
  sqlite: (name) => `"${name.replaceAll('"', '""')}"`,
  postgres: (name) => `"${name.replaceAll('"', '""')}"`,
  clickhouse: (name) => `\`${name.replace(/[`\\]/g, '\\$&')}\``,
};

/** `types` are those of SQLite, PostgreSQL and ClickHouse. `values` are as the API gives them. */
export function columnsOf(dialect) {
  const at = ['sqlite', 'postgres', 'clickhouse'].indexOf(dialect);
  const text = TEXT[dialect];
  const words = [
    '',
    'a',
    'A',
    'a%',
    'a_b',
    'a\\b',
    '\\',
    '%',
    "o'neil",
    'a,b',
    'é😀',
    'line\nbreak',
    '"; --',
    ...(dialect === 'postgres' ? [] : ['nul\0in']),
  ];
  const cast = (type) => (value) =>
    dialect === 'clickhouse' ? `CAST('${value}' AS ${type})` : `'${value}'`;
  return [
    {
      name: 'order',
      types: ['TEXT', 'text', 'String'],
      values: words,
      isText: true,
      isRequired: true,
      compare: byBytes,
      literal: text,
    },
    {
      name: 'a "b` $1 {c}?',
      types: ['TEXT', 'varchar(40)', 'String'],
      values: words,
      isText: true,
      compare: byBytes,
      literal: text,
    },
    {
      name: 'id_eq',
      types: ['INT', 'int2', 'Int16'],
      values: [-32768, 0, 1, 32767],
      compare: byValue(Number),
      literal: String,
    },
    {
      name: 'a, b desc',
      types: ['BOOLEAN', 'bool', 'Bool'],
      values: [true, false],
      compare: byValue(Number),
      literal: String,
    },
    {
      name: 'big',
      types: ['BIGINT', 'int8', 'Int64'],
      values: [
        '-9223372036854775808',
        '0',
        '9007199254740992',
        '9007199254740993',
        '9223372036854775807',
      ],
      compare: byValue(BigInt),
      literal: cast('Int64'),
    },
    {
      name: 'ratio',
      types: ['REAL', 'float8', 'Float64'],
      values: [
        -1.5,
        0,
        0.1,
        0.30000000000000004,
        1e300,
        'Infinity',
        '-Infinity',
        ...(dialect === 'sqlite' ? [] : ['NaN']),
      ],
      compare: byFloat,
      literal: (value) =>
        dialect === 'sqlite' ? String(value).replace('Infinity', '9e999') : cast('Float64')(value),
    },
    {
      name: 'bytes',
      types: ['BLOB', 'bytea'],
      values: ['', 'AA==', '/w==', '+/8A'],
      compare: (a, b) => Buffer.compare(Buffer.from(a, 'base64'), Buffer.from(b, 'base64')),
      literal: (value) =>
        (dialect === 'sqlite' ? "x'HEX'" : "'\\xHEX'").replace(
          'HEX',
          Buffer.from(value, 'base64').toString('hex'),
        ),
    },
    {
      name: 'total',
      types: [undefined, 'numeric(30, 2)', 'Decimal(30, 2)'],
      values: [
        '-0.10',
        '0.00',
        '100.50',
        '1234567890123456789012345678.91',
        '1234567890123456789012345678.92',
      ],
      compare: byValue((value) => BigInt(value.replace('.', ''))),
      literal: cast('Decimal(30, 2)'),
    },
    {
      name: 'at',
      types: [undefined, 'timestamptz', "DateTime64(6, 'America/St_Johns')"],
      values: [
        '1969-12-31T23:59:59.999999Z',
        '2030-03-10T06:00:00.000001Z',
        '2030-03-10T06:00:00.000002Z',
      ],
      compare: byBytes,
      literal: (value) =>
        cast("DateTime64(6, 'UTC')")(
          dialect === 'postgres' ? value : value.replace('T', ' ').slice(0, -1),
        ),
    },
    {
      name: 'day',
      types: [undefined, 'date', 'Date32'],
      values: ['1960-01-01', '2030-02-28', '2200-01-01'],
      compare: byBytes,
      literal: cast('Date32'),
    },
    {
      name: 'state',
      types: [undefined, 'state', "Enum8('new' = 1, 'it\\'s paid' = 2, 'archived' = 3)"],
      values: STATES,
      compare: byValue((value) => STATES.indexOf(value)),
      literal: TEXT.postgres,
    },
    {
      name: 'tags',
      types: [undefined, 'text[]', 'Array(String)'],
      values: [[], ['a'], ['a', 'a,b'], ['\\', '%', "o'neil"]],
      isRequired: dialect === 'clickhouse',
      items: ['a', 'a,b', '\\', "o'neil"],
      literal: (value) =>
        dialect === 'postgres' ? `ARRAY[${value.map(text)}]::text[]` : `[${value.map(text)}]`,
    },
    {
      name: 'labels',
      types: [undefined, 'hstore', 'Map(String, String)'],
      values: [{}, { a: '1' }, { a: '', "o'neil": '\\' }],
      isRequired: dialect === 'clickhouse',
      keys: ['a', 'b', "o'neil"],
      literal: (value) =>
        dialect === 'postgres'
          ? `hstore(ARRAY[${Object.entries(value).flat().map(text)}]::text[])`
          : `map(${Object.entries(value).flat().map(text)})`,
    },
  ].flatMap((column) => (column.types[at] ? { ...column, type: column.types[at] } : []));
}

/** `things` has the key `id`. `heap` has the same rows, and no unique key. */
export async function modelOf(dialect) {
  const columns = columnsOf(dialect);
  const shape = Object.fromEntries(
    columns.map(({ name, values, isRequired }) => [
      name,
      fc.constantFrom(...values, ...(isRequired ? [] : [null, null])),
    ]),
  );
  const rows = (await fc.sample(fc.record(shape), { seed: 23, numRuns: 60 })).map((row, index) => ({
    id: index + 1,
    ...row,
  }));
  const isClickHouse = dialect === 'clickhouse';
  const definitions = columns.map(
    ({ name, type, isRequired }) =>
      `${QUOTE[dialect](name)} ${isClickHouse ? (isRequired ? type : `Nullable(${type})`) : `${type}${isRequired ? ' NOT NULL' : ''}`}`,
  );
  const tuples = rows.map(
    (row) =>
      `(${row.id}, ${columns.map(({ name, literal }) => (row[name] === null ? 'NULL' : literal(row[name]))).join(', ')})`,
  );
  const table = (name, key, engine) =>
    `CREATE TABLE ${name} (id ${isClickHouse ? 'Int32' : `INTEGER ${key}`}, ${definitions.join(', ')})${isClickHouse ? ` ENGINE = MergeTree ORDER BY ${engine} SETTINGS allow_nullable_key = 1` : ''};\n` +
    `INSERT INTO ${name} VALUES ${tuples.join(', ')};\n`;
  const types =
    dialect === 'postgres'
      ? `CREATE EXTENSION hstore; CREATE TYPE state AS ENUM (${STATES.map(TEXT.postgres)});\n`
      : '';
  return {
    columns,
    rows,
    statements: types + table('things', 'PRIMARY KEY', 'id') + table('heap', 'NOT NULL', 'state'),
  };
}

function like(pattern) {
  const source = pattern.replace(/\\([^])|[^]/gu, (sign, escaped) =>
    sign === '%'
      ? '[^]*'
      : sign === '_'
        ? '[^]'
        : `\\u{${(escaped ?? sign).codePointAt(0).toString(16)}}`,
  );
  return new RegExp(`^${source}$`, 'u');
}

const SIGNS = {
  eq: (n) => n === 0,
  ne: (n) => n !== 0,
  lt: (n) => n < 0,
  lte: (n) => n <= 0,
  gt: (n) => n > 0,
  gte: (n) => n >= 0,
};

/** Each is a parameter, its value, and the test of a value that is not null. */
function filtersOf({ name, values, compare, isText, isRequired, items, keys }) {
  const some = (pool) =>
    fc.uniqueArray(fc.constantFrom(...pool.filter((one) => one !== '')), {
      minLength: 1,
      maxLength: 3,
    });
  const tests = (arbitrary, byOperator) =>
    Object.entries(byOperator).map(([operator, test]) =>
      arbitrary.map((value) => ({
        key: `${name}_${operator}`,
        value,
        test: (row) => row[name] !== null && test(row[name], value),
      })),
    );
  const signed = (prefix, difference) =>
    Object.fromEntries(
      Object.entries(SIGNS)
        .filter(([sign]) => !prefix || sign !== 'ne')
        .map(([sign, holds]) => [prefix + sign, (own, value) => holds(difference(own, value))]),
    );
  const isAmong = (own, list) => list.some((one) => compare(own, one) === 0);
  const patterns = fc
    .array(fc.constantFrom('%', '%', '_', 'a', '\\%', '\\\\', '\\a', '\\_', 'b', '😀', 'in'), {
      maxLength: 4,
    })
    .map((parts) => parts.join(''));
  return [
    ...(compare ? tests(fc.constantFrom(...values), signed('', compare)) : []),
    ...(compare
      ? tests(some(values), {
          in_values: isAmong,
          not_in_values: (own, list) => !isAmong(own, list),
        })
      : []),
    ...(isText
      ? tests(fc.constantFrom(...values, '_', 'in'), {
          contains: (a, b) => a.includes(b),
          starts_with: (a, b) => a.startsWith(b),
          ends_with: (a, b) => a.endsWith(b),
        })
      : []),
    ...(isText
      ? tests(patterns, {
          like: (own, pattern) => like(pattern).test(own),
          not_like: (own, pattern) => !like(pattern).test(own),
        })
      : []),
    ...(items ? tests(fc.constantFrom(...items), { has: (own, item) => own.includes(item) }) : []),
    ...(items
      ? tests(some(items), {
          has_all_values: (own, all) => all.every((one) => own.includes(one)),
          has_any_values: (own, all) => all.some((one) => own.includes(one)),
        })
      : []),
    ...(items
      ? tests(
          fc.nat(3),
          signed('length_', (own, length) => own.length - length),
        )
      : []),
    ...(keys
      ? tests(fc.constantFrom(...keys), {
          has_key: (own, key) => key in own,
          not_has_key: (own, key) => !(key in own),
        })
      : []),
    ...(keys
      ? tests(some(keys), {
          has_all_keys: (own, all) => all.every((one) => one in own),
          has_any_key: (own, all) => all.some((one) => one in own),
        })
      : []),
    ...(isRequired ? [] : ['is_null', 'is_not_null']).map((operator) =>
      fc.boolean().map((value) => ({
        key: `${name}_${operator}`,
        value,
        test: (row) => (row[name] === null) === (value === (operator === 'is_null')),
      })),
    ),
  ];
}

export function selectionsOf(columns) {
  const term = fc.record({
    column: fc.constantFrom(...columns.filter(({ compare }) => compare)),
    isDescending: fc.boolean(),
  });
  return fc.record({
    table: fc.constantFrom('things', 'things', 'heap'),
    filters: fc.uniqueArray(fc.oneof(...columns.flatMap(filtersOf)), {
      maxLength: 2,
      selector: ({ key }) => key,
    }),
    order: fc.uniqueArray(term, { maxLength: 3, selector: ({ column }) => column.name }),
    size: fc.constantFrom(2, 5, 7, 30, 100),
  });
}

export function queryOf({ filters, order, size }) {
  const terms = order.map(
    ({ column, isDescending }) =>
      `${/[",]/.test(column.name) ? QUOTE.postgres(column.name) : column.name}${isDescending ? ' desc' : ''}`,
  );
  return [
    ...filters,
    { key: 'order_by', value: terms.join(',') },
    { key: 'page_size', value: size },
  ]
    .map(
      ({ key, value }) =>
        `${encodeURIComponent(key)}=${[value].flat().map(encodeURIComponent).join(',')}`,
    )
    .join('&');
}

export function comparerOf(order) {
  return (one, other) => {
    for (const {
      column: { name, compare },
      isDescending,
    } of order) {
      const [a, b] = [one[name], other[name]];
      const difference =
        a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b);
      if (difference !== 0) return isDescending ? -difference : difference;
    }
    return 0;
  };
}
