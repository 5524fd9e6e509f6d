import { createRequire } from 'node:module';
import {
  defineTarget,
  type Api,
  type Diagnostic,
  type OptionSchema,
  type Target,
  type UserFiles,
} from '@gen/core';
import { senderFiles } from '../client/sender.ts';
import { mockFiles } from '../mock/mock-files.ts';
import { goModel } from '../model.ts';
import { assemble, FIXED_OPTIONS } from '../project/assemble.ts';
import { moduleNotes } from '../project/go-mod.ts';
import { folderOf, type GoSettings } from '../project/settings.ts';
import { serverScaffold } from '../scaffold/scaffold.ts';
import { render } from '../templates.ts';
import { serverFiles } from './server-files.ts';

export const server: Target<GoSettings> = defineTarget<GoSettings>({
  name: '@gen/go:server',
  schema: createRequire(import.meta.url)('../../src/server/schema.json') as OptionSchema,
  generatedFolder: folderOf,
  templates: render.list,
  fixedOptions: FIXED_OPTIONS,

  generate(api, settings, project) {
    const model = goModel(api, 'server', settings, project);
    const { diagnostics } = model;
    if (diagnostics.length > 0) return { files: [], diagnostics };
    const files = assemble(model, [
      ...serverFiles(model),
      ...senderFiles(model),
      ...mockFiles(model),
    ]);
    const advise = (user: UserFiles): string[] => moduleNotes(model, project, user);
    const warnings = unservedTables(api);
    if (!settings.scaffold) return { files, advise, diagnostics: warnings };
    const scaffold = serverScaffold(model, project);
    return { ...scaffold, files: [...scaffold.files, ...files], advise, diagnostics: warnings };
  },
});

function unservedTables({ extensions, operations }: Api): Diagnostic[] {
  const first = operations.find((operation) => 'x-table' in operation.extensions);
  if (!first || !('x-database' in extensions)) return [];
  return [
    {
      severity: 'warning',
      code: 'ignored-field',
      message: 'The Go server does not serve tables, so their handlers are yours to write.',
      hint: 'On Nest, Koa and Hono they are written already.',
      place: { ...first.place, pointer: `${first.place.pointer}/x-table` },
    },
  ];
}
