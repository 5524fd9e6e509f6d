import type { Api } from '../../base/ir/api.ts';
import type { Operation } from '../../base/ir/operation.ts';
import { NameTable } from '../../base/names/table.ts';

/** The API that a consumer serves: a route for each webhook and callback, named after it. */
export function asReceiver(api: Api): Api {
  const routes = new NameTable();
  const operations = api.webhooks.map(({ trigger, ...webhook }): Operation => {
    const wanted =
      trigger.name
        .split('/')
        .filter((segment) => !/^\.{0,2}$/.test(segment))
        .join('/') || webhook.name;
    const route = routes.claim(
      `${webhook.method} /${wanted}`,
      `${webhook.method} /${webhook.name}`,
    );
    return {
      ...webhook,
      servers: [],
      path: [{ kind: 'text', text: route.slice(route.indexOf('/')) }],
    };
  });
  return { ...api, servers: [], basePath: '', operations, webhooks: [] };
}
