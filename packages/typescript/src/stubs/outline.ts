import type {
  Class,
  Expression,
  ImportDeclaration,
  Node,
  ObjectExpression,
  Program,
  Span,
  TSInterfaceDeclaration,
} from 'oxc-parser';

/** How to find, in a file, the one place that holds stubs or wiring. */
export type Holder =
  /** A class or an object, by its name or by the type that it implements. */
  | { readonly kind: 'implementation'; readonly name: string; readonly type: string }
  /** With `needs`, it grows only while its file declares that name. */
  | { readonly kind: 'interface'; readonly name: string; readonly needs?: string }
  /** The object that has a `handlers` property, or that property's own object. */
  | { readonly kind: 'options' | 'handlers' };

export interface Member extends Span {
  readonly node: Node;
  readonly name: string | undefined;
  /** False for what can't be a handler, such as a private method. */
  readonly isPublicMethod: boolean;
}

/** A class body, an object literal or an interface body. */
export interface Block extends Span {
  readonly members: readonly Member[];
  readonly hasCommas: boolean;
  /** Whether members may come from elsewhere: by `extends`, or by a spread. */
  readonly isOpen: boolean;
}

export interface Outline {
  readonly text: string;
  readonly imports: readonly ImportDeclaration[];
  /** Every identifier, with its place. */
  readonly identifiers: readonly (Span & { readonly name: string })[];
  /** The names that the file's imports and top-level declarations take. */
  readonly declared: ReadonlySet<string>;
  readonly comments: readonly Span[];
  find(holder: Holder): Block | undefined;
  /** The object that a class's decorator is given. */
  decoratorOf(className: string): ObjectExpression | undefined;
}

/** Nothing, if the text is not valid TypeScript. */
export async function outlineOf(text: string): Promise<Outline | undefined> {
  // Most runs add no stub, and need not pay for loading a parser.
  const { parseSync } = await import('oxc-parser');
  const { program, errors, comments } = parseSync('source.ts', text);
  if (errors.length > 0) return undefined;
  const nodes = nodesIn(program);
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration');
  return {
    text,
    imports,
    comments,
    identifiers: nodes.filter((node) => node.type === 'Identifier'),
    declared: new Set([
      ...imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)),
      ...declaredIn(program),
    ]),
    find: (holder) => find(holder, nodes, text),
    decoratorOf: (name) =>
      nodes
        .flatMap((node) =>
          node.type === 'ClassDeclaration' && node.id?.name === name ? node.decorators : [],
        )
        .flatMap(({ expression }) =>
          expression.type === 'CallExpression' ? expression.arguments : [],
        )
        .find((argument) => argument.type === 'ObjectExpression'),
  };
}

export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [root];
  for (const node of nodes) {
    for (const child of Object.values(node).flat() as unknown[])
      if (typeof child === 'object' && child !== null && 'type' in child) nodes.push(child as Node);
  }
  return nodes;
}

function declaredIn({ body }: Program): string[] {
  return body.flatMap((statement) => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const ids =
      node?.type === 'VariableDeclaration'
        ? node.declarations.map(({ id }) => id)
        : node && 'id' in node
          ? [node.id]
          : [];
    return ids.flatMap((id) => (id?.type === 'Identifier' ? id.name : []));
  });
}

function find(holder: Holder, nodes: readonly Node[], text: string): Block | undefined {
  if (holder.kind === 'interface') {
    const found = nodes.find(
      (node): node is TSInterfaceDeclaration =>
        node.type === 'TSInterfaceDeclaration' && node.id.name === holder.name,
    );
    return (
      found && {
        ...found.body,
        members: found.body.body.map(memberOf),
        hasCommas: false,
        isOpen: false,
      }
    );
  }
  if (holder.kind === 'implementation')
    return nodes
      .map((node) => implementationIn(node, holder, text))
      .find((block) => block !== undefined);

  for (const node of nodes) {
    const handlers =
      node.type === 'ObjectExpression'
        ? node.properties.find((property) => memberOf(property).name === 'handlers')
        : undefined;
    if (handlers?.type !== 'Property') continue;
    const object =
      holder.kind === 'options' ? (node as ObjectExpression) : objectIn(handlers.value);
    return (
      object && { ...objectBlock(object), ...(holder.kind === 'options' && { isOpen: false }) }
    );
  }
  return undefined;
}

function implementationIn(
  node: Node,
  { name, type }: { name: string; type: string },
  text: string,
): Block | undefined {
  const isType = (annotation: Span | null | undefined): boolean =>
    !!annotation &&
    text.slice(annotation.start, annotation.end).match(/[\p{ID_Continue}$]+/u)?.[0] === type;
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
    return node.id?.name === name || isType(node.superClass) || node.implements?.some(isType)
      ? classBlock(node, isType(node.superClass))
      : undefined;
  }
  let object: ObjectExpression | undefined;
  if (
    node.type === 'VariableDeclarator' &&
    node.id.type === 'Identifier' &&
    (node.id.name === name || isType(node.id.typeAnnotation))
  )
    object = objectIn(node.init);
  else if (node.type === 'TSSatisfiesExpression' && isType(node.typeAnnotation))
    object = objectIn(node.expression);
  else if (
    (node.type === 'FunctionDeclaration' || node.type === 'ArrowFunctionExpression') &&
    isType(node.returnType)
  ) {
    // A function that makes the handlers, so that they can be given what they depend on.
    const last = node.body?.type === 'BlockStatement' ? node.body.body.at(-1) : undefined;
    object = objectIn(
      last?.type === 'ReturnStatement' ? last.argument : (node.body as Expression | null),
    );
  }
  return object && objectBlock(object);
}

function objectIn(expression: Expression | null): ObjectExpression | undefined {
  if (
    expression?.type === 'ParenthesizedExpression' ||
    expression?.type === 'TSSatisfiesExpression' ||
    expression?.type === 'TSAsExpression'
  )
    return objectIn(expression.expression);
  return expression?.type === 'ObjectExpression' ? expression : undefined;
}

function objectBlock({ start, end, properties }: ObjectExpression): Block {
  return {
    start,
    end,
    members: properties.map(memberOf),
    hasCommas: true,
    isOpen: properties.some(({ type }) => type === 'SpreadElement'),
  };
}

function classBlock({ body, superClass }: Class, extendsToken: boolean): Block {
  return {
    start: body.start,
    end: body.end,
    members: body.body.map(memberOf),
    hasCommas: false,
    isOpen: superClass !== null && !extendsToken,
  };
}

export function memberOf(node: Node): Member {
  const key = 'key' in node ? node.key : undefined;
  const name =
    key?.type === 'Identifier' && !('computed' in node && node.computed)
      ? key.name
      : key?.type === 'Literal'
        ? String(key.value)
        : undefined;
  const isPublicMethod =
    node.type === 'Property' ||
    (node.type === 'MethodDefinition' &&
      node.kind === 'method' &&
      !node.static &&
      (node.accessibility ?? 'public') === 'public');
  return { start: node.start, end: node.end, node, name, isPublicMethod };
}
