// Valid values of made descriptions go into the Go types and out again.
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
import { changes, probedClient } from './probes.ts';

const FIRST_SEED = Number(process.env['FUZZ_SEED'] ?? 1);
const CASES = Number(process.env['FUZZ_CASES'] ?? 25);
const INTERNAL = 'example.com/app/api/internal/';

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

test.skipIf(!hasGo)(
  `the Go types of made descriptions pass go vet and keep their values${WITHOUT_GO}`,
  async () => {
    const folder = scratchFolder('go-types');
    const [imports, calls, sent] = [[], [], []];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
      const { files, values } = await probedClient(targets.client, seed, {
        scaffold: false,
        module: 'example.com/app',
      });
      // All share one copy of the runtime.
      const placed = Object.entries(files).map(([path, content]) => [
        path.replace(/^api\/(?!internal\/)/, `api/s${seed}/`),
        content,
      ]);
      writeFiles(folder, Object.fromEntries(placed));
      imports.push(`\ts${seed} "example.com/app/api/s${seed}"`);
      for (const [index, value] of values.entries()) {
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
