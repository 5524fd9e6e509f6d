import type * as JsYaml from 'js-yaml';
import { isLarge, setSpelling, Spelling, spellingOf } from './spellings.ts';

/** Their values are never text, so `minimum: 0.0` is no reason to look for some. */
const BOUND = /^((exclusiveM|m)(in|ax)imum|multipleOf)$/;

/** YAML's core schema with merge keys, which keeps spellings. `onSpelling` is told of each that may be meant as text. */
export function spellingSchema(yaml: typeof JsYaml, onSpelling: () => void): JsYaml.Schema {
  const { mapTag, seqTag, NOT_RESOLVED } = yaml;
  const scalars: JsYaml.ScalarTagDefinition[] = [
    yaml.nullCoreTag,
    yaml.boolCoreTag,
    yaml.intCoreTag,
    yaml.floatCoreTag,
  ];
  // A key is always text.
  const keyOf = (key: unknown): unknown => {
    if (!(key instanceof Spelling)) return key;
    onSpelling();
    return key.text;
  };
  const keep = (container: object, key: string, spelling: Spelling): unknown => {
    setSpelling(container, key, spelling);
    if (!BOUND.test(key)) onSpelling();
    return spelling.value;
  };

  return yaml.CORE_SCHEMA.withTags(
    scalars.map((tag) => ({
      ...tag,
      resolve(text: string, isExplicit: boolean, name: string): unknown {
        const value = tag.resolve(text, isExplicit, name);
        const isPlain =
          value === NOT_RESOLVED || text === '' || (String(value) === text && !isLarge(value));
        return isPlain ? value : new Spelling(value, text);
      },
    })),
    {
      ...seqTag,
      addItem(list: unknown[], item: unknown, index: number): void {
        list.push(item instanceof Spelling ? keep(list, String(index), item) : item);
      },
    },
    {
      ...mapTag,
      addPair: (map: Record<string, unknown>, key: unknown, value: unknown) =>
        mapTag.addPair(
          map,
          keyOf(key),
          value instanceof Spelling ? keep(map, String(keyOf(key)), value) : value,
        ),
      has: (map: Record<string, unknown>, key: unknown) => mapTag.has(map, keyOf(key)),
      get: (map: Record<string, unknown>, key: unknown) =>
        spellingOf(map, String(key)) ?? mapTag.get(map, key),
    },
    yaml.mergeTag,
  );
}
