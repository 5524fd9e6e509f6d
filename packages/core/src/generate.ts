import { join, posix, resolve } from 'node:path';
import { diagnostic, hasErrors, type Diagnostic } from './diagnostics/diagnostic.ts';
import { located } from './diagnostics/failure.ts';
import {
  checkOptions,
  mergeOptions,
  startingOptions,
  storedOptions,
  withDefaults,
  type OptionValues,
} from './kit/options.ts';
import { readOptionsOf } from './kit/shared-options.ts';
import { generatedFolderOf, type Target, type TargetOutput } from './kit/target.ts';
import { credentialNotes } from './load/credentials.ts';
import { LoadFailure } from './load/source.ts';
import type { ReadOptions } from './open.ts';
import { configSchemaFile } from './project/config-schema.ts';
import {
  addressesOf,
  CONFIG_FILE,
  printConfig,
  readConfig,
  type StoredConfig,
} from './project/config.ts';
import { templateInputs } from './project/discover.ts';
import { diskHost, reportingHost, type Host } from './project/host.ts';
import { neededPackages, packageNotes, type NeededPackages } from './project/packages.ts';
import { posixPath, readableForm, storedForm } from './project/paths.ts';
import { planChanges, planSweep, type Change } from './project/plan.ts';
import { reviserOf, reviseUserFiles, userFiles } from './project/revise.ts';
import { runTarget } from './project/run-target.ts';
import { followOptions, type Followed } from './project/scaffold-changes.ts';
import { planShared } from './project/shared-code.ts';
import { readApi, type ReadResult } from './read-api.ts';
import type { Format } from './workspace/formatter.ts';
import { formatChanges, formatScaffold, planIgnores } from './workspace/guest.ts';

export interface GenerateRequest {
  readonly target: Target;
  /** The project's folder. */
  readonly directory: string;
  /** A file or URL. It may be left out where the project has a `gen.config.json`. */
  readonly spec?: string | undefined;
  /** The target's options. They are laid over those in `gen.config.json`, and stored there. */
  readonly options?: OptionValues;
  /** Whether to overwrite files that Gen did not write, and to bring back deleted files of the scaffold. */
  readonly force?: boolean;
  /** Whether to leave all but the generated folder as it is, as a cached task must. */
  readonly generatedOnly?: boolean;
  /** Whether the caller sees to the result's `packages`, so that the notes need not name the missing ones. */
  readonly managesPackages?: boolean;
  /** Lays out what is written to the user's files. See `workspaceFormatter`. */
  readonly format?: Format;
  /** Whether to add the generated folders to what the workspace's formatters and linters ignore. */
  readonly addsIgnores?: boolean;
  /** What relative paths start from. The default is the process's folder. */
  readonly cwd?: string;
  /** The default is the disk. */
  readonly host?: Host;
  /** Calls that are given the same object, such as `{}`, read a description that they share once. */
  readonly batch?: object;
}

export interface GenerateResult {
  /** False when there is an error among the diagnostics. Then there are no changes. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** What would bring the project up to date, in the order to do it. */
  readonly changes: readonly Change[];
  /** What the user should know or do next. */
  readonly notes: readonly string[];
  /** The absolute paths of the files that the result depends on, also of those that were missing. */
  readonly inputs: readonly string[];
  /** The folders that Gen owns, from the project. All other changes are to the user's files. */
  readonly generatedFolders?: readonly string[];
  readonly packages?: NeededPackages;
}

type Settled = GenerateRequest & { readonly cwd: string; readonly host: Host };

const batches = new WeakMap<object, Map<string, Promise<ReadResult>>>();

/**
 * Does the whole job short of writing: it neither prints, exits nor touches the disk. It throws only
 * for a fault in Gen or in the target, which `explainFailure` puts into words.
 */
export async function generate(request: GenerateRequest): Promise<GenerateResult> {
  const { cwd = process.cwd(), host = diskHost } = request;
  const inputs: string[] = [];
  try {
    return await planProject({ ...request, cwd, host }, inputs);
  } catch (error) {
    if (!(error instanceof LoadFailure)) throw error;
    return { ok: false, diagnostics: [error.diagnostic], changes: [], notes: [], inputs };
  }
}

/** It adds to `inputs` as it goes, so that they are known also when a file can't be read. */
async function planProject(request: Settled, inputs: string[]): Promise<GenerateResult> {
  const { target, force = false, generatedOnly = false, cwd, format } = request;
  const host = reportingHost(request.host, cwd);
  const directory = resolve(cwd, request.directory);
  const site = { directory, cwd, host };
  const name = posixPath(cwd, directory);
  const file = posix.join(name, CONFIG_FILE);
  inputs.push(join(directory, CONFIG_FILE));
  const refuse = (diagnostics: readonly Diagnostic[]): GenerateResult => ({
    ok: false,
    diagnostics,
    changes: [],
    notes: [],
    inputs,
  });

  const schema = storedOptions(target.schema);
  // Nx writes in place, so a run that was killed may have left an empty config.
  const stored: StoredConfig =
    request.spec !== undefined && host.read(join(directory, CONFIG_FILE))?.length === 0
      ? { diagnostics: [] }
      : readConfig(directory, file, request.host, (other) =>
          other === target.name ? schema : undefined,
        );
  const previous = stored.config?.target === target.name ? stored.config : undefined;
  const spec =
    request.spec === undefined ? previous?.spec : storedForm(request.spec, cwd, directory);
  const faults = [...stored.diagnostics, ...checkOptions(request.options ?? {}, schema)];
  if (stored.config && !previous && !force)
    faults.push(
      diagnostic('foreign-file', `This project was generated by ${stored.config.target}.`, {
        file,
        pointer: '',
      }),
    );
  if (faults.length > 0) return refuse(faults);
  if (spec === undefined)
    return refuse([diagnostic('invalid-option', 'Say which description to read, with --spec.')]);

  const earlier = previous?.options ?? {
    ...startingOptions(schema),
    ...target.suggest?.({
      options: request.options ?? {},
      read: (path) => userFiles(directory, '', host).read(path),
    }),
  };
  const chosen = mergeOptions(earlier, request.options ?? {}, schema, (path) =>
    storedForm(path, cwd, directory),
  );
  const options = withDefaults(chosen, schema);
  const readable = (path: string): string => readableForm(path, directory);
  const reading = await readOnce(readable(spec), readOptionsOf(options, readable), request);
  const { api, document } = reading;
  inputs.push(...reading.inputs, ...templateInputs(options, directory, host));
  if (!api || !document) return refuse(reading.diagnostics);

  const run = (values: OptionValues): Promise<TargetOutput> =>
    runTarget(target, api, values, { spec, document, ...site }).catch((error) => {
      throw located(error, reading.locate);
    });
  const output = await run(options);
  const diagnostics = [...reading.diagnostics, ...reading.locate(output.diagnostics ?? [])];
  if (hasErrors(diagnostics)) return refuse(diagnostics);

  const generatedFolder = generatedFolderOf(target, options);
  const schemaFile = configSchemaFile(target, generatedFolder);
  const isScaffolded = previous !== undefined && previous.options['scaffold'] !== false;
  const tidy = (made: TargetOutput): Promise<TargetOutput> => formatScaffold(made, site, format);
  const files =
    !generatedOnly && (!isScaffolded || force)
      ? (await tidy(output)).files
      : output.files.filter(({ owner }) => owner === 'gen');
  const formerFolder =
    previous && generatedFolderOf(target, withDefaults(previous.options, schema));
  const planning = { directory, name, generatedFolder, formerFolder, isScaffolded, force, host };
  const plan = planChanges([...files, schemaFile], planning);
  const shared = planShared(output.shared, planning, generatedOnly);
  const conflicts = [...plan.conflicts, ...shared.conflicts];
  if (hasErrors(conflicts)) return refuse([...diagnostics, ...conflicts]);
  if (generatedOnly)
    return {
      ok: true,
      diagnostics,
      changes: [...plan.first, ...plan.generated],
      notes: [],
      inputs,
    };

  const revise = reviserOf(output, previous?.options, options, force);
  const revised = revise
    ? await reviseUserFiles(revise, directory, generatedFolder, host)
    : { changes: [], notes: [] };
  const followed: Followed =
    isScaffolded && !force
      ? await followOptions(
          withDefaults(previous.options, schema),
          options,
          output,
          run,
          userFiles(directory, generatedFolder, host, revised.changes),
          tidy,
        )
      : { changes: [], notes: [] };
  const config = printConfig(
    { $schema: `./${schemaFile.path}`, target: target.name, spec, options: chosen },
    previous,
    formerFolder && `./${formerFolder}/${posix.basename(schemaFile.path)}`,
  );
  const generatedFolders = [
    generatedFolder,
    ...(output.shared ? [posix.join(output.shared.folder, output.shared.generatedFolder)] : []),
  ];
  const standsAlone = output.files.some(({ path }) => path === 'tsconfig.json');
  const ignores = request.addsIgnores
    ? planIgnores(site, generatedFolders, standsAlone)
    : { changes: [], notes: [] };
  const added = revised.changes.filter(({ path }) => !plan.user.some((one) => one.path === path));
  const action = stored.config ? 'update' : 'create';
  // The config says that the user's files are there, and lets the next run repair all that comes after it.
  const changes: Change[] = [
    ...planSweep(output.files, directory, host),
    ...plan.first,
    ...plan.user,
    ...(await formatChanges(
      [
        ...added,
        ...followed.changes,
        ...shared.user,
        ...ignores.changes,
        ...(config === undefined ? [] : [{ action, path: CONFIG_FILE, content: config } as const]),
      ],
      site,
      format,
    )),
    ...shared.generated,
    ...plan.generated,
  ];
  const packages = neededPackages(output, changes, directory, host, followed.manifests);
  const notes = [
    ...credentialNotes(
      addressesOf({ spec, options: chosen }).filter((one) => !addressesOf(previous).includes(one)),
    ),
    ...ignores.notes,
    ...revised.notes,
    ...followed.notes,
    ...(output.advise?.(userFiles(directory, generatedFolder, host, changes)) ?? []),
    ...(request.managesPackages ? [] : packageNotes(packages, site)),
  ];
  return { ok: true, diagnostics, changes, notes, inputs, generatedFolders, packages };
}

function readOnce(
  spec: string,
  settings: ReadOptions,
  { batch = {}, cwd, host }: Settled,
): Promise<ReadResult> {
  const key = JSON.stringify([spec, cwd, settings]);
  const readings = batches.get(batch) ?? new Map<string, Promise<ReadResult>>();
  const reading = readings.get(key) ?? readApi(spec, { cwd, host, ...settings });
  batches.set(batch, readings.set(key, reading));
  return reading;
}
