// Swagger 2.0 is presented in the shape of 3.x. Each view is shallow and holds the original
// cursors, so nothing is copied and diagnostics still point into the file as it was written.
import { spell, type Cursor } from '../parse/cursor.ts';

const GRANTS: Readonly<Record<string, string>> = {
  application: 'clientCredentials',
  accessCode: 'authorizationCode',
};

export function upgradeDocument(root: Cursor): Cursor {
  const schemes = root.get('securityDefinitions');
  const securitySchemes = schemes.with(
    Object.fromEntries(schemes.entries().map(([key, at]) => [key, upgradeScheme(at)])),
  );
  return root.with({
    ...Object.fromEntries(root.entries()),
    servers: upgradeServers(root),
    components: { schemas: root.get('definitions'), securitySchemes },
  });
}

function upgradeServers(root: Cursor): { url: string }[] {
  const [host, basePath] = [root.peek('host'), root.peek('basePath')];
  const path = typeof basePath === 'string' ? basePath.replace(/^\/*/, '/') : '';
  if (typeof host !== 'string' || host === '') return path === '' ? [] : [{ url: path }];
  const schemes = root
    .get('schemes')
    .items()
    .map(({ value }) => spell(value));
  return (schemes.length > 0 ? schemes : ['https']).map((scheme) => ({
    url: `${scheme}://${host.replace(/^\w+:\/\/|\/+$/g, '')}${path}`,
  }));
}

function upgradeScheme(at: Cursor): Cursor {
  const fields = Object.fromEntries(at.entries());
  if (at.peek('type') === 'basic') return at.with({ ...fields, type: 'http', scheme: 'basic' });
  if (at.peek('type') !== 'oauth2') return at;
  const flow = spell(at.peek('flow'));
  return at.with({
    ...fields,
    flows: { [Object.hasOwn(GRANTS, flow) ? (GRANTS[flow] as string) : flow]: at },
  });
}
