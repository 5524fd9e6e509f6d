// Valid values of made descriptions go into the Python models and out again.
import {
  hasPython,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
  scratchFolder,
  WITHOUT_PYTHON,
  writeFiles,
} from '@gen/harness';
import { targets } from '@gen/python';
import { expect, test } from 'vitest';
import { checkPython } from '../src/python.ts';
import { changes, probedClient } from './probes.ts';

const FIRST_SEED = Number(process.env['FUZZ_SEED'] ?? 1);
const CASES = Number(process.env['FUZZ_CASES'] ?? 10);

const AGAIN = `
import json, pathlib
from importlib import import_module

for package, name, text in json.loads(pathlib.Path("sent.json").read_text()):
    paths = pathlib.Path("src", package, "groups").glob("*.py")
    groups = [import_module(f"{package}.groups.{path.stem}") for path in paths]
    described = next(vars(one)[name] for one in groups if name in vars(one))
    plain, check = (import_module(f"{package}._runtime.values.{one}") for one in ("plain", "check"))
    try:
        value = check.Taking(takes_gaps=False).received(described.responses["200"].contents[0].type, plain.parse_json(text))
        print(plain.dump_json(plain.to_plain(value), ascii_only=True))
    except ValueError as error:
        print(json.dumps({"failed": str(error)}))
`;

test.skipIf(!hasPython)(
  `the Python models of made descriptions pass every check and keep their values${WITHOUT_PYTHON}`,
  async () => {
    const folder = scratchFolder('python-types');
    const sent = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
      const name = `s${seed}`;
      const { files, values } = await probedClient(targets.client, seed, {
        scaffold: false,
        package: name,
      });
      writeFiles(folder, files);
      sent.push(...values.map((value, index) => [name, `_PROBE${index}`, JSON.stringify(value)]));
    }
    writeFiles(folder, { 'sent.json': JSON.stringify(sent) });

    const environment = { ...PYTHON_ENVIRONMENT, PYTHONPATH: 'src' };
    const output = await pythonOrThrow(
      await pythonTools(),
      ['-B', '-c', AGAIN],
      folder,
      environment,
    );
    const lines = output.trim().split('\n');

    expect
      .soft(
        sent.flatMap(([name, probe, text], index) =>
          changes(JSON.parse(text), JSON.parse(lines[index]), name + probe),
        ),
      )
      .toEqual([]);
    expect(await checkPython(folder, undefined, true)).toBeUndefined();
  },
);
