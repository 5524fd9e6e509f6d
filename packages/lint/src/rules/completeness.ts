import { kebabCase } from '@gen/core';
import { isRoute, keysOf, routeOf, type Rule } from './rule.ts';

export const operationId: Rule = {
  hint: 'Add an operationId. Without one, its name comes from its route.',
  create: (report) => ({
    node(node) {
      if (isRoute(node) && !node.value['operationId'])
        report(node, `${routeOf(node)} has no operationId.`);
    },
  }),
};

export const unusedComponent: Rule = {
  hint: 'Refer to it, or remove it.',
  create(report) {
    let isLibrary = true;
    return {
      node: ({ kind }) => void (isLibrary &&= kind !== 'operation'),
      end(unused) {
        for (const one of isLibrary ? [] : unused)
          report(one, `Nothing uses the ${kebabCase(one.kind).replace('-', ' ')} "${one.name}".`);
      },
    };
  },
};

function demandingResponse(status: RegExp, what: string): Rule {
  return {
    hint: `Add a response for it.`,
    create: (report) => ({
      node(node) {
        if (isRoute(node) && !keysOf(node.value['responses']).some((key) => status.test(key)))
          report(node, `${routeOf(node)} has no ${what} response.`, 'responses');
      },
    }),
  };
}

export const successResponse: Rule = demandingResponse(/^(101$|[23])/, 'success');
export const errorResponse: Rule = demandingResponse(/^([45]|default$)/, 'error');
export const okResponse: Rule = demandingResponse(/^2/, '2xx');
export const defaultResponse: Rule = demandingResponse(/^default$/, 'default');

export const basePath: Rule = {
  hint: 'Start it with a slash.',
  create: (report) => ({
    node(node) {
      const key = { document: 'basePath', server: 'url' }[node.kind as string];
      const text = key && node.value[key];
      const sound = key === 'url' ? /^([/{]|[\w+]+:\/\/)/ : /^\//;
      if (key && typeof text === 'string' && !sound.test(text))
        report(node, `The base path "${text}" does not start with a slash.`, key);
    },
  }),
};
