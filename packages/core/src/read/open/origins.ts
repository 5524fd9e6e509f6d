import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { locate } from '../../base/diagnostics/locate.ts';
import type { Place } from '../../base/ir/common.ts';
import type { DeclaredCode } from '../../base/ir/declared-code.ts';
import type { Files } from '../load/load.ts';

type Spot = Pick<Diagnostic, 'place' | 'position'>;

/** It keeps the texts alone, so that what was parsed from them can be freed. */
export function locatorFor({
  sources,
  made,
  originOf,
}: Files): (diagnostics: readonly Diagnostic[]) => Diagnostic[] {
  const texts = sources
    .filter(({ name }) => name !== made?.file)
    .map(({ name, text, syntax }) => ({ name, text, syntax }));
  if (!made?.locate) return (diagnostics) => locate(diagnostics, texts, originOf);

  const inSource = <One extends Spot>(spot: One): One => {
    const place = spot.place && !spot.position && (originOf?.(spot.place) ?? spot.place);
    const found = place && place.file === made.file && made.locate?.(place.pointer);
    return place && found
      ? { ...spot, place: { ...place, file: found.file }, position: found.position }
      : spot;
  };
  return (diagnostics) =>
    locate(diagnostics, texts, originOf).map((one) => ({
      ...inSource(one),
      ...(one.related && { related: inSource(one.related) }),
    }));
}

/** The source's code, by the places that the description has after its overlays. */
export function declaredCodeOf({ made, originOf }: Files): DeclaredCode | undefined {
  if (!made?.code) return undefined;
  const { code, file } = made;
  const at =
    <Found>(find: (place: Place) => Found) =>
    (place: Place): Found | undefined => {
      const origin = originOf?.(place) ?? place;
      return origin.file === file ? find(origin) : undefined;
    };
  return {
    ...code,
    typeAt: at((place) => code.typeAt(place)),
    methodAt: at((place) => code.methodAt(place)),
    isNativeAt: (place) => at((origin) => code.isNativeAt(origin))(place) ?? false,
  };
}
