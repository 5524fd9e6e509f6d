import { gitAttributesFile, type OutputFile, type ProjectInfo, type TargetOutput } from '@gen/core';
import { SchemaCollector } from '../data/schema.ts';
import { schemasFile } from '../data/schemas-file.ts';
import { sendingLimits } from '../limits.ts';
import { withImportEnding } from '../link/endings.ts';
import { generatedFile, GENERATED_FOLDER } from '../output/files.ts';
import { formatEach, formatFile } from '../output/format.ts';
import { libraryFiles, type Library } from '../output/library.ts';
import { withRuntime, type Adapter } from '../output/runtime.ts';
import { render } from '../output/templates.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { objectBody, valueMember } from '../syntax/value.ts';
import { testingFiles } from '../testing/files.ts';
import { modelsDependency } from '../types/imported.ts';
import { modelsFile } from '../types/models.ts';
import { groupView, type GroupView, type MethodView } from './group.ts';
import type { ClientGroup, ClientModel } from './model.ts';
import { setupFile } from './setup.ts';

/** What one way of sending requests adds to the shared parts of a client. */
export interface ClientFlavour extends Library {
  readonly adapter: Adapter;
  /** The names that `groupCode` declares in a group's file. */
  readonly declares: (group: ClientGroup) => readonly string[];
  /** What follows a group's types. It may use `operations`, which has the data of each by its method's name. */
  readonly groupCode: (group: GroupView) => string;
  /** The type of `operations`. */
  readonly operationsType: (group: GroupView) => string;
  /** What to add to an operation's data. */
  readonly operationData?: (method: MethodView) => object;
  readonly files: readonly OutputFile[];
  /** What `index.ts` should export as well. Names may start with `type `. */
  readonly exports: readonly { readonly from: string; readonly names: readonly string[] }[];
}

/** Adds the types, the runtime and the project's own files to a flavour's, and formats them. */
export async function assembleClient(
  model: ClientModel,
  project: ProjectInfo,
  flavour: ClientFlavour,
): Promise<TargetOutput> {
  const { api, settings, catalog, groups } = model;
  const collector = new SchemaCollector(api.schemas, {
    examples: 'none',
    strips: false,
    hasBigints: catalog.int64 === 'bigint',
    narrowsUint64: catalog.uint64 !== catalog.int64,
  });
  const schemas = settings.validateResponses || settings.int64 === 'bigint' ? collector : undefined;
  const hasXml = groups.some(({ operations }) =>
    operations.some(({ body, responses }) =>
      [body, ...responses].some((message) => message?.content.some(({ xml }) => xml)),
    ),
  );
  const index = {
    groups: groups.map(({ file }) => stringLiteral(`./${file}.js`)),
    exports: flavour.exports.map(({ from, names }) => ({
      from: stringLiteral(from),
      names: names.every((name) => name.startsWith('type '))
        ? `type { ${names.map((name) => name.slice(5)).join(', ')} }`
        : `{ ${names.join(', ')} }`,
    })),
  };
  const methods: MethodView[] = [];
  const data: string[] = [];
  const ofGroups = await formatEach(groups, (group) => {
    const view = groupView(group, model, schemas, flavour.declares(group), collector);
    const type = flavour.operationsType(view);
    const code = flavour.groupCode(view);
    const members = view.methods.map((method) =>
      valueMember(method.method, { ...method.data, ...flavour.operationData?.(method) }),
    );
    if (settings.testing) methods.push(...view.methods);
    // Data is laid out as it is written, and needs no formatter.
    data.push(render('client/operations', { type, body: objectBody(members) }));
    return generatedFile(`${view.file}.ts`, render('client/group', { ...view, code }));
  });

  const withRequests = new Set(
    methods.filter(({ hasRequest }) => hasRequest).map(({ operation }) => operation),
  );
  const testing = settings.testing
    ? testingFiles(api, catalog, {
        kind: 'client',
        serverPaths: settings.serverPaths === true,
        operations: methods.map(({ operation }) => operation),
        hasRequestType: (operation) => withRequests.has(operation),
      })
    : undefined;
  const others = [
    generatedFile('index.ts', render('client/index', index)),
    setupFile(model),
    ...flavour.files,
    ...(testing?.sources ?? []),
  ].map(formatFile);
  const models = await modelsFile(api, catalog);
  const formatted = await Promise.all([...ofGroups, ...others]);
  const sources = [
    ...formatted.map((file, position) => ({
      ...file,
      content: file.content + (data[position] ?? ''),
    })),
    ...(schemas || hasXml ? [schemasFile(collector)] : []),
    ...(testing?.data ?? []),
  ];

  const runtime = withRuntime(sources, {
    side: 'client',
    adapter: flavour.adapter,
    settings,
    project,
  });
  const packages = {
    dependencies: { ...runtime.dependencies, ...modelsDependency(settings, project) },
    devDependencies: runtime.devDependencies,
  };
  return {
    diagnostics: [
      ...catalog.imported.diagnostics,
      ...sendingLimits(api.operations),
      ...runtime.diagnostics,
    ],
    ...runtime.sharing,
    files: withImportEnding(
      [
        ...(settings.scaffold ? libraryFiles(api, project, flavour, packages, settings) : []),
        ...runtime.files,
        models,
        gitAttributesFile(GENERATED_FOLDER),
      ],
      settings.importEnding,
    ),
    packages: { ...packages.dependencies, ...flavour.peerDependencies },
    devPackages: packages.devDependencies,
  };
}
