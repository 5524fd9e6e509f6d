import { gitAttributesFile, type OptionValues, type OutputFile } from '@gen/core';
import type { GoModel } from '../model.ts';
import { planFile } from '../operations/plan.ts';
import { runtimeFiles } from '../runtime/copy.ts';
import { propertyFiles } from '../runtime/properties.ts';
import { docComment } from '../syntax/comment.ts';
import { GoFile } from '../syntax/file.ts';
import { render } from '../templates.ts';
import { declareModels } from '../types/models.ts';

/** Go has no project of an earlier release, for which these would be a change. */
export const FIXED_OPTIONS: OptionValues = {
  xml: 'typed',
  mediaTypeParameters: true,
  preciseTypes: true,
};

/** A new file of the generated package. */
export function packageFile({ folder, packageName }: GoModel, stem: string): GoFile {
  return new GoFile(`${folder}/${stem}.go`, packageName);
}

/** The import path of a package of the runtime. */
export function runtimePath({ importPath }: GoModel, name: string): string {
  return `${importPath}/internal/${name}`;
}

/** A target's own files with all that they need. It comes last, since the models are those that they have asked for. */
export function assemble(model: GoModel, own: readonly OutputFile[]): OutputFile[] {
  const models = packageFile(model, 'models');
  declareModels(model.catalog, models, runtimePath(model, 'bind'));
  const files = [...own, supportFile(model), ...(models.isEmpty ? [] : [models.toFile()])];
  const plan = planFile(model);
  return [
    ...files,
    plan,
    ...runtimeFiles(files, model.folder, model.importPath),
    ...propertyFiles(plan, model.folder),
    gitAttributesFile(model.folder),
  ];
}

function supportFile(model: GoModel): OutputFile {
  const { api, role, folder, packageName } = model;
  const summary = `Package ${packageName} ${role === 'server' ? 'serves' : 'is a client of'} ${api.title.replace(/\s+/g, ' ').trim() || 'an API'}.`;
  const file = new GoFile(`${folder}/support.go`, packageName, docComment({ summary }));
  file.use('embed', '_');
  file.use('sync');
  for (const name of ['bind', 'plan', 'value']) file.use(runtimePath(model, name));
  file.add(render('support', {}));
  return file.toFile();
}
