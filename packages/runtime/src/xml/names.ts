export const INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

const START = String.raw`A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD`;
const UNFIT = new RegExp(
  String.raw`^[^${START}]|[^\u0300-\u036F${START}\d.\xB7-]|_(?=x[\dA-F]{4}|$(?<=^_))|^x(?=mlns$)`,
  'g',
);

/** A key as a name. What a name can't hold is written `_x0020_`, as in SQL/XML and .NET. */
export function escapeName(key: string): string {
  const escape = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return key === '' ? '_' : key.replace(UNFIT, escape);
}

export function unescapeName(name: string): string {
  if (name === '_') return '';
  return name.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** `soap:Body` gives `soap` and `Body`. */
export function splitName(name: string): [prefix: string | undefined, local: string] {
  const colon = name.indexOf(':');
  return colon > 0 ? [name.slice(0, colon), name.slice(colon + 1)] : [undefined, name];
}
