import type { Serialization } from '@gen/core';
import { apply, stringLiteral } from '../syntax/expression.ts';
import type { ElmModule } from '../syntax/module.ts';

const DELIMITERS: Readonly<Record<string, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

/** The support module's `Style` for a parameter or a field of a form. */
export function styleOf(serialization: Serialization, module: ElmModule): string {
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
  if (style === 'label' || style === 'matrix')
    return api(style === 'label' ? 'Label' : 'Matrix', plain);
  return allowReserved && style !== 'simple' ? api('Reserved', plain) : plain;
}
