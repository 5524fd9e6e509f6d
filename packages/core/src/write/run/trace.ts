import type { Api } from '../../base/ir/api.ts';
import type { Place } from '../../base/ir/common.ts';

/**
 * Where in the description a target was when it threw `error`. It runs the target once more, on an
 * IR that notes what is read of it, so targets need do nothing, and a run that succeeds pays nothing.
 */
export async function placeOfFailure(
  error: unknown,
  api: Api,
  run: (api: Api) => unknown,
): Promise<Place | undefined> {
  let last: Place | undefined;
  const views = new WeakMap<object, object>();
  const watched = (value: unknown, outer: Place | undefined): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const own = (value as { place?: Partial<Place> }).place;
    const place = typeof own?.pointer === 'string' ? (own as Place) : outer;
    const get = (target: object, key: string | symbol): unknown => {
      // What fails after a wait, as the formatter does, has nothing to do with what was read last.
      if (place && !last) setImmediate(() => (last = undefined));
      last = place ?? last;
      return watched(Reflect.get(target, key), place);
    };
    if (!views.has(value)) views.set(value, new Proxy(value, { get }));
    return views.get(value);
  };
  try {
    await run(watched(api, undefined) as Api);
    return undefined;
  } catch (again) {
    return (again as Error | undefined)?.message === (error as Error | undefined)?.message
      ? last
      : undefined;
  }
}
