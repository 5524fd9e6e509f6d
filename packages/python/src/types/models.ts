import type { Type } from '@gen/core';
import { listing } from '../syntax/layout.ts';
import { stringLiteral } from '../syntax/literal.ts';
import { PythonModule } from '../syntax/module.ts';
import { render } from '../templates.ts';
import { declareAlias, declareUnion } from './aliases.ts';
import type { Catalog, Declared } from './catalog.ts';
import { declareClass } from './classes.ts';
import { untangle } from './intersections.ts';
import { ModelFile } from './model-file.ts';

/** The package `models`. It comes last, since it has what the other modules have asked for. */
export function modelModules(catalog: Catalog): PythonModule[] {
  const targets = new Map<string, ModelFile>();
  for (const declared of catalog.declared) {
    const target = targets.get(declared.module) ?? new ModelFile(declared.module, catalog);
    targets.set(declared.module, target);
    declare(declared, declared.type, target);
  }
  return [indexModule(catalog.declared), ...[...targets.values()].map(({ file }) => file)];
}

function declare(declared: Declared, type: Type, target: ModelFile): void {
  const { catalog } = target;
  if (type.kind === 'object') return declareClass(declared, type, target);
  if (type.kind === 'intersection') {
    const untangled = untangle(type, catalog);
    if (untangled.kind === 'single') return declare(declared, untangled.type, target);
    const { union, variants } = untangled;
    const members = variants.map((variant, index) => {
      const member = union.members[index] as Type;
      const own = member.kind === 'reference' ? member.id : `Option${index + 1}`;
      const name = own.startsWith(declared.name) ? `${own}Whole` : declared.name + own;
      const { property = '', cases = [] } = union.discriminator ?? {};
      const values = cases[index]?.fallback === false ? cases[index].values : [];
      return catalog.unnamed(name, variant, declared, new Map([[property, values]]));
    });
    return declareUnion(declared, members, union.discriminator, target);
  }
  // Pyright can't follow a cycle of aliases through one that is only another's name.
  if (type.kind === 'reference' && catalog.get(type.id).recursive) {
    const resolved = catalog.resolve(type);
    if (resolved.kind !== 'object' && resolved.kind !== 'intersection')
      return declare(declared, resolved, target);
  }
  if (type.kind === 'union') {
    const { members, discriminator } = type.byParent ?? type;
    if (discriminator && members.every((member) => member.kind === 'reference')) {
      const named = members.map(({ id }) => catalog.named(id, declared));
      return declareUnion(declared, named, discriminator, target);
    }
  }
  declareAlias(declared, type, target);
}

function indexModule(declared: readonly Declared[]): PythonModule {
  const summary = 'The types of the API. Each is loaded when it is first used.';
  const file = new PythonModule('models/__init__.py', summary);
  for (const { name, module } of declared) file.useForTypes(`.models.${module}`, name);
  file.use('typing', 'TYPE_CHECKING');
  file.use('._runtime.values.names', 'load');
  file.addExports(declared.map(({ name }) => name));
  const homes = declared.map(({ name, module }) => [name, module].map(stringLiteral).join(': '));
  file.add(listing('MODULES: dict[str, str] = {', homes, '}'), render('loader', {}));
  return file;
}
