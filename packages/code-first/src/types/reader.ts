import { pascalCase } from '@gen/core';
import type { Node, Symbol, Type } from 'typescript';
import { commentOf, type Comment } from '../comments/comment.ts';
import type { Project } from '../program/project.ts';
import { has, isUnresolved, membersOf, typeDeclarationsOf } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';
import { annotate } from './annotate.ts';
import { Components } from './components.ts';
import { joined, type Field, type Use } from './fields.ts';
import { bodyOf, hintOfDeclared, parametersOf, referredBy } from './hints.ts';
import { builtInName } from './kinds.ts';
import { Endless, exportOf, isPlainDeclaration, nameOf, nameOfSymbol, symbolOf } from './names.ts';
import type { Schema } from './schema.ts';
import { readSingle } from './single.ts';
import { readUnion } from './union.ts';
import { readWritten } from './written.ts';

const DEEPEST_INLINE = 48;

/** In schemas. A larger type is written out once, or else the copies of its copies would grow without bound. */
const LARGEST_COPY = 200;

/** Turns types into schemas. */
export class TypeReader {
  readonly project: Project;
  readonly components: Components;
  /** Where each part of the document was written. */
  readonly origins: WeakMap<object, Node> = new WeakMap();
  /** The schemas of a `Date` or a `bigint`. */
  readonly natives: WeakSet<object> = new WeakSet();
  /** The unnamed types that are being read. One that is met again needs a name. */
  readonly #open = new Set<Type>();
  /** The unnamed types that get a name from now on, as they recur or are large. */
  readonly #shared = new Set<Type>();
  #count = 0;
  #isEndless = false;

  constructor(project: Project) {
    const { checker, entry } = project;
    const declared = entry.statements
      .flatMap((node) => ts.getNameOfDeclaration(node as never) ?? [])
      .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
      .filter((symbol) => isPlainDeclaration(symbol, project));
    this.project = project;
    this.components = new Components(
      new Map(
        declared.map((symbol) => [
          nameOfSymbol(symbol, project),
          { identity: symbol, type: checker.getDeclaredTypeOfSymbol(symbol) },
        ]),
      ),
    );
  }

  /** The schema of a use, without `undefined`. A type with a name is referred to. */
  read(use: Use): Schema {
    if (this.#isEndless) return {};
    this.#count++;
    try {
      if (this.#open.size > DEEPEST_INLINE) throw new Endless();
      return this.#readWritten(use) ?? this.#readNamed(use) ?? this.#readUnnamed(use);
    } catch (error) {
      if (!(error instanceof Endless)) throw error;
      this.#isEndless = true;
      return this.refuse(use, 'This type nests without end.');
    }
  }

  /** With its comment, and with its place for later diagnostics. */
  readField(field: Field): Schema {
    const schema = annotate(this.read(field), field, this);
    this.origins.set(schema, field.at);
    return schema;
  }

  /** A reference to a declaration that has no type parameters. */
  refer(symbol: Symbol, from: Node): Schema {
    const { project } = this;
    const { checker } = project;
    const declaration = typeDeclarationsOf(symbol)[0] as Node;
    const name = nameOfSymbol(symbol, project);
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const at = project.isOwn(declaration) ? declaration : from;
    const naming = {
      name,
      identity: symbol,
      type,
      at: declaration,
      declared: exportOf(symbol, project),
    };
    return this.components.refer(naming, () => {
      const isAlias = ts.isTypeAliasDeclaration(declaration) && !isUnresolved(type);
      const use = { type, hint: hintOfDeclared(symbol, checker), at, label: name };
      const schema = (isAlias ? this.#readWritten(use) : undefined) ?? this.#readShape(use);
      return this.#described(schema, use, commentOfSymbol(symbol), false);
    });
  }

  /** Gives a type a name that it does not have in the code. */
  hoist(use: Use, name: string): Schema {
    const { type, at } = use;
    return this.components.refer({ name: pascalCase(name), identity: type, type, at }, () =>
      this.#placed(this.#readShape({ ...use, label: name }), at),
    );
  }

  refuse({ at }: Use, message: string): Schema {
    this.project.faults.report('unsupported-type', at, message);
    return {};
  }

  /** A generic alias such as `NonEmpty<T>`, which has tags and needs no name. */
  #readTagged(use: Use): Schema | undefined {
    const { project } = this;
    const { checker } = project;
    const { type, hint } = use;
    const generic = referredBy(hint, checker);
    const [alias] = typeDeclarationsOf(generic);
    if (!generic || !alias || parametersOf(alias).length === 0 || project.isBuiltIn(alias))
      return undefined;
    if (!ts.isTypeAliasDeclaration(alias) || symbolOf(type, project) || this.#open.has(type))
      return undefined;
    const { tags } = commentOfSymbol(generic);
    if (tags.length === 0 || !project.isOwn(alias)) return undefined;
    const opened = { ...use, hint: bodyOf(hint, checker) };
    return annotate(
      readWritten(opened, this) ?? this.#readUnnamed(opened),
      { ...use, comment: { prose: '', tags }, isDerived: true },
      this,
    );
  }

  #readWritten(use: Use): Schema | undefined {
    return this.#readTagged(use) ?? readWritten(use, this);
  }

  #readNamed(use: Use): Schema | undefined {
    const { project } = this;
    const { type, hint, at } = use;
    const symbol = symbolOf(type, project);
    if (!symbol) return undefined;
    if (isPlainDeclaration(symbol, project))
      // One member of an enum has the enum's symbol.
      return project.checker.getDeclaredTypeOfSymbol(symbol) === type
        ? this.refer(symbol, at)
        : undefined;

    const name = nameOf(type, hint, project);
    const same = this.#aliasNamed(name, type);
    if (same) return this.refer(same, at);
    return this.components.refer({ name, identity: type, type, at }, () => {
      const own = { ...use, label: name };
      return this.#described(this.#readShape(own), own, commentOfSymbol(symbol), true);
    });
  }

  /** The user's `type PetPage = Page<Pet>` is the same schema as a plain `Page<Pet>`. */
  #aliasNamed(name: string, type: Type): Symbol | undefined {
    const { checker, entry } = this.project;
    const symbol = checker.resolveName(name, entry, ts.SymbolFlags.TypeAlias, true);
    const own = symbol && checker.getDeclaredTypeOfSymbol(symbol);
    const isSame =
      own && checker.isTypeAssignableTo(own, type) && checker.isTypeAssignableTo(type, own);
    return isSame && own.getSymbol() === type.getSymbol() ? symbol : undefined;
  }

  #readUnnamed(use: Use): Schema {
    const { type, hint, label } = use;
    const mayRecur = membersOf(type).some(
      (one) =>
        has(one, ts.TypeFlags.Object | ts.TypeFlags.Intersection) &&
        builtInName(one, this.project) !== 'Date',
    );
    if (!mayRecur) return this.#readShape(use);
    // An array or a union is part of a loop only with an object or an alias, which is the better one to name.
    const mayBeNamed =
      type.aliasSymbol !== undefined || !(type.isUnion() || this.project.checker.isArrayType(type));
    if (mayBeNamed && this.#open.has(type)) this.#shared.add(type);
    if (this.#shared.has(type)) return this.hoist(use, nameOf(type, hint, this.project) || label);
    const [isFirst, before] = [!this.#open.has(type), this.#count];
    this.#open.add(type);
    try {
      const schema = this.#readShape(use);
      if (mayBeNamed && this.#count - before > LARGEST_COPY) this.#shared.add(type);
      return schema;
    } finally {
      if (isFirst) this.#open.delete(type);
    }
  }

  #readShape(use: Use): Schema {
    return use.type.isUnion() ? readUnion(use, this) : readSingle(use, this);
  }

  #described(schema: Schema, use: Use, comment: Comment, isDerived: boolean): Schema {
    return this.#placed(annotate(schema, { ...use, comment, isDerived }, this), use.at);
  }

  #placed(schema: Schema, at: Node): Schema {
    this.origins.set(schema, at);
    return schema;
  }
}

function commentOfSymbol(symbol: Symbol): Comment {
  return joined(typeDeclarationsOf(symbol).map(commentOf));
}
