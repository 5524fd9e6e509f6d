import {
  NameTable,
  pascalCase,
  type Api,
  type Content,
  type OutputFile,
  type Type,
} from '@gen/core';
import { datesData, modelDates, REVIVE } from '../data/dates.ts';
import type { PlaceCollector } from '../data/places.ts';
import { OperationScope } from '../operations/scope.ts';
import { generatedFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { Imports } from '../syntax/imports.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { Catalog } from '../types/catalog.ts';
import { formsOf } from '../types/forms.ts';
import { printType } from '../types/printer.ts';
import { Definitions, RUNTIME } from './definitions.ts';

const DEFINITIONS = './schemas/definitions.js';

interface Exported {
  readonly name: string;
  readonly definition: string;
  readonly direction: 'request' | 'response';
  readonly type: Type;
  /** The id and the name of a model. */
  readonly model?: readonly [id: string, name: string];
}

/**
 * The `schemas` folder: the source that needs formatting, and the data that does not. With `isReversed`,
 * the operations are webhooks, whose requests have the form of responses.
 */
export function standardSchemaFiles(
  api: Api,
  catalog: Catalog,
  places: PlaceCollector,
  isReversed: boolean = false,
): { sources: OutputFile[]; data: OutputFile[] } {
  const definitions = new Definitions(api, catalog);
  const table = new NameTable(['StandardSchema']);
  const models = api.types
    .filter((named) => Object.hasOwn(api.schemas, named.id) && !catalog.isInlined(named))
    .flatMap((named) => {
      const { id, type } = named;
      return formsOf(named, catalog.names).map(([name, direction]): Exported => ({
        name: table.claim(`${name}Schema`, `${name}ModelSchema`),
        definition: definitions.named(id),
        direction,
        type,
        model: [id, name],
      }));
    });
  const bodies = api.operations.flatMap(({ name, body }): Exported[] => {
    const content = checkedContent(body?.content ?? []);
    if (!content) return [];
    const stem = pascalCase(name);
    return [
      {
        name: table.claim(`${stem}BodySchema`, `${stem}RequestBodySchema`),
        definition: definitions.unnamed(`${name}Body`, content.schema),
        direction: isReversed ? 'response' : 'request',
        type: content.type,
      },
    ];
  });

  const all = [...models, ...bodies];
  const imports = new Imports(
    all.map(({ name }) => name),
    '../',
    'schemas',
  );
  const refer = places.referFrom(imports);
  const schemas = all.map(({ name, definition, direction, type, model }) => {
    const dates = model
      ? modelDates(model[0], catalog, refer)
      : datesData(type, catalog, refer).dates;
    const conversions = [
      ...(catalog.int64 === 'bigint' && catalog.holdsInt64(type)
        ? [imports.member('widen', './runtime/int64/widen.js')]
        : []),
      ...(dates ? [imports.member('reviveDates', REVIVE), `dates: ${valueLiteral(dates)}`] : []),
    ];
    const scope = new OperationScope(catalog, direction, imports);
    // A model's own type leaves `null` to each use of it.
    const printed = model
      ? scope.model(model[1]) + (type.nullable ? ' | null' : '')
      : printType(type, scope);
    return {
      name,
      type: `${imports.type('StandardSchema', RUNTIME)}<${printed}>`,
      make: imports.value('standardSchema', RUNTIME),
      args: [
        imports.value(definition, DEFINITIONS),
        stringLiteral(direction),
        ...(conversions.length > 0 ? [`{ ${conversions.join(', ')} }`] : []),
      ],
    };
  });
  return {
    sources: [generatedFile('schemas/index.ts', render('schemas/index', { imports, schemas }))],
    data: all.length > 0 ? [definitions.file()] : [],
  };
}

/** The body that a form would send: JSON, or else the first that is one value. */
function checkedContent(contents: readonly Content[]): Content | undefined {
  return (
    contents.find(({ kind }) => kind === 'json') ??
    contents.find(({ kind, xml }) =>
      kind === 'binary' ? xml : kind !== 'events' && kind !== 'lines',
    )
  );
}
