import { createRequire } from 'node:module';
import { defineTarget, type OptionSchema, type Target, type UserFiles } from '@gen/core';
import { goModel } from '../model.ts';
import { assemble, FIXED_OPTIONS } from '../project/assemble.ts';
import { moduleNotes } from '../project/go-mod.ts';
import { folderOf, type GoSettings } from '../project/settings.ts';
import { render } from '../templates.ts';
import { clientFiles } from './client-files.ts';
import { clientScaffold } from './scaffold.ts';

export const client: Target<GoSettings> = defineTarget<GoSettings>({
  name: '@gen/go:client',
  schema: createRequire(import.meta.url)('../../src/client/schema.json') as OptionSchema,
  generatedFolder: folderOf,
  templates: render.list,
  fixedOptions: FIXED_OPTIONS,

  generate(api, settings, project) {
    const model = goModel(api, 'client', settings, project);
    const { diagnostics } = model;
    if (diagnostics.length > 0) return { files: [], diagnostics };
    const scaffold = settings.scaffold ? clientScaffold(model, project) : [];
    const advise = (user: UserFiles): string[] => moduleNotes(model, project, user);
    return { files: [...scaffold, ...assemble(model, clientFiles(model))], advise };
  },
});
