import type { OutputFile } from '@gen/core';
import type { GoModel } from '../model.ts';
import { runtimePath } from '../project/assemble.ts';
import { GoFile } from '../syntax/file.ts';
import { render } from '../templates.ts';

/** What the templates spell out, and so the generated package can't be imported as. */
const SPELLED_OUT = /^(any|handlers|http|mock|options|sample|server|string|t|testing|trial)$/;

/** The mock and the tests of operations. Each is a package of its own, so that no production binary links it. */
export function mockFiles(model: GoModel): OutputFile[] {
  const { folder, importPath, packageName, settings } = model;
  const api = SPELLED_OUT.test(packageName) ? `${packageName}pkg` : packageName;
  const file = (name: string, summary: string, imports: readonly string[]): OutputFile => {
    const own = new GoFile(`${folder}/${name}/${name}.go`, name, `// Package ${name} ${summary}\n`);
    own.use(importPath, api);
    for (const path of imports) own.use(path);
    own.add(render(`mock/${name}`, { api, isReceiver: settings.webhooks === 'receive' }));
    return own.toFile();
  };
  return [
    file('mock', 'serves the API with sample data for what is not written yet.', [
      runtimePath(model, 'sample'),
    ]),
    file('apitest', "tests the API's handlers against its description.", [
      'net/http',
      'testing',
      runtimePath(model, 'server'),
      runtimePath(model, 'trial'),
    ]),
  ];
}
