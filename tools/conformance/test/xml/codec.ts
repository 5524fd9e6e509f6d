import { withTypedXml } from '@gen/core';
import { apiOf } from '@gen/core/testing';
import { layoutOf } from '@gen/runtime/xml/layout';
import { readXml } from '@gen/runtime/xml/read';
import { writeXml } from '@gen/runtime/xml/write';
import { apiData } from '@gen/typescript/data';

/** Its one operation, `it`, takes and gives XML with this schema. */
export function describedBy(schema, schemas = {}, openapi = '3.0.3') {
  const content = { 'application/xml': { schema } };
  const responses = { 200: { description: 'OK', content } };
  return {
    openapi,
    info: { title: 'XML', version: '1' },
    paths: { '/it': { put: { operationId: 'it', requestBody: { content }, responses } } },
    components: { schemas },
  };
}

/** Reads and writes the XML of a body with this schema, as a server would. */
export async function codecOf(schema, schemas?, openapi?) {
  const api = await apiOf(describedBy(schema, schemas, openapi));
  const data = apiData(withTypedXml(api));
  const root = data.operations.it.responses[200].content['application/xml'].schema;
  const layout = layoutOf(data.schemas);
  return {
    write: (value) => writeXml(layout, root, value).replace(/^<\?.*?\?>/, ''),
    read: (text, isStrict = true) =>
      readXml(layout, root, text, { isStrict, nesting: 128, parseJson: JSON.parse }),
  };
}
