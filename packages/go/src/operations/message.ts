import type { Content, Docs, Parameter, Type } from '@gen/core';
import { contentKind, isWorthShowing } from '@gen/core/data';
import { docComment } from '../syntax/comment.ts';
import type { Row } from '../syntax/layout.ts';
import { tagLiteral } from '../syntax/literal.ts';
import { exportedName, memberTable } from '../syntax/names.ts';
import type { Use, Way } from '../types/catalog.ts';
import { fieldName } from '../types/fields.ts';
import type { TypePrinter } from '../types/printer.ts';
import { isNullable, natureOf } from '../types/shape.ts';

/** Who has a message, and so what its fields are. */
export interface Side {
  readonly way: Way;
  /** Whether the runtime fills it in, and the user's code reads it. */
  readonly isReceived: boolean;
  readonly isResponse: boolean;
}

const BODY_NAMES: Readonly<Record<string, string>> = {
  json: 'JSON',
  xml: 'XML',
  form: 'Form',
  multipart: 'Multipart',
  text: 'Text',
  lines: 'Lines',
  events: 'Events',
  eventData: 'Events',
};

/** The fields of a request or a response struct, as they are gathered. */
export class Message {
  readonly rows: Row[] = [];
  readonly #name: string;
  readonly #types: TypePrinter;
  readonly #side: Side;
  readonly #names;

  /** `taken` are the names of the fields that will be added by `add`, which a parameter must leave free. */
  constructor(name: string, types: TypePrinter, side: Side, taken: readonly string[]) {
    this.#name = name;
    this.#types = types;
    this.#side = side;
    this.#names = memberTable(...taken);
  }

  add(name: string, type: string, tags: Record<string, string>, docs: Docs = {}): void {
    this.rows.push({
      comment: docComment(docs, { indent: '\t' }),
      cells: [name, type, tagLiteral(tags)],
    });
  }

  claim(wanted: string, location: string): string {
    return this.#names.claim(wanted, wanted + exportedName(location));
  }

  addParameter(parameter: Parameter, location: string): void {
    const { type, required, docs } = parameter;
    const { isReceived, isResponse } = this.#side;
    const name = this.claim(fieldName(parameter.name), location);
    const hasDefault = parameter.default !== undefined && !isResponse;
    const isThere = required || location === 'path' || (hasDefault && isReceived);
    const use = this.#use(name);
    // As text, null can't be told from absence.
    const isText = parameter.serialization.kind === 'style';
    const types = this.#types;
    const written =
      isText && (!isThere || isNullable(type, types.catalog))
        ? types.nilable(type, use)
        : this.#typeOf(type, use, isThere);
    // Cookies are the one header whose values can't be joined.
    const isCookieList =
      isResponse &&
      !isReceived &&
      /^set-cookie$/i.test(parameter.name) &&
      /^\*?string$/.test(written);
    const fallback =
      hasDefault && isWorthShowing(parameter.default ?? null)
        ? (parameter.exactDefault ?? JSON.stringify(parameter.default))
        : undefined;
    this.rows.push({
      comment: docComment(docs, {
        indent: '\t',
        ...(fallback !== undefined && { remark: `The default is ${fallback}.` }),
      }),
      cells: [
        name,
        isCookieList ? '[]string' : written,
        tagLiteral({ [location]: parameter.name }),
      ],
    });
  }

  addBodies(
    contents: readonly Content[],
    isRequired: boolean,
    docs: Docs,
    streamsUploads: boolean,
  ): void {
    const isOnly = contents.length === 1;
    for (const content of contents) {
      const name = isOnly ? 'Body' : this.claim(`${bodyName(content, contents)}Body`, 'content');
      const isStreamed = streamsUploads && content.kind === 'multipart';
      const type = this.#bodyType(
        isStreamed ? this.#withoutFiles(content) : content,
        name,
        isRequired && isOnly,
      );
      this.add(name, type, { body: content.mediaType }, content === contents[0] ? docs : {});
    }
    if (streamsUploads) {
      const description =
        'Files gives each file as it arrives. Read one before you ask for the next.';
      this.add(
        'Files',
        `${this.#types.file.use('iter')}.Seq2[FormFile, error]`,
        { files: '' },
        { description },
      );
    }
    const { isReceived, isResponse } = this.#side;
    const mayVary = (content: Content): boolean =>
      content.mediaType.includes('*') ||
      (isReceived && isResponse && contentKind(content) === 'binary');
    if (contents.some(mayVary)) this.add('ContentType', 'string', { contentType: '' });
  }

  #bodyType(content: Content, field: string, isThere: boolean): string {
    const { file } = this.#types;
    const { isReceived, isResponse } = this.#side;
    const use = { ...this.#use(field), carriesFiles: content.kind === 'multipart' };
    if (contentKind(content) === 'binary')
      return `${file.use('io')}.${isReceived && isResponse ? 'ReadCloser' : 'Reader'}`;
    if (content.kind === 'lines' || content.kind === 'events')
      return `${file.use('iter')}.Seq2[${this.#types.element(content.type, use)}, error]`;
    return this.#typeOf(content.type, use, isThere);
  }

  #typeOf(type: Type, use: Use, isThere: boolean): string {
    const types = this.#types;
    if (isThere) return types.required(type, use);
    return natureOf(type, types.catalog) === 'any'
      ? types.bare(type, use)
      : types.optional(type, use);
  }

  #withoutFiles(content: Content): Content {
    const { catalog } = this.#types;
    const type = catalog.resolve(content.type);
    if (type.kind !== 'object') return content;
    const properties = type.properties.filter((property) => !catalog.filesIn(property.type));
    const fields = catalog.unnamed({ ...type, properties }, this.#use('Fields'));
    return { ...content, type: fields.type };
  }

  #use(field: string): Use {
    return { way: this.#side.way, carriesFiles: false, hint: this.#name + field };
  }
}

/** `JSON` or `Text` where that tells it from its siblings, and else the media type's own words. */
function bodyName(content: Content, all: readonly Content[]): string {
  const kind = contentKind(content);
  const isUsual = /^(application\/(json|xml)|text\/plain)$/.test(content.mediaType);
  const isOnlyOfKind = !all.some((other) => other !== content && contentKind(other) === kind);
  if (kind !== 'binary' && (isUsual || (isOnlyOfKind && kind !== 'text')))
    return BODY_NAMES[kind] as string;
  const words = content.mediaType.replace(
    /^(application|text)\/(?!\*)(x-|vnd\.)?|^\w+\/(?!\*)/,
    '',
  );
  return exportedName(words === '*/*' ? 'Any' : words);
}
