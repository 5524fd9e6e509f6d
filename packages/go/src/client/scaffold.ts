import type { OutputFile, ProjectInfo } from '@gen/core';
import type { GoModel } from '../model.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { render } from '../templates.ts';

/** What makes a module of the generated package. A project may have its own of each. */
export function clientScaffold(model: GoModel, { name }: ProjectInfo): OutputFile[] {
  const { api, module, folder, importPath, packageName, groups } = model;
  const [group] = groups;
  const example = group && { group: group.field, ...group.operations[0] };
  const baseUrl = stringLiteral(`http://127.0.0.1:3000${api.basePath}`);
  return Object.entries({
    'go.mod': render('scaffold/go-mod', { module }),
    'README.md': render('client/readme', {
      name,
      folder,
      importPath,
      packageName,
      baseUrl,
      example,
    }),
  }).map(([path, content]) => ({ path, content, owner: 'user', isIncidental: true }));
}
