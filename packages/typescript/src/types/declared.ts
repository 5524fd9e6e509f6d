// What a server takes from the user's own TypeScript, where the description was made from that.
import {
  childTypes,
  valuesOf,
  type Api,
  type DeclaredCode,
  type DeclaredName,
  type Diagnostic,
  type ScalarType,
  type Type,
} from '@gen/core';
import type { ImportEnding } from '../output/settings.ts';
import type { Imports } from '../syntax/imports.ts';
import { fromGenerated, type ModelSettings } from './imported.ts';

/** The types of `Date` and `bigint` follow the code, whatever the options say. */
export function declaredSettings(
  api: Api,
  code: DeclaredCode,
): Pick<ModelSettings, 'int64' | 'dates' | 'preciseTypes'> {
  const natives = scalarsOf(api).filter(({ place }) => code.isNativeAt(place));
  const hasBigints = natives.some(({ scalar }) => scalar === 'integer');
  return {
    int64: hasBigints ? 'bigint' : 'number',
    dates: natives.some(({ scalar }) => scalar === 'string') ? 'date' : 'string',
    ...(hasBigints && { preciseTypes: true }),
  };
}

/** A server reads every 64-bit integer in one way. */
export function checkIntegers(api: Api, code: DeclaredCode): Diagnostic[] {
  const isWide = ({ scalar, format }: ScalarType): boolean =>
    scalar === 'integer' && /^u?int64$/.test(format ?? '');
  const integers = scalarsOf(api).filter(({ scalar }) => scalar === 'integer');
  const natives = integers.filter(({ place }) => code.isNativeAt(place));
  return integers
    .filter((one) => natives.length > 0 && isWide(one) !== natives.includes(one))
    .map((one) => ({
      severity: 'error',
      code: 'mixed-integers',
      message: isWide(one)
        ? 'This int64 is a number, but the API has a bigint too, and a server gives all of them as one type.'
        : `This bigint has the format ${one.format}, which a server gives as a number.`,
      hint: 'Use bigint for each int64 and uint64, and number for the other integers.',
      place: one.place,
    }));
}

function scalarsOf(api: Api): ScalarType[] {
  const values = api.operations.flatMap((operation) => Object.values(valuesOf(operation)).flat());
  const all: Type[] = [...api.types, ...values].map(({ type }) => type);
  for (const type of all) all.push(...childTypes(type));
  return all.filter((type) => type.kind === 'scalar');
}

/** Imports a type of the user's into a file that lies two folders below the project, as generated ones and handlers do. */
export function importDeclared(
  { file, name }: DeclaredName,
  imports: Imports,
  ending: ImportEnding = 'js',
  alias: string = `Declared${name}`,
): string {
  const path = fromGenerated(`./${file}`).replace(/^\.\.\/\.\.\/src\//, '../');
  const from = path.replace(/(?:\.d)?\.([cm]?)tsx?$/, (written, kind: string) =>
    ending === 'ts' && !written.startsWith('.d.')
      ? written
      : ending === 'none' && kind === ''
        ? ''
        : `.${kind}js`,
  );
  return imports.type(name, from, alias);
}
