// RFC 9110, section 12.5.1.
import { HttpError } from '../http/errors.ts';
import { parametersOf } from '../media-choice.ts';
import { defaultMediaType, essenceOf, type Contents } from '../media-type.ts';

interface Range {
  readonly essence: string;
  readonly parameters: ReadonlyMap<string, string>;
  readonly weight: number;
}

/** What `Accept` says of one media type. */
interface Verdict {
  readonly mediaType: string;
  readonly weight: number;
  readonly precision: number;
}

/**
 * The media type to answer in. Where `Accept` covers none it is disregarded, as a real server's handler
 * would, unless it rules each one out with `q=0`.
 */
export function negotiate(accept: string | undefined, contents: Contents): string | undefined {
  const usual = defaultMediaType(contents);
  if (usual === undefined || !accept) return usual;
  const ranges = rangesOf(accept);
  const verdicts = [...new Set([usual, ...Object.keys(contents)])].map(
    (key) => verdictOn(key, ranges) ?? { mediaType: key, weight: Number.MIN_VALUE, precision: 0 },
  );
  const [best] = verdicts.sort((a, b) => b.weight - a.weight || b.precision - a.precision);
  if (best?.weight) return best.mediaType;
  throw new HttpError(406, `The answer can only be ${Object.keys(contents).join(' or ')}.`);
}

/** How much `Accept` wants a media type, from 0 to 1. */
export function weightOf(accept: string | undefined, mediaType: string): number {
  return accept ? (verdictOn(mediaType, rangesOf(accept))?.weight ?? 0) : 1;
}

function rangesOf(accept: string): Range[] {
  return (accept.match(/(?:[^,"]|"[^"]*")+/g) ?? []).map((written) => {
    const parameters = parametersOf(written);
    const weight = parseFloat(parameters.get('q') ?? '');
    parameters.delete('q');
    parameters.delete('charset');
    const essence = essenceOf(written);
    return {
      essence: essence === '*' ? '*/*' : essence,
      parameters,
      weight: weight >= 0 && weight <= 1 ? weight : 1,
    };
  });
}

function verdictOn(key: string, ranges: readonly Range[]): Verdict | undefined {
  const [essence, declared] = [essenceOf(key), parametersOf(key)];
  const verdicts = ranges.flatMap((range): Verdict[] => {
    // A declared range can be any of the types in it.
    const isWithin =
      range.weight > 0 && !range.essence.includes('*') && covers(essence, range.essence);
    if (!isWithin && !covers(range.essence, essence)) return [];
    let precision = 3 - (range.essence.split('*').length - 1);
    for (const [name, value] of range.parameters) {
      if (declared.has(name) && declared.get(name) !== value) return [];
      precision += declared.has(name) ? 0.1 : -0.01;
    }
    const isOpen = isWithin && essence.includes('*');
    return [
      {
        mediaType: isOpen ? range.essence : key,
        weight: range.weight,
        precision: isOpen ? precision - 0.5 : precision,
      },
    ];
  });
  return verdicts.sort((a, b) => b.precision - a.precision || b.weight - a.weight)[0];
}

function covers(range: string, essence: string): boolean {
  const [start = '', ending] = range.split('*');
  if (ending === undefined) return range === essence;
  return range === '*/*' || (essence.startsWith(start) && essence.endsWith(ending));
}
