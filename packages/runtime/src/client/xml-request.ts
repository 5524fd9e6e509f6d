import type { Schemas } from '../schema/schema.ts';
import { layoutOf } from '../xml/layout.ts';
import { writeXml } from '../xml/write.ts';
import type { BodyEncoder } from './operation.ts';

export function xmlEncoder(schemas: Schemas): BodyEncoder {
  return (body, { schema = {} }) => writeXml(layoutOf(schemas), schema, body);
}
