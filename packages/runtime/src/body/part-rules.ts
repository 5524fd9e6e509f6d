import { getOwn, pointerTo } from '../data.ts';
import type { Converter } from '../decode/converter.ts';
import { isNullWhenEmpty } from '../decode/empty.ts';
import { asBodyError } from '../decode/inspector.ts';
import { Malformed } from '../decode/text.ts';
import { essenceOf, matchMediaType } from '../media-type.ts';
import type { Content } from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import type { Outline } from '../schema/outline.ts';
import type { Schema } from '../schema/schema.ts';

/** What a form says of the parts with one name. */
export class PartRules {
  /** Of one part's value. */
  readonly outline: Outline;
  /** Whether each part is an item of a list. */
  readonly isItem: boolean;
  /** What is `readOnly` is not checked. */
  readonly isHidden: boolean;
  /** Whether an empty part is the `null` that a client has to send. */
  readonly takesNull: boolean;
  readonly #field: string;
  readonly #isJson: boolean;
  readonly #mediaTypes: readonly string[] | undefined;

  constructor(field: string, { schema: form = ANY, encoding }: Content, converter: Converter) {
    const isDeclared = converter.outlineOf(form).properties.has(field);
    const path = isDeclared ? [field] : field.split(/\]?\[|\]$/).filter((step) => step !== '');
    const schema = path.reduce(
      (outer: Schema, step) =>
        converter.outlineOf(outer).kinds?.has('array')
          ? converter.itemOf(outer, 0)
          : converter.propertyOf(outer, step),
      form,
    );
    const [property = field] = path;
    const whole = converter.outlineOf(schema);
    const declared = getOwn(encoding, property);
    this.isItem = whole.kinds?.has('array') === true && !whole.isFile;
    this.outline = this.isItem ? converter.outlineOf(converter.itemOf(schema, 0)) : whole;
    this.isHidden = converter.hides(form, property);
    this.takesNull = converter.demands(form, field) && isNullWhenEmpty(schema, converter);
    this.#field = field;
    this.#isJson = declared?.as === 'json';
    // The encoding of an object says nothing of the parts that spell it out.
    this.#mediaTypes = path.length === 1 || this.outline.isFile ? declared?.mediaTypes : undefined;
  }

  /** The description decides. Only where it is silent, or allows both, does a file name make a file. */
  isFile(hasFilename: boolean): boolean {
    const { isOnlyFile, isFile, kinds } = this.outline;
    return isOnlyFile || (hasFilename && (isFile || (!kinds && !this.#isJson)));
  }

  /** Browsers and curl give a text field no type, so that one needs none. A file with none is plain bytes or text. */
  checkType(contentType: string | undefined, isFile: boolean): void {
    if (!this.#mediaTypes || this.isHidden || (!contentType && !isFile)) return;
    const listed = Object.fromEntries(this.#mediaTypes.map((mediaType) => [mediaType, {}]));
    const sent = contentType ? [contentType] : ['application/octet-stream', 'text/plain'];
    if (sent.some((one) => matchMediaType(listed, essenceOf(one)))) return;
    throw asBodyError(
      new Malformed(`must be sent as ${this.#mediaTypes.join(' or ')}`),
      pointerTo('', this.#field),
    );
  }
}
