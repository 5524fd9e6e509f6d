import { runTarget } from '@gen/core/testing';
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
import { beforeAll, describe, expect, test } from 'vitest';
import { describedBy } from './codec.ts';
import { PAIRS } from './pairs.ts';

/** Sends each value to a server that answers with its document. */
const EXCHANGE = `
import json, sys
from importlib import import_module
import httpx2

for index, (value, document) in enumerate(json.loads(sys.argv[1])):
    seen = {}
    def answer(request):
        seen["written"] = request.content.decode().partition("?>")[2]
        return httpx2.Response(200, text=document, headers={"content-type": "application/xml"})
    http = httpx2.Client(base_url="http://127.0.0.1", transport=httpx2.MockTransport(answer))
    try:
        body = import_module(f"p{index}").Client(http_client=http).it.it(body=value)
        seen["read"] = import_module(f"p{index}._runtime.values.plain").to_plain(body)
    except Exception as error:
        seen["failed"] = repr(error)
    print(json.dumps(seen))
`;

describe.skipIf(!hasPython)(`the Python client${WITHOUT_PYTHON}`, () => {
  let lines;
  beforeAll(async () => {
    const folder = scratchFolder('conformance', 'python-xml');
    for (const [index, [, schema, , , schemas, version]] of PAIRS.entries()) {
      const description = JSON.stringify(describedBy(schema, schemas, version));
      const options = { scaffold: false, package: `p${index}` };
      writeFiles(folder, (await runTarget(targets.client, description, { options })).files);
    }
    const pairs = JSON.stringify(PAIRS.map(([, , value, document]) => [value, document]));
    const environment = { ...PYTHON_ENVIRONMENT, PYTHONPATH: 'src' };
    const output = await pythonOrThrow(
      await pythonTools(),
      ['-B', '-c', EXCHANGE, pairs],
      folder,
      environment,
    );
    lines = output.trim().split('\n');
  });

  test.each(PAIRS.map((pair, index) => [pair[0], index]))('writes and reads %s', (_, index) => {
    const [, , read, written] = PAIRS[index];

    expect(JSON.parse(lines[index])).toEqual({ read, written });
  });
});
