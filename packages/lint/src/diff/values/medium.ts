/** How a value is written, which decides what a reader can tell apart. */
export interface Medium {
  /** The same for media that are alike. */
  readonly name: string;
  /** In text, `1` and `"1"` are the same. */
  readonly isText: boolean;
  /** Set where `null` is sent by sending nothing. */
  readonly omitsNull?: boolean;
  /** Set where one value is also a list of one. */
  readonly lists?: 'repeated' | 'delimited' | undefined;
  ofKey(key: string | undefined, isRequired: boolean): Medium;
  ofItem(): Medium;
}

export const JSON_VALUE: Medium = uniform('json', false);
export const TEXT: Medium = uniform('text', true);

/** A parameter, a header or a field of a form. `members` is how the properties of an object are written. */
export function fieldMedium(
  lists: Medium['lists'],
  isRequired: boolean,
  members: Medium = TEXT,
): Medium {
  return {
    name: `field ${lists} ${isRequired} ${members.name}`,
    isText: true,
    omitsNull: !isRequired,
    lists,
    ofKey: (_, isKeyRequired) =>
      members.isText
        ? fieldMedium(lists === 'repeated' ? lists : undefined, isKeyRequired)
        : members,
    ofItem: () => fieldMedium(undefined, true, members),
  };
}

function uniform(name: string, isText: boolean): Medium {
  const medium: Medium = { name, isText, ofKey: () => medium, ofItem: () => medium };
  return medium;
}
