/** A server-sent event, with its data still as text. */
export interface RawEvent {
  data: string;
  event?: string;
  id?: string;
  retry?: number;
}

/** Takes a stream's text in any pieces, and gives the events that each piece completes. `last` gets the latest `id` and `retry`. */
export function createEventParser(
  last: Pick<RawEvent, 'id' | 'retry'> = {},
): (text: string) => RawEvent[] {
  let unfinished = '';
  let endedInReturn = false;
  let data: string[] = [];
  let fields: Omit<RawEvent, 'data'> = {};

  return (text) => {
    if (text === '') return [];
    const [first, ...others] = text
      .slice(endedInReturn && text.startsWith('\n') ? 1 : 0)
      .split(/\r\n|\r|\n/);
    const lines = [unfinished + first, ...others];
    endedInReturn = text.endsWith('\r');
    unfinished = lines.pop() as string;

    const events: RawEvent[] = [];
    for (const line of lines) {
      const [, name, value = ''] = /^([^:]*)(?:: ?([^]*))?$/.exec(line) ?? [];
      if (name === 'data') data.push(value);
      else if (name === 'event' || (name === 'id' && !value.includes('\0'))) fields[name] = value;
      else if (name === 'retry' && /^\d+$/.test(value)) last.retry = fields.retry = Number(value);
      if (line !== '') continue;
      if (fields.id !== undefined) last.id = fields.id;
      if (data.length > 0) events.push({ ...fields, data: data.join('\n') });
      [data, fields] = [[], {}];
    }
    return events;
  };
}
