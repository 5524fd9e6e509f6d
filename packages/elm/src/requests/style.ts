import {
  requiredNulls,
  type Content,
  type Parameter,
  type ParameterLocation,
  type Serialization,
} from '@gen/core';
import { apply, list, stringLiteral } from '../syntax/expression.ts';
import type { ElmModule } from '../syntax/module.ts';
import type { Catalog } from '../types/catalog.ts';

const DELIMITERS: Readonly<Record<string, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

/** The support module's `Style` for a parameter or a field of a form. */
export function styleOf(
  serialization: Serialization,
  module: ElmModule,
  location: ParameterLocation = 'query',
): string {
  const api = (name: string, ...args: string[]): string => apply(module.use('Api', name), ...args);
  if (serialization.kind === 'content')
    return api({ json: 'AsJson', text: 'AsText', form: 'Exploded' }[serialization.format]);
  const { style, explode, allowReserved } = serialization;
  const delimiter = DELIMITERS[style];
  const plain =
    style === 'deepObject'
      ? api('DeepObject')
      : explode
        ? api('Exploded')
        : delimiter
          ? api('Delimited', stringLiteral(delimiter))
          : api('Joined');
  const styled =
    style === 'label' || style === 'matrix'
      ? api(style === 'label' ? 'Label' : 'Matrix', plain)
      : plain;
  return allowReserved && location !== 'header' ? api('Reserved', styled) : styled;
}

/** The paths at which a `null` must be sent as an empty text, as a list in Elm. Nothing, if there are none. */
export function nullPaths(value: Parameter | Content, catalog: Catalog): string | undefined {
  const paths = requiredNulls(value, (type) => catalog.resolve(type));
  return paths.length > 0 ? list(paths.map((keys) => list(keys.map(stringLiteral)))) : undefined;
}
