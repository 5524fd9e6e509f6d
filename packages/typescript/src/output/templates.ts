import { templatesIn, type Render } from '@gen/core';

export const render: Render = templatesIn(new URL('../../templates', import.meta.url));

const USED_BY = {
  server: /^(?!client\/|library\/|models\/|msw\/|query\/)/,
  client: /^((client|library|msw|query|schemas|testing)\/|(call-types|model|schemas)$)/,
  models: /^(models\/|library\/|model$)/,
};

/** The shared templates that a kind of target uses, for its `templates`. */
export function sharedTemplates(kind: 'server' | 'client' | 'models'): Record<string, string> {
  return Object.fromEntries(
    Object.entries(render.list()).filter(([name]) => USED_BY[kind].test(name)),
  );
}
