import { explain } from '../schema/explain.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Schemas } from '../schema/schema.ts';
import { Validator } from '../schema/validator.ts';
import type { Values } from './operation.ts';

const BODILESS = [204, 205, 304];

/** Holds each body, stream item and header of a response to its schema. */
export function validation(schemas: Schemas): Values {
  const validator = new Validator(new SchemaGraph(schemas), 'response');
  return {
    check({ schema }, value, pointer, need) {
      const isRequired = typeof need === 'number' ? !BODILESS.includes(need) : need;
      if (value === undefined && isRequired) throw new TypeError(`${pointer} is required`);
      if (value === undefined || !schema) return;
      for (const fault of explain(validator, schema, value, pointer))
        throw new TypeError(`${fault.pointer} ${fault.message}`);
    },
  };
}
