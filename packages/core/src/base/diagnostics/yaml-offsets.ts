import { jsYaml } from '../values/js-yaml.ts';
import type { PointerTree } from './pointer-tree.ts';

interface Frame {
  readonly node: PointerTree | undefined;
  readonly isMapping: boolean;
  count: number;
}

/** Records where the wanted keys and items start, in text that is known to be valid YAML. */
export function findYamlOffsets(text: string, root: PointerTree): void {
  const { EVENT_ID, getScalarValue, parseEvents } = jsYaml();
  const frames: Frame[] = [];
  let current: PointerTree | undefined = root;

  for (const event of parseEvents(text, { maxDepth: Number.MAX_SAFE_INTEGER })) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      frames.pop();
      continue;
    }
    const frame = frames.at(-1);
    const isValue = frame?.isMapping === true && frame.count % 2 === 1;
    if (frame && !isValue) {
      const isKey = frame.isMapping && event.type === EVENT_ID.SCALAR;
      current = frame.node?.children.get(isKey ? getScalarValue(text, event) : String(frame.count));
    }
    if (current && !isValue) {
      const offset =
        'start' in event
          ? event.start
          : 'valueStart' in event
            ? event.valueStart
            : event.anchorStart;
      if (offset >= 0) current.offset = offset;
    }
    if (frame) frame.count++;
    if ('start' in event)
      frames.push({ node: current, isMapping: event.type === EVENT_ID.MAPPING, count: 0 });
  }
}
