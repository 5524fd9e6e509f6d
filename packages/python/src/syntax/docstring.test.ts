import { expect, test } from 'vitest';
import { docstring } from './docstring.ts';

const LONG = `${'word '.repeat(17)}tail`;
const linesOf = (text) => docstring(text, 0).split('\n').slice(1, -1);

test('a paragraph that was wrapped for another width is filled', () => {
  expect(linesOf(`${LONG}\ngoes on.\nAs written.`)).toEqual(['word tail goes on.', 'As written.']);
});

test.each(['- item', '1. item', '# Title', '| a |', '```', 'name: text', '  indented'])(
  'the line %j stays one of its own',
  (line) => {
    expect(linesOf(`${LONG}\n${line}`)).toEqual(['word tail', line]);
  },
);
