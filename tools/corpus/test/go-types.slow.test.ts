// Valid values of made descriptions go into the Go types and out again.
import { isDeepStrictEqual } from 'node:util';
import { runTarget } from '@gen/core/testing';
import { targets } from '@gen/go';
import {
  goOrThrow,
  hasGo,
  scratchFolder,
  unformattedGo,
  WITHOUT_GO,
  writeFiles,
} from '@gen/harness';
import { expect, test } from 'vitest';
import { LARGEST_SIZE, makeDescription } from '../src/made/description.ts';

const FIRST_SEED = Number(process.env['FUZZ_SEED'] ?? 1);
const CASES = Number(process.env['FUZZ_CASES'] ?? 25);
const INTERNAL = 'example.com/app/api/internal/';

/** Adds an operation for each value, so that its Go type has a name that is known. */
function withProbes({ document, values }) {
  const probes = [...values.keys()].map((pointer, index) => {
    const schema = { $ref: `#${pointer}` };
    const body = document.swagger ? { schema } : { content: { 'application/json': { schema } } };
    const get = {
      operationId: `probe${index}`,
      ...(document.swagger && { produces: ['application/json'] }),
      responses: { 200: { description: 'A value', ...body } },
    };
    return [`/probe${index}`, { get }];
  });
  return { ...document, paths: { ...document.paths, ...Object.fromEntries(probes) } };
}

const mainFile = (imports, calls) => `package main

import (
	"encoding/json"
	"os"
	"reflect"

	"${INTERNAL}bind"
${imports.join('\n')}
)

func again(message any, text string) {
	body, _ := reflect.TypeOf(message).FieldByName("Body")
	into := reflect.New(body.Type).Interface()
	var data []byte
	err := bind.Unmarshal([]byte(text), into)
	if err == nil {
		data, err = bind.Marshal(into)
	}
	if err != nil {
		data, _ = json.Marshal(map[string]string{"failed": err.Error()})
	}
	os.Stdout.Write(append(data, '\\n'))
}

func main() {
${calls.join('\n')}
}
`;

/** The places at which `after` differs. A time may be spelled in another way. */
function changes(before, after, pointer = '') {
  if (isDeepStrictEqual(before, after) || before === after) return [];
  if (typeof before === 'string' && Date.parse(before) === Date.parse(after)) return [];
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after)
    return [`${pointer}: ${JSON.stringify(before)} became ${JSON.stringify(after)}`];
  const own = (value, key) => (Object.hasOwn(value, key) ? value[key] : undefined);
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    changes(own(before, key), own(after, key), `${pointer}/${key}`),
  );
}

test.skipIf(!hasGo)(
  `the Go types of made descriptions pass go vet and keep their values${WITHOUT_GO}`,
  async () => {
    const folder = scratchFolder('go-types');
    const [imports, calls, sent] = [[], [], []];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
      const made = makeDescription(seed, LARGEST_SIZE);
      // A response's type has no place for what is writeOnly, which would be a loss here.
      const unmarked = (text) => text.replaceAll('"writeOnly":true', '"writeOnly":false');
      const { files, diagnostics } = await runTarget(
        targets.client,
        unmarked(JSON.stringify(withProbes(made))),
        {
          files: Object.fromEntries(
            Object.entries(made.files).map(([path, text]) => [path, unmarked(text)]),
          ),
          options: { scaffold: false, module: 'example.com/app' },
        },
      );
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      // All share one copy of the runtime.
      const placed = Object.entries(files).map(([path, content]) => [
        path.replace(/^api\/(?!internal\/)/, `api/s${seed}/`),
        content,
      ]);
      writeFiles(folder, Object.fromEntries(placed));
      imports.push(`\ts${seed} "example.com/app/api/s${seed}"`);
      for (const [index, value] of [...made.values.values()].entries()) {
        calls.push(`\tagain(s${seed}.Probe${index}OK{}, ${JSON.stringify(JSON.stringify(value))})`);
        sent.push({ value, name: `seed ${seed}, value ${index}` });
      }
    }
    writeFiles(folder, { 'go.mod': 'module example.com/app\n\ngo 1.26\n' });
    expect(await unformattedGo(folder)).toEqual([]);
    writeFiles(folder, { 'api/probe/main.go': mainFile(imports, calls) });

    await goOrThrow(['vet', './...'], folder);
    const lines = (await goOrThrow(['run', './api/probe'], folder)).trim().split('\n');

    expect(
      sent.flatMap(({ value, name }, index) => changes(value, JSON.parse(lines[index]), name)),
    ).toEqual([]);
  },
);
