/** A line of a struct or of a `const` block. */
export interface Row {
  /** Indented, and with its line break. */
  readonly comment?: string;
  readonly cells: readonly string[];
}

/** gofmt keeps a function on one line up to 100 characters. This stays clear of that edge. */
const LONGEST_SHORT_FUNCTION = 95;

/** Indented lines whose cells are in columns, as gofmt sets them: a comment starts new columns. */
export function alignedRows(rows: readonly Row[]): string {
  let text = '';
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && !rows[end]?.comment) end++;
    const run = rows.slice(start, end);
    const widths: number[] = [];
    if (run.length > 1)
      for (const { cells } of run)
        cells.forEach(
          (cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))),
        );
    for (const { comment = '', cells } of run) {
      const padded = cells.map((cell, column) =>
        column === cells.length - 1
          ? cell
          : cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell))),
      );
      text += `${comment}\t${padded.join(' ')}\n`;
    }
  }
  return text;
}

function widthOf(cell: string): number {
  return /[\ud800-\udbff]/.test(cell) ? [...cell].length : cell.length;
}

/** A function with one statement or none, on one line where gofmt allows that. */
export function shortFunction(head: string, statement: string = ''): string {
  if (Buffer.byteLength(head + statement) > LONGEST_SHORT_FUNCTION)
    return `${head} {\n${statement && `\t${statement}\n`}}`;
  return `${head} {${statement && ` ${statement} `}}`;
}
