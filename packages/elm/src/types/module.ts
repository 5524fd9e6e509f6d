import { docComment } from '../syntax/comment.ts';
import { render } from '../templates.ts';
import type { Catalog, Declared } from './catalog.ts';
import type { Scope } from './codec.ts';
import { enumDefinition } from './enums.ts';
import {
  aliasDefinition,
  recordDefinition,
  tupleDefinition,
  type Definition,
} from './structures.ts';
import { unionDefinition } from './unions.ts';

/** Declares every type that has been asked for. They share a module, so that no import can be a cycle. */
export function declareTypes(catalog: Catalog, hasUnknownEnums: boolean): void {
  const { module } = catalog;
  for (const declared of catalog.declared) {
    const { name, type, way, isInCycle, remark } = declared;
    const definition = define(declared, { catalog, module, way, isInCycle }, hasUnknownEnums);
    const view = {
      name,
      comment: docComment(type.docs, remark),
      ...definition,
      names: declared,
      decoderType: definition.decoder !== undefined && module.use('Decode', 'Decoder'),
      encoded: way === 'form' ? `List ${module.use('Api', 'Part')}` : module.use('Encode', 'Value'),
    };
    module.declare(
      render('type', view),
      ...definition.exposed,
      declared.encoder,
      ...(view.decoderType ? [declared.decoder] : []),
    );
  }
}

function define(declared: Declared, scope: Scope, hasUnknownEnums: boolean): Definition {
  const { type } = declared;
  switch (type.kind) {
    case 'object':
    case 'intersection':
      return recordDefinition(declared, type, scope);
    case 'tuple':
      return tupleDefinition(declared, type, scope);
    case 'union':
      return unionDefinition(declared, type, scope);
    case 'enum':
      // A single value is a tag, and a tag that took any value would tell nothing apart.
      return enumDefinition(declared, type, scope, hasUnknownEnums && type.members.length > 1);
    default:
      return aliasDefinition(declared, type, scope);
  }
}
