import { placing } from '../../base/diagnostics/failure.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { assignNames } from '../../base/names/table.ts';
import { isFields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import type { DocumentContext } from '../fields/context.ts';
import { NO_DOCS, readDocs, readEntries, readText, reportKind } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { hasLegacySchemas } from '../upgrade/version.ts';
import { DynamicScopes, NO_SCOPE, type Scope } from './dynamic-scope.ts';
import { usedByExtensions } from './extension-users.ts';
import { readKeywords } from './keywords.ts';
import { readLeaf } from './leaf.ts';
import { referenceTo, SchemaSet, typeName, type OpenSchema } from './schema-set.ts';
import { readWithheld } from './withheld.ts';

/** Something that references lead to. It gets its id once all of them are known. */
interface Target {
  readonly at: Cursor;
  readonly key: string | undefined;
  readonly users: OpenSchema[];
  /** Set for a reading of a schema that differs from its plain one. */
  readonly scope?: Scope;
}

/** A discriminator as written. Its targets are schemas that hold just a `$ref`. */
export interface WrittenDiscriminator {
  readonly property: string;
  readonly mapping: readonly (readonly [string, Schema])[];
  readonly fallback: Schema | undefined;
}

const STRUCTURAL_KEYS =
  /^(components|schemas?|definitions|\$defs|properties|content|allOf|oneOf|anyOf|\d+|.*\/.*)$/;

/** Reads schemas of any version as JSON Schema 2020-12, each once. */
export class SchemaReader {
  readonly context: DocumentContext;
  readonly set: SchemaSet = new SchemaSet();
  readonly discriminators: Map<OpenSchema, WrittenDiscriminator> = new Map();
  /** That of the schema being read. */
  scope: Scope = NO_SCOPE;
  readonly #scopes: DynamicScopes;
  readonly #honoursNullable: boolean;
  readonly #read = new Map<unknown, OpenSchema>();
  readonly #targets = new Map<unknown, Target>();
  /** The targets to read and define. */
  readonly #wanted = new Set<Target>();

  constructor(context: DocumentContext, { keepUnusedSchemas }: { keepUnusedSchemas: boolean }) {
    this.context = context;
    this.#scopes = new DynamicScopes(context);
    this.#honoursNullable = hasLegacySchemas(context.version);
    const components = readEntries(context.root.get('components').get('schemas'), context);
    const homes = new Set(components.map(([, at]) => at.value));
    for (const [key, written] of components) {
      // A component that only points into another file lends its name to what is there.
      const reference = written.entries().length === 1 ? written.peek('$ref') : undefined;
      const elsewhere =
        typeof reference === 'string' ? context.resolver.find(reference, written) : undefined;
      const lends =
        elsewhere &&
        isFields(elsewhere.value) &&
        !homes.has(elsewhere.value) &&
        !this.#targets.has(elsewhere.value);
      const at = lends ? elsewhere : written;
      const target: Target = { at, key, users: [] };
      // A YAML alias of another component is a component of its own.
      if (this.#targets.has(identityOf(at)))
        this.#targets.set(target, { ...target, at: at.with(Object.fromEntries(at.entries())) });
      else this.#targets.set(identityOf(at), target).set(identityOf(written), target);
    }
    const optional = keepUnusedSchemas ? new Set() : usedByExtensions(context);
    const declared = [...this.#targets.values()].filter(({ at }) => !optional.has(at.value));
    for (const target of declared) this.#wanted.add(target);
    for (const { at, key } of declared) this.read(at, key as string);
  }

  /** The schema at `at`. `label` names it, should it need a name and have none. */
  read(at: Cursor, label: string): OpenSchema {
    const outer = this.scope;
    const scope = this.#scopes.enter(outer, at);
    const identity = this.#scopes.identityIn(scope, at, identityOf(at));
    const known = this.#read.get(identity);
    if (known) return known;
    const schema: OpenSchema = {};
    this.#read.set(identity, schema);
    if (isFields(at.value)) {
      const name =
        readText(at, 'x-name', this.context) ?? this.#targets.get(identity)?.key ?? label;
      this.set.register(schema, { at, label: name, docs: readDocs(at, this.context, 'title') });
      this.scope = scope;
      placing(at, () => readKeywords(schema, at, name, this));
      this.scope = outer;
      if (this.context.withheld) readWithheld(schema, at, this.context.withheld, this.set);
      return schema;
    }
    this.set.register(schema, { at, label, docs: NO_DOCS });
    if (at.value === false) schema.not = this.set.derive({}, schema);
    else if (at.exists && at.value !== true) reportKind(at, 'a schema', this.context);
    return schema;
  }

  /** A property that is a plain scalar, which needs no name and no mending. Nothing for any other. */
  readLeaf(at: Cursor, name: string): Schema | undefined {
    const leaf = isFields(at.value) ? readLeaf(at.value, this.#honoursNullable) : undefined;
    if (leaf) this.set.setOrigin(leaf.schema, { at, label: name, docs: leaf.docs });
    return leaf?.schema;
  }

  /** Makes `user` refer to the schema at `at`. */
  link(user: OpenSchema, at: Cursor): void {
    const scope = this.#scopes.enter(this.scope, at);
    const identity = this.#scopes.identityIn(scope, at, identityOf(at));
    const target = this.#targets.get(identity) ?? {
      at,
      key: undefined,
      users: [],
      ...(identity !== identityOf(at) && { scope }),
    };
    this.#targets.set(identity, target);
    this.#wanted.add(target);
    target.users.push(user);
    user.$ref = '';
  }

  /** Reads all that references lead to, names it, and fills in the references. */
  finish(): SchemaSet {
    const schemas = new Map<Target, OpenSchema>();
    // Reading a target can add more; a queue, unlike recursion, copes with any length of chain.
    for (const target of this.#wanted) {
      this.scope = target.scope ?? NO_SCOPE;
      schemas.set(target, this.read(target.at, target.key ?? labelInScope(target)));
    }

    // One that is left out still holds its name, so that using it later renames no other.
    const targets = [...new Set(this.#targets.values())].map((target) => {
      const schema = schemas.get(target);
      return {
        ...target,
        schema,
        label: schema ? this.set.originOf(schema).label : (target.key as string),
      };
    });
    const ids = assignNames(
      targets,
      ({ key, label, at }) => ({
        names:
          key === undefined
            ? [typeName(label), typeName(`${fileLabel(at)} ${label}`)]
            : [typeName(label)],
        rank: key === undefined ? 2 : typeName(label) === label ? 0 : 1,
      }),
      this.set.names,
    );
    for (const target of targets) {
      const { key, schema, users } = target;
      if (!schema) continue;
      const definition = this.set.add({
        id: ids.get(target) as string,
        key: key ?? keyOf(target.at),
        origin: 'declared',
        schema,
      });
      for (const user of users) user.$ref = referenceTo(definition);
    }
    return this.set;
  }
}

function identityOf(at: Cursor): unknown {
  return isFields(at.value) ? at.value : `${at.source.url}#${at.pointer}`;
}

function fileLabel({ source }: Cursor): string {
  return source.name.replace(/^.*\/|\.[^./]*$/g, '');
}

function labelOf(at: Cursor): string {
  const keys = parsePointer(at.pointer).filter((key) => !STRUCTURAL_KEYS.test(key));
  return keys.length === 0
    ? fileLabel(at)
    : keys.map((key) => (key === 'items' ? 'Item' : key)).join(' ');
}

/** A generic schema is named after the one that fills it in: `Page`, as `PetPage` uses it, is `PetPageBase`. */
function labelInScope({ at, scope }: Target): string {
  const filler = [...(scope?.values() ?? [])].at(-1);
  return filler ? `${labelOf(filler).split(' ')[0]} Base` : labelOf(at);
}

/** The name of a schema that is not among the root's components, but has one in its own file. */
function keyOf(at: Cursor): string | undefined {
  if (at.pointer === '') return fileLabel(at);
  return /^(\/components\/schemas|\/definitions|\/\$defs)?\/[^/]+$/.test(at.pointer)
    ? parsePointer(at.pointer).at(-1)
    : undefined;
}
