// Adds the new parts of a request to a method that the user has already: to the type of a service's
// input, and to what an adapter takes and passes on.
import type { Node, Span } from 'oxc-parser';
import { memberInsertions, sourceOf, type Insertion } from './insertions.ts';
import { memberOf, nodesIn, type Member, type Outline } from './outline.ts';

/** Whether a method's request has gained a part or a parameter of this name since the last run. */
export type IsNewInput = (method: string, name: string) => boolean;

export interface Growth {
  readonly insertions: Insertion[];
  /** What was taken from the fresh file, whose imports it may need. */
  readonly spans: Span[];
}

interface Files {
  readonly fresh: Outline;
  readonly file: Outline;
  readonly isNew: (name: string) => boolean;
  readonly growth: Growth;
}

export function growInputs(wanted: Member, own: Member, files: Files): void {
  const [wantedInput, ownInput] = [wanted, own].map(({ node }) => parametersOf(node)?.[0]);
  const ownFunction = own.node.type === 'MethodDefinition' ? own.node.value : own.node;
  if (!wantedInput || !parametersOf(own.node)) return;
  const [wantedType, ownType] = [wantedInput, ownInput].map(typeOf);
  const [wantedCall, ownCall] = [wanted, own].map(({ node, name }) => callIn(node, name));
  const addWhole = (node: Node, after: number): void => {
    if (!partsOf(node).every(({ name = '' }) => files.isNew(name))) return;
    files.growth.insertions.push({
      at: files.file.text.indexOf('(', after) + 1,
      text: sourceOf(node, files.fresh),
    });
    files.growth.spans.push(node);
  };

  if (wantedCall && !ownCall) return;
  if (!ownInput) addWhole(wantedInput, ownFunction.start);
  else if (wantedType?.type === 'TSTypeLiteral') grow(wantedType, ownType, files);
  else if (ownInput.type === 'ObjectPattern') grow(wantedInput, ownInput, files);
  else return;
  const [wantedArgument, ownArgument] = [wantedCall, ownCall].map((call) => call?.arguments[0]);
  if (wantedArgument && ownArgument) grow(wantedArgument, ownArgument, files);
  else if (wantedArgument && ownCall) addWhole(wantedArgument, ownCall.callee.end);
}

/** The names that a signature's input has, in itself or in one of its parts. */
export function inputNames({ node }: Member): string[] {
  const input = node.type === 'TSMethodSignature' ? node.params[0] : undefined;
  return (input ? partsOf(input) : [])
    .flatMap((part) => {
      const type = part.name === 'body' ? undefined : typeOf(part.node);
      return [part, ...(type ? partsOf(type) : [])];
    })
    .flatMap(({ name }) => name ?? []);
}

/** Whether an adapter spreads two parts that now share a name, so that one value would take the other's place. */
export function mixesInputs(wanted: Member, own: Member): boolean {
  const [apart = [], passed = []] = [wanted, own].map(({ node, name }) => {
    const argument = callIn(node, name)?.arguments[0];
    return argument && partsOf(argument);
  });
  const isSpread = ({ node }: Member): boolean => node.type === 'SpreadElement';
  return passed.some(
    (part) => isSpread(part) && apart.some((other) => other.name === part.name && !isSpread(other)),
  );
}

/** Adds to an object, a pattern or a type the new members of its fresh twin, at any depth. */
function grow(wanted: Node, own: Node | undefined, files: Files): void {
  if (own?.type !== wanted.type) return;
  const [all, members] = [partsOf(wanted), partsOf(own)];
  const missing = all.filter(
    ({ name = '' }) => files.isNew(name) && !members.some((other) => other.name === name),
  );
  for (const { name, node } of all) {
    const [inner, ownInner] = [node, members.find((other) => other.name === name)?.node].map(
      typeOf,
    );
    if (inner?.type === 'TSTypeLiteral') grow(inner, ownInner, files);
  }
  if (missing.length === 0) return;

  const { fresh, file, growth } = files;
  const hasCommas = own.type !== 'TSTypeLiteral';
  const end = typeOf(own) ? file.text.lastIndexOf('}', typeOf(own)?.start) + 1 : own.end;
  const sources = missing.map((member) => sourceOf(member, fresh).replace(/;$/, ''));
  const last = members.at(-1);
  growth.spans.push(...missing);
  if (file.text.slice(own.start, end).includes('\n')) {
    const block = { start: own.start, end, members, hasCommas, isOpen: false };
    growth.insertions.push(
      ...memberInsertions(
        sources.map((source) => (hasCommas ? source : `${source};`)),
        block,
        file,
      ),
    );
  } else {
    const separator = hasCommas ? ', ' : '; ';
    const lead = !last || /[;,]/.test(file.text[last.end - 1] ?? '') ? ' ' : separator;
    growth.insertions.push({
      at: last?.end ?? own.start + 1,
      text: lead + sources.join(separator),
    });
  }
}

/** `...query` goes by the name of what it spreads. */
function partsOf(node: Node): Member[] {
  const type = node.type === 'Identifier' ? typeOf(node) : node;
  const nodes =
    type?.type === 'TSTypeLiteral'
      ? type.members
      : type && 'properties' in type
        ? type.properties
        : [];
  return nodes.map((one) => ({
    ...memberOf(one),
    ...(one.type === 'SpreadElement' &&
      one.argument.type === 'Identifier' && { name: one.argument.name }),
  }));
}

function parametersOf(node: Node): readonly Node[] | undefined {
  return node.type === 'TSMethodSignature'
    ? node.params
    : node.type === 'MethodDefinition'
      ? node.value.params
      : undefined;
}

function typeOf(node: Node | undefined): Node | undefined {
  return (node as { typeAnnotation?: { typeAnnotation: Node } | null } | undefined)?.typeAnnotation
    ?.typeAnnotation;
}

/** The adapter's call of the service's method, which has its own name. */
function callIn(
  method: Node,
  name: string | undefined,
): Extract<Node, { type: 'CallExpression' }> | undefined {
  return nodesIn(method)
    .filter((node) => node.type === 'CallExpression')
    .find(
      ({ callee }) =>
        callee.type === 'MemberExpression' &&
        'name' in callee.property &&
        callee.property.name === name,
    );
}
