import type { Type } from '@gen/core';
import { PythonModule } from '../syntax/module.ts';
import type { Catalog, Declared, Use } from './catalog.ts';
import { AT_RUN_TIME, Printer } from './printer.ts';

/** A module of the package `models`. It imports no other model until a value needs it. */
export class ModelFile {
  readonly file: PythonModule;
  readonly catalog: Catalog;
  readonly printer: Printer;
  /** For an annotation in a string. */
  readonly quoter: Printer;
  readonly #module: string;

  constructor(module: string, catalog: Catalog) {
    this.#module = module;
    this.file = new PythonModule(`models/${module}.py`);
    this.catalog = catalog;
    const scope = { file: this.file, model: (declared: Declared) => this.mention(declared) };
    this.printer = new Printer(catalog, scope);
    this.quoter = new Printer(catalog, { ...scope, isQuoted: true });
  }

  mention({ name, module }: Declared): string {
    return module === this.#module ? name : this.file.useForTypes('.models', name);
  }

  atRunTime(type: Type, use: Use): string {
    return new Printer(this.catalog, AT_RUN_TIME).print(type, use);
  }

  /** Many APIs have a `Field` of their own. */
  field(): string {
    return this.catalog.names.has('Field')
      ? `${this.file.useModule('pydantic')}.Field`
      : this.file.use('pydantic', 'Field');
  }
}
