import { NameTable } from '@gen/core';
import type { GroupView } from '@gen/typescript';
import { render } from './templates.ts';

export const OPTIONS: string = './runtime/angular/options.js';

/** The declarations in a group's file. */
export interface ServiceNames {
  readonly service: string;
  readonly responses: string;
}

export function serviceCode(group: GroupView, names: ServiceNames): string {
  const { imports } = group;
  const members = new NameTable(group.methods.map(({ method }) => method));
  const hasResources = group.methods.some(({ operation }) => operation.method === 'GET');
  return render('service', {
    ...group,
    ...names,
    methods: group.methods.map((view) => ({
      ...view,
      body: view.successBody(),
      deprecation: view.operation.docs.deprecated ? '/** @deprecated */\n' : '',
      result: members.claim(`${view.method}Result`, `${view.method}WholeResult`),
      resource:
        view.operation.method === 'GET' &&
        members.claim(`${view.method}Resource`, `${view.method}HttpResource`),
    })),
    injectable: imports.value('Injectable', '@angular/core'),
    observable: imports.type('Observable', 'rxjs'),
    caller: imports.value('Caller', './runtime/angular/caller.js'),
    config: imports.value('API_CONFIG', './client.js'),
    options: imports.type('CallOptions', OPTIONS),
    withResponse: imports.type('WithResponse', OPTIONS),
    resourceOptions: hasResources && imports.type('ResourceOptions', OPTIONS),
    resourceRef: hasResources && imports.type('HttpResourceRef', '@angular/common/http'),
  });
}
