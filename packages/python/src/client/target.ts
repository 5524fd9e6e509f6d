import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type Target } from '@gen/core';
import { pythonModel } from '../model.ts';
import { render } from '../templates.ts';
import { packageFiles } from './package-files.ts';
import { adviceFor, scaffoldFiles } from './scaffold.ts';
import { checkSettings, folderOf, suggestSettings, type PythonSettings } from './settings.ts';

export const client: Target<PythonSettings> = defineTarget<PythonSettings>({
  name: '@gen/python:client',
  schema: createRequire(import.meta.url)('../../src/client/schema.json') as OptionSchema,
  generatedFolder: folderOf,
  templates: render.list,
  // Python has no project of an earlier release, for which these would be a change.
  fixedOptions: { xml: 'typed', mediaTypeParameters: true, preciseTypes: true },
  suggest: suggestSettings,

  generate(api, settings, project) {
    const faults = checkSettings(settings);
    if (faults.length > 0) return { files: [], diagnostics: faults };
    const model = pythonModel(api);
    const scaffold = settings.scaffold ? scaffoldFiles(model, settings, project) : [];
    return {
      files: [...scaffold, ...packageFiles(model, folderOf(settings))],
      diagnostics: model.diagnostics,
      advise: (user) => adviceFor(settings, user),
    };
  },
});
