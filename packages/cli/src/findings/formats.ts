import { formatDiagnostics, type Diagnostic } from '@gen/core';

type Format = (diagnostics: readonly Diagnostic[]) => string;

export const FORMATS = {
  text: (diagnostics) => formatDiagnostics(diagnostics, { fold: false }),
  json: (diagnostics) => JSON.stringify(diagnostics.map(flatten), null, 2),
  github: (diagnostics) => diagnostics.map(annotation).join('\n'),
  sarif: (diagnostics) => JSON.stringify(sarif(diagnostics), null, 2),
} satisfies Record<string, Format>;

type Spot = Pick<Diagnostic, 'place' | 'position'>;

function flatten({ severity, code, id, message, hint, related, ...spot }: Diagnostic): object {
  const where = ({ place, position }: Spot): object => ({
    ...place,
    line: position?.line,
    column: position?.column,
  });
  return {
    severity,
    code,
    id,
    message,
    hint,
    ...where(spot),
    related: related && { message: related.message, ...where(related) },
  };
}

/** A workflow command of GitHub Actions. Its escapes keep a description's text from starting another. */
function annotation({
  severity,
  code,
  id,
  message,
  hint,
  place,
  position,
  related,
}: Diagnostic): string {
  const escape = (text: string, signs: RegExp): string =>
    text.replace(signs, encodeURIComponent).replace(/\p{Cc}/gu, ' ');
  const properties = Object.entries({
    file: place?.file,
    line: position?.line,
    col: position?.column,
    title: code,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  const other = related
    ? `${related.place.file}:${related.position?.line ?? 1}: ${related.message}`
    : '';
  const text = [message, other, hint, id && `id: ${id}`].filter(Boolean).join('\n');
  return `::${severity === 'note' ? 'notice' : severity} ${properties.join(',')}::${escape(text, /[%\r\n]/g)}`;
}

function sarif(diagnostics: readonly Diagnostic[]): object {
  const locationOf = ({ place, position }: Spot): object | undefined =>
    place && {
      physicalLocation: {
        artifactLocation: {
          uri: /^https?:/.test(place.file)
            ? place.file
            : place.file.split('/').map(encodeURIComponent).join('/'),
        },
        region: position && { startLine: position.line, startColumn: position.column },
      },
    };
  const hints = new Map(diagnostics.map(({ code, id, hint }) => [code, id ? '' : hint]));
  const rules = [...hints].map(([id, text]) => ({ id, ...(text !== '' && { help: { text } }) }));
  const results = diagnostics.map((one) => ({
    ruleId: one.code,
    level: one.severity,
    // The hint of a finding with an id is its own, and no help for its rule.
    message: { text: one.id ? `${one.message} ${one.hint}`.trim() : one.message },
    partialFingerprints: one.id && { 'genId/v1': one.id },
    locations: one.place && [locationOf(one)],
    relatedLocations: one.related && [
      { ...locationOf(one.related), message: { text: one.related.message } },
    ],
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'gen', rules } }, columnKind: 'utf16CodeUnits', results }],
  };
}
