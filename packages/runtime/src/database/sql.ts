/** A statement, or a part of one, whose values are sent apart from its text. */
export class Sql {
  readonly texts: readonly string[];
  readonly values: readonly unknown[];

  constructor(texts: readonly string[], values: readonly unknown[] = []) {
    this.texts = texts;
    this.values = values;
  }
}

/** Binds each `${value}`. One that is itself made with `sql` becomes a part of the statement. */
export function sql(texts: TemplateStringsArray, ...values: unknown[]): Sql {
  // A driver would send it as null, and a condition would then mean something else.
  if (values.includes(undefined)) throw new TypeError('A value in a statement is undefined.');
  return new Sql(texts, values);
}

/** Only for text that the program itself has written. */
export function verbatim(text: string): Sql {
  return new Sql([text]);
}

export function joinSql(parts: readonly Sql[], separator: string): Sql {
  return new Sql([...parts.map((_, index) => (index === 0 ? '' : separator)), ''], parts);
}

/** The text, with what `bind` gives in the place of each value. */
export function printSql({ texts, values }: Sql, bind: (value: unknown) => string): string {
  let text = texts[0] ?? '';
  for (const [index, value] of values.entries())
    text += (value instanceof Sql ? printSql(value, bind) : bind(value)) + (texts[index + 1] ?? '');
  return text;
}
