import { hasErrors, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { located } from '../../base/diagnostics/failure.ts';
import { diskHost } from '../../base/files/host.ts';
import { readableForm } from '../../base/files/paths.ts';
import { readApi } from '../../check/verdict/read-api.ts';
import type { ReadResult } from '../../read/interpret/read-ir.ts';
import type { OptionValues } from '../kit/options.ts';
import { readOptionsOf } from '../kit/shared-options.ts';
import type { TargetOutput } from '../kit/target.ts';
import { templateInputs } from '../project/discover.ts';
import { runTarget } from '../run/run-target.ts';
import type { Job } from './job.ts';
import { Refusal } from './refusal.ts';

type Description = ReadResult & Required<Pick<ReadResult, 'api' | 'document'>>;

/** What the target has made of the description. */
export interface Made {
  readonly output: TargetOutput;
  /** The description's and the target's. None is an error. */
  readonly diagnostics: readonly Diagnostic[];
  /** Runs the target again, with other options. */
  readonly remake: (options: OptionValues) => Promise<TargetOutput>;
}

const batches = new WeakMap<object, Map<string, Promise<ReadResult>>>();

export async function readDescription(job: Job, inputs: string[]): Promise<Description> {
  const reading = await readOnce(job);
  inputs.push(...reading.inputs, ...templateInputs(job.options, job.directory, job.host));
  const { api, document } = reading;
  if (!api || !document) throw new Refusal(reading.diagnostics);
  return { ...reading, api, document };
}

function readOnce({ request, spec, options, directory, cwd }: Job): Promise<ReadResult> {
  const { batch = {}, host = diskHost, source } = request;
  const readable = (path: string): string => readableForm(path, directory);
  const settings = { ...readOptionsOf(options, readable), cwd };
  const key = JSON.stringify([readable(spec), settings]);
  const readings = batches.get(batch) ?? new Map<string, Promise<ReadResult>>();
  const reading =
    readings.get(key) ?? readApi(readable(spec), { ...settings, host, ...(source && { source }) });
  batches.set(batch, readings.set(key, reading));
  return reading;
}

export async function makeOutput(job: Job, description: Description): Promise<Made> {
  const { request, spec, directory, cwd, host } = job;
  const { api, document, locate, code } = description;
  const remake: Made['remake'] = (options) =>
    runTarget(request.target, api, options, { spec, document, code, directory, cwd, host }).catch(
      (error) => {
        throw located(error, locate);
      },
    );
  const output = await remake(job.options);
  const diagnostics = [...description.diagnostics, ...locate(output.diagnostics ?? [])];
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
  return { output, diagnostics, remake };
}
