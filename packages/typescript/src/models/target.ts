import { createRequire } from 'node:module';
import { defineTarget, gitAttributesFile, type OptionSchema, type Target } from '@gen/core';
import { suggestForLibrary } from '../host/suggest.ts';
import { withImportEnding } from '../link/endings.ts';
import { libraryFiles } from '../link/library.ts';
import { Names } from '../names.ts';
import { GENERATED_FOLDER, generatedFile } from '../output/files.ts';
import type { OutputSettings } from '../output/settings.ts';
import { render, sharedTemplates } from '../output/templates.ts';
import { Catalog } from '../types/catalog.ts';
import type { ModelSettings } from '../types/imported.ts';
import { modelsFile } from '../types/models.ts';

export const models: Target<ModelSettings & OutputSettings & { readonly scaffold: boolean }> =
  defineTarget({
    name: '@gen/typescript:models',
    schema: createRequire(import.meta.url)('../../src/models/schema.json') as OptionSchema,
    generatedFolder: GENERATED_FOLDER,
    suggest: suggestForLibrary,
    templates: () => sharedTemplates('models'),

    async generate(api, options, project) {
      const catalog = new Catalog(api, new Names(api), options);
      const library = { usage: (name: string) => render('models/usage', { name }) };
      return {
        diagnostics: catalog.imported.diagnostics,
        files: withImportEnding(
          [
            ...(options.scaffold
              ? libraryFiles(
                  api,
                  project,
                  library,
                  { dependencies: {}, devDependencies: {} },
                  options,
                )
              : []),
            generatedFile('index.ts', render('models/index', {})),
            await modelsFile(api, catalog),
            gitAttributesFile(GENERATED_FOLDER),
          ],
          options.importEnding,
        ),
      };
    },
  });
