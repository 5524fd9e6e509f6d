import type { Content, Parameter, Serialization } from './operation.ts';
import type { Type } from './type.ts';

type Resolve = (type: Type) => Type;

/** Types that refer to each other have more paths than anyone would write. */
const LIMITS = { depth: 8, paths: 64, steps: 5000 };

/**
 * Where a parameter or a form has a required member that may be `null`, and travels as text, which
 * has no `null`. Each is a path of keys, in which `*` stands for any key or index.
 */
export function requiredNulls(value: Parameter | Content, resolve: Resolve): string[][] {
  const isForm =
    'kind' in value
      ? 'fields' in value
      : value.serialization.kind === 'content' && value.serialization.format === 'form';
  const depthAt = ([field]: readonly string[]): number => {
    if (!isForm) return 'kind' in value ? 0 : textDepth(value.serialization);
    const fields = 'fields' in value ? value.fields : [];
    const declared = fields.find(({ name }) => name === field);
    return 1 + (declared ? textDepth(declared.serialization) : 0);
  };

  const found = new Map<string, string[]>();
  const queue: [path: string[], type: Type][] = [[[], value.type]];
  for (const [path, written] of queue) {
    const type = resolve(written);
    if (queue.length > LIMITS.steps) break;
    if (type.kind === 'union' || type.kind === 'intersection')
      for (const member of type.members) queue.push([path, member]);
    for (const [key, member, isRequired] of membersOf(type)) {
      const inner = [...path, key];
      if (inner.length > depthAt(inner)) continue;
      if (isRequired && takesNull(member, resolve)) found.set(JSON.stringify(inner), inner);
      queue.push([inner, member]);
    }
  }
  return [...found.values()].slice(0, LIMITS.paths);
}

/** How many levels of members are spelled out as text. What lies deeper is JSON, and at -1 the value itself is. */
function textDepth(serialization: Serialization): number {
  if (serialization.kind === 'content') return serialization.format === 'json' ? -1 : 0;
  return serialization.style === 'deepObject' ? LIMITS.depth : 1;
}

function membersOf(type: Type): [key: string, type: Type, isRequired: boolean][] {
  switch (type.kind) {
    case 'object':
      return type.properties.map(({ name, type: member, required }) => [name, member, required]);
    case 'tuple':
      // Leaving an item out would move those after it.
      return type.items.map((item, index) => [String(index), item, true]);
    case 'array':
      return [['*', type.item, false]];
    case 'map':
      return [['*', type.value, false]];
    default:
      return [];
  }
}

/** Whether `null` is a value of a type. */
export function takesNull(written: Type, resolve: Resolve): boolean {
  const type = resolve(written);
  return (
    written.nullable || type.kind === 'any' || (type.kind === 'scalar' && type.scalar === 'null')
  );
}
