import { resolve } from 'node:path';
import { diskHost } from '../../base/files/host.ts';
import { GIVEN_FILE, hostWith, type ApiDocument } from '../../read/load/given-document.ts';
import type { AddressedRequest, GenerateRequest, GenerateResult } from './request.ts';

/** Generates from an object. It becomes a file of the project, so that a sync finds it again. */
export async function generateFromObject(
  document: ApiDocument,
  request: GenerateRequest,
  generate: (request: AddressedRequest) => Promise<GenerateResult>,
): Promise<GenerateResult> {
  const { cwd = process.cwd(), directory, host: disk = diskHost } = request;
  const spec = resolve(cwd, directory, GIVEN_FILE);
  const host = hostWith(document, spec, disk);
  const result = await generate({ ...request, spec, host, batch: {} });
  if (!result.ok) return result;

  const [stored, content = ''] = [disk, host]
    .map((one) => one.read(spec))
    .map((bytes) => bytes && new TextDecoder().decode(bytes).replaceAll('\r\n', '\n'));
  if (stored === content) return result;
  const action = stored === undefined ? 'create' : 'update';
  return { ...result, changes: [{ action, path: GIVEN_FILE, content }, ...result.changes] };
}
