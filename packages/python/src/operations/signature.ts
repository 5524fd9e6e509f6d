import { outcomeOf, type Content, type Operation, type Response } from '@gen/core';
import { textOf, valueText } from '../syntax/docstring.ts';
import { dictionary, keywords, literal } from '../syntax/literal.ts';
import type { PythonModule } from '../syntax/module.ts';
import { claimAll, parameterTable } from '../syntax/names.ts';
import type { Catalog, Declared } from '../types/catalog.ts';
import { Printer, type Alternative } from '../types/printer.ts';
import type { Statuses } from './statuses.ts';
import {
  bodySendsNone,
  isBytes,
  isItemStream,
  parameterSendsNone,
  parametersOf,
  requestContents,
  typeOf,
  useOf,
} from './values.ts';

export interface Argument {
  readonly name: string;
  /** With its annotation and its default. */
  readonly code: string;
  readonly isPositional: boolean;
  readonly text: string;
}

/** Prints what an operation takes and gives, for one kind of client. */
export class Signatures {
  readonly #catalog: Catalog;
  readonly #file: PythonModule;
  readonly #isAsync: boolean;
  readonly #printer: Printer;

  constructor(catalog: Catalog, file: PythonModule, isAsync: boolean, hidesList: boolean = false) {
    this.#catalog = catalog;
    this.#file = file;
    this.#isAsync = isAsync;
    this.#printer = new Printer(catalog, {
      file,
      hidesList,
      model: (declared) => this.#model(declared),
    });
  }

  /** The arguments of its methods, and how they are passed on to the runtime. */
  takes(operation: Operation): { own: Argument[]; passed: string[] } {
    const table = parameterTable('body', 'content_type', 'options');
    const named = [...claimAll(parametersOf(operation), table, 'value', (one) => one.location)];
    const parameters = named.map(([parameter, name]): Argument => {
      const types = this.#printer.alternatives(parameter.type, useOf('request'));
      const sendsNone = parameterSendsNone(parameter, this.#catalog);
      const isPositional = parameter.location === 'path';
      const code = this.#argument(name, types, parameter.required || isPositional, sendsNone);
      return { name, code, isPositional, text: valueText(parameter) };
    });
    const locations = [...new Set(named.map(([{ location }]) => location))];
    const options = `options: ${this.#file.use('._runtime.calling.options', 'CallOptions')} | None = None`;
    const others = [
      ...this.#body(operation),
      { name: 'options', code: options, isPositional: false, text: '' },
    ];
    const valuesAt = (location: string): string =>
      dictionary(
        named.filter(([one]) => one.location === location).map(([one, name]) => [one.name, name]),
      );
    const passed = keywords({
      ...Object.fromEntries(locations.map((location) => [location, valuesAt(location)])),
      ...Object.fromEntries(others.map(({ name }) => [name, name])),
    });
    return { own: [...parameters, ...others], passed };
  }

  /** The body of any success. */
  gives(operation: Operation): string {
    const successes = operation.responses.filter((one) => outcomeOf(one, operation) !== 'failure');
    return this.#printer.union(successes.flatMap((one) => this.bodies(one, operation))) || 'None';
  }

  /** A `Result` for each declared status. */
  results(
    operation: Operation,
    statuses: Statuses,
    headers: ReadonlyMap<Response, Declared>,
  ): string {
    const result = this.#file.use('._runtime.calling.result', 'Result');
    const all = operation.responses.map((response) => {
      const declared = headers.get(response);
      const parts = [
        statuses.annotation(response, operation, this.#file),
        this.#printer.union(this.bodies(response, operation)),
        ...(declared ? [this.#model(declared)] : []),
      ];
      return `${result}[${parts.join(', ')}]`;
    });
    return this.#printer.union(all);
  }

  /** With `isWhole`, as an error has them. */
  bodies({ content }: Response, { method }: Operation, isWhole: boolean = false): Alternative[] {
    if (content.length === 0 || method === 'HEAD') return ['None'];
    const streamed = (name: string): string =>
      this.#file.use('._runtime.calling.streams', this.#isAsync ? `Async${name}` : name);
    return content.flatMap((one) => {
      if (isWhole && (isBytes(one) || isItemStream(one))) return ['bytes'];
      if (isBytes(one)) return [streamed('Download')];
      const types = this.#printer.alternatives(typeOf(one, this.#catalog), useOf('response', one));
      return isItemStream(one) ? [`${streamed('Stream')}[${this.#printer.union(types)}]`] : types;
    });
  }

  union(alternatives: readonly Alternative[]): string {
    return this.#printer.union(alternatives);
  }

  #body(operation: Operation): Argument[] {
    if (!operation.body) return [];
    const { required, docs } = operation.body;
    const contents = requestContents(operation);
    const types = contents.flatMap((content) => this.#sent(content));
    const code = this.#argument('body', types, required, bodySendsNone(operation, this.#catalog));
    const body = { name: 'body', code, isPositional: false, text: textOf(docs) };
    const hasRange = contents.some(({ mediaType }) => mediaType.includes('*'));
    if (contents.length === 1 && !hasRange) return [body];
    const listed = contents
      .filter(({ mediaType }) => !mediaType.includes('*'))
      .map(({ mediaType }) => ({ value: literal(mediaType) }));
    const choice = this.#argument(
      'content_type',
      hasRange ? [...listed, 'str'] : listed,
      false,
      false,
    );
    const text = `The body's media type. The default is \`${contents[0]?.mediaType}\`.`;
    return [body, { name: 'content_type', code: choice, isPositional: false, text }];
  }

  #sent(content: Content): Alternative[] {
    if (isBytes(content)) return [this.#file.use('._runtime.values.files', 'FileInput')];
    const types = this.#printer.alternatives(
      typeOf(content, this.#catalog),
      useOf('request', content),
    );
    if (!isItemStream(content)) return types;
    return ['Iterable', ...(this.#isAsync ? ['AsyncIterable'] : [])].map(
      (name) => `${this.#file.use('collections.abc', name)}[${this.#printer.union(types)}]`,
    );
  }

  #argument(name: string, given: Alternative[], isRequired: boolean, sendsNone: boolean): string {
    // Where a float is taken, so is an integer.
    const types = given.filter((one) => one !== 'int' || !given.includes('float'));
    if (isRequired) return `${name}: ${this.#printer.union(types)}`;
    const absent = sendsNone ? this.#file.use('pydantic', 'MISSING') : 'None';
    return `${name}: ${this.#printer.union([...types, absent])} = ${absent}`;
  }

  #model({ name }: Declared): string {
    return `${this.#file.use('.', 'models')}.${name}`;
  }
}
