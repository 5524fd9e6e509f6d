import { resolve } from 'node:path';
import type { DeclaredCode, DocumentSource, MadeDocument, Place } from '@gen/core';
import { documentOf } from './operations/document.ts';
import { Faults } from './program/faults.ts';
import { Disk, openProject } from './program/project.ts';
import { TypeReader } from './types/reader.ts';

/** Makes an OpenAPI document of a TypeScript file. It uses the type checker, and runs none of the file's code. */
export const source: DocumentSource = (path, { cwd, host }): MadeDocument => {
  const [faults, disk] = [new Faults(cwd), new Disk(host)];
  const project = openProject(path, disk, faults);
  if (!project) return missing(faults.nameOf(path));
  const reader = new TypeReader(project);
  const made = faults.has('invalid-typescript') ? undefined : documentOf(reader);
  const { diagnostics } = faults;
  if (!made || diagnostics.some(({ severity }) => severity === 'error')) {
    // A file that an import looks for may yet be written.
    const awaited = [...disk.missed].filter((one) => !one.includes('node_modules'));
    return { diagnostics, inputs: [...disk.read, ...awaited] };
  }

  const { document, methods } = made;
  const nodeAt = ({ pointer }: Place): object => trailOf(document, pointer).at(-1) ?? {};
  const { namings, schemas } = reader.components;
  const types = new Map(
    [...schemas].map(([name, schema]) => [schema as object, namings.get(name)?.declared]),
  );
  const code: DeclaredCode = {
    language: 'typescript',
    files: project.program
      .getSourceFiles()
      .filter((file) => project.isOwn(file))
      .map(({ fileName }) => resolve(fileName)),
    aliases: project.aliases,
    typeAt: (place) => types.get(nodeAt(place)),
    methodAt: (place) => methods.get(nodeAt(place) as never),
    isNativeAt: (place) => reader.natives.has(nodeAt(place)),
  };
  const locate: MadeDocument['locate'] = (pointer) =>
    faults.locate(
      trailOf(document, pointer)
        .map((node) => node && reader.origins.get(node))
        .findLast(Boolean) ?? { file: project.entry, offset: 0 },
    );
  return { document, diagnostics, inputs: [...disk.read], locate, code };
};

/** The objects on the way to a JSON pointer. */
function trailOf(document: object, pointer: string): (object | undefined)[] {
  const trail: (object | undefined)[] = [document];
  for (const key of pointer.split('/').slice(1)) {
    const next: unknown = Reflect.get(
      trail.at(-1) ?? {},
      key.replaceAll('~1', '/').replaceAll('~0', '~'),
    );
    trail.push(next instanceof Object ? next : undefined);
  }
  return trail;
}

function missing(file: string): MadeDocument {
  const reason = /\.\w*[A-Z]\w*$/.test(file)
    ? 'TypeScript takes an extension only in lower case'
    : 'there is no such file';
  const fault = {
    severity: 'error',
    code: 'unreadable-file',
    message: `Can't read ${file}: ${reason}.`,
    hint: 'Check the path, and that you may read it.',
    place: { file, pointer: '' },
  } as const;
  return { diagnostics: [fault] };
}
