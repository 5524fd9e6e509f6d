import { camelCase, type DeclaredMethod } from '@gen/core';
import type { oas32 } from 'openapi3-ts';
import type { Node } from 'typescript';
import { tagNamed } from '../comments/comment.ts';
import { refuseTag, wordOf } from '../comments/tags.ts';
import type { Project } from '../program/project.ts';
import type { TypeReader } from '../types/reader.ts';
import type { Group, Method } from './groups.ts';
import { operationOf } from './operation.ts';
import type { Schemes } from './security.ts';

export interface Paths {
  readonly paths: oas32.PathsObject;
  /** By the operation's object. */
  readonly methods: ReadonlyMap<oas32.OperationObject, DeclaredMethod>;
}

export function pathsOf(groups: readonly Group[], schemes: Schemes, reader: TypeReader): Paths {
  const { faults } = reader.project;
  const paths: Record<string, Record<string, oas32.OperationObject>> = {};
  const methods = new Map<oas32.OperationObject, DeclaredMethod>();
  const ids = idsOf(groups, reader.project);
  const shapes = new Map<string, { path: string; at: Node; verbs: Map<string, Node> }>();
  for (const group of groups)
    for (const method of group.methods) {
      const {
        route: { method: verb, path },
        at,
      } = method;
      const key = path.replace(/\{[^}]+\}/g, '{}');
      const shape = shapes.get(key) ?? { path, at, verbs: new Map<string, Node>() };
      const first = shape.verbs.get(verb);
      if (first)
        faults.report('repeated-route', at, `${verb} ${path} has a method already.`, first);
      else if (shape.path !== path)
        faults.report(
          'repeated-route',
          at,
          `${path} is ${shape.path} with other names. Use the same in both.`,
          shape.at,
        );
      else shape.verbs.set(verb, at);
      shapes.set(key, shape);

      const { operation, declared } = operationOf(
        method,
        ids.get(method) as string,
        group,
        schemes,
        reader,
      );
      const item = (paths[path] ??= {});
      if (Object.keys(item).length === 0) reader.origins.set(item, at);
      item[verb.toLowerCase()] = operation;
      methods.set(operation, declared);
    }
  return { paths, methods };
}

/** A method's name, with its group's before it where an earlier interface has a method of that name. */
function idsOf(groups: readonly Group[], project: Project): Map<Method, string> {
  const ids = new Map<Method, string>();
  const taken = new Set<string>();
  const claim = (method: Method, id: string): void => void (ids.set(method, id), taken.add(id));
  for (const method of groups.flatMap(({ methods }) => methods)) {
    const tag = tagNamed(method.comment, 'operationId');
    const id = wordOf(tag, project);
    if (tag && id !== undefined && taken.has(id)) refuseTag(tag, `${id} is taken`, project);
    if (id !== undefined) claim(method, id);
  }
  for (const { tag, methods } of groups)
    for (const method of methods.filter((one) => !ids.has(one))) {
      let id = method.name;
      for (let count = 1; taken.has(id); count++)
        id = camelCase(`${tag} ${method.name} ${count > 1 ? count : ''}`);
      if (id !== method.name)
        project.faults.report(
          'renamed-operation',
          method.at,
          `Another operation is called ${method.name}, so callers know this one as ${id}.`,
        );
      claim(method, id);
    }
  return ids;
}
