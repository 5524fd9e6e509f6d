import type { Type } from '@gen/core';
import { docComment } from '../syntax/comment.ts';
import type { GoFile } from '../syntax/file.ts';
import { alignedRows, shortFunction } from '../syntax/layout.ts';
import { render } from '../templates.ts';
import type { Catalog, Declared } from './catalog.ts';
import { enumView } from './enums.ts';
import { Fields } from './fields.ts';
import { TypePrinter } from './printer.ts';
import { enumBase, isTextUnion, soleMember } from './shape.ts';
import { addStructure } from './structs.ts';

/** Declares every type that the description names, or that was asked for. `bind` is the path of that package. */
export function declareModels(catalog: Catalog, file: GoFile, bind: string): void {
  const types = new TypePrinter(catalog, file);
  for (const declared of catalog.declared) file.add(declaration(declared, types, bind));
}

function declaration(declared: Declared, types: TypePrinter, bind: string): string {
  const { catalog } = types;
  const { name, id, remark } = declared;
  const type =
    (declared.type.kind === 'intersection' && soleMember(declared.type, catalog)) || declared.type;
  const commentWith = (more?: string): string => {
    const own = remark ?? more;
    return docComment(declared.type.docs, { name, ...(own !== undefined && { remark: own }) });
  };
  const simple = (written: string, isAlias: boolean): string =>
    render('types/simple', { comment: commentWith(), name, written, isAlias });

  const imported = id === undefined ? undefined : catalog.imported.types.get(id);
  if (imported) return simple(types.imported(imported), true);
  const base = constantsBase(type, catalog);
  if (base !== undefined)
    return render('types/enum', {
      comment: commentWith(),
      name,
      ...enumView(name, type, base, catalog),
    });
  if (type.kind === 'enum') return simple('any', true);
  if (!isStruct(type, catalog))
    return simple(types.bare(type, declared), type.kind !== 'array' && type.kind !== 'map');

  const fields = new Fields(types, declared);
  let note: string | undefined;
  if (type.kind === 'tuple') {
    fields.addItems(type);
    note = 'travels as an array.';
  } else if (addStructure(fields, type)) note = 'is a union: set the field of one branch.';
  if (fields.needsMethods) types.file.use(bind);
  return render('types/struct', {
    comment: commentWith(note),
    name,
    fields: alignedRows(fields.rows),
    methods: fields.needsMethods
      ? [
          shortFunction(`func (v ${name}) MarshalJSON() ([]byte, error)`, 'return bind.Marshal(v)'),
          shortFunction(
            `func (v *${name}) UnmarshalJSON(data []byte) error`,
            'return bind.Unmarshal(data, v)',
          ),
        ]
      : [],
  });
}

/** The Go type under a type that has constants. */
function constantsBase(type: Type, catalog: Catalog): string | undefined {
  if (type.kind === 'enum') return enumBase(type) === 'any' ? undefined : enumBase(type);
  if (type.kind === 'union') return isTextUnion(type, catalog) ? 'string' : undefined;
  return type.kind === 'scalar' && type.scalar === 'string' && type.suggestions && !type.format
    ? 'string'
    : undefined;
}

function isStruct(type: Type, catalog: Catalog): boolean {
  if (type.kind === 'reference') return type.extraKeys !== undefined && catalog.isObject(type);
  return ['object', 'union', 'intersection', 'tuple'].includes(type.kind);
}
