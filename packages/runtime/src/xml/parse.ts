import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { getOwn } from '../data.ts';
import { INSTANCE_NAMESPACE, splitName, XML_NAMESPACE } from './names.ts';

/** A document that can't be read as its schema says. */
export class XmlFault extends Error {
  /** The path to the value, from the inside out. */
  readonly keys: (string | number)[] = [];
}

export interface Attribute {
  /** Without a prefix. */
  readonly name: string;
  readonly namespace: string | undefined;
  readonly text: string;
}

export interface Element extends Attribute {
  readonly isNil: boolean;
  readonly attributes: readonly Attribute[];
  readonly elements: readonly Element[];
  /** Its elements, and the texts between them. */
  readonly nodes: readonly (Element | string)[];
}

/** `xsi:type` and its kin are no part of a value, unless a property names them. */
export function isHint(node: Attribute): boolean {
  return node.namespace === INSTANCE_NAMESPACE && !('nodes' in node);
}

const NONE: readonly Element[] = [];

/** It throws a `RangeError` for elements that are nested deeper than `nesting`. */
export function parseDocument(text: string, nesting: number): Element {
  if (hasDoctype(text)) throw new XmlFault('must not have a DTD');
  // The parser would do the same, in time that grows with the square.
  const normalized = text.trimStart().replace(/\r\n?/g, '\n');
  try {
    return elementOf(parseXml(normalized).root as XmlElement, nesting);
  } catch (error) {
    // The parser's own words quote the document, which may hold a secret.
    if (!(error instanceof XmlError)) throw error;
    throw new XmlFault(`is not well-formed XML, at line ${error.line}, column ${error.column}`);
  }
}

function hasDoctype(text: string): boolean {
  for (let start = text.indexOf('<'); start !== -1;) {
    const ending = text.startsWith('<?', start) ? '?>' : text.startsWith('<!--', start) && '-->';
    if (!ending) return text.startsWith('<!', start);
    const end = text.indexOf(ending, start + (ending === '?>' ? 2 : 4));
    start = end === -1 ? -1 : text.indexOf('<', end);
  }
  return false;
}

function elementOf(parsed: XmlElement, levels: number): Element {
  if (levels === 0) throw new RangeError('The XML is nested too deep');
  const attributes: Attribute[] = [];
  let isNil = false;
  for (const [written, text] of Object.entries(parsed.attributes)) {
    const [prefix, name] = splitName(written);
    if ((prefix ?? name) === 'xmlns') continue;
    const namespace = prefix && namespaceOf(parsed, prefix);
    if (namespace === INSTANCE_NAMESPACE && name === 'nil') isNil = text === 'true' || text === '1';
    else attributes.push({ name, namespace, text });
  }
  const nodes = parsed.children.flatMap<Element | string>((child) =>
    child instanceof XmlElement
      ? elementOf(child, levels - 1)
      : child instanceof XmlText
        ? child.text
        : [],
  );
  const elements = nodes.filter((node) => typeof node !== 'string');
  const [prefix, name] = splitName(parsed.name);
  return {
    name,
    namespace: namespaceOf(parsed, prefix),
    text: nodes.filter((node) => typeof node === 'string').join(''),
    isNil,
    attributes: attributes.length > 0 ? attributes : NONE,
    elements: elements.length > 0 ? elements : NONE,
    nodes,
  };
}

function namespaceOf(element: XmlElement, prefix: string | undefined): string | undefined {
  const key = prefix === undefined ? 'xmlns' : `xmlns:${prefix}`;
  for (let at: unknown = element; at instanceof XmlElement; at = at.parent) {
    const namespace = getOwn(at.attributes, key);
    if (namespace !== undefined) return namespace || undefined;
  }
  // Many documents use `xsi` and never declare it.
  return prefix === 'xml' ? XML_NAMESPACE : prefix === 'xsi' ? INSTANCE_NAMESPACE : undefined;
}
