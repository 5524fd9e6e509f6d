import type { Schema } from '@gen/runtime/schema/schema';
import type { Version } from '../../read/upgrade/version.ts';

const TEXT: Schema = { type: 'string' };
const FLAG: Schema = { type: 'boolean' };

function closed(properties: Record<string, Schema>, more: Schema): Schema {
  return {
    type: 'object',
    properties,
    patternProperties: { '^x-': {} },
    additionalProperties: false,
    ...more,
  };
}

/** The keywords that OpenAPI 3.1 and 3.2 add to JSON Schema. The official schemas leave them unchecked. */
export function openApiKeywords(version: Version): Record<string, Schema> {
  const isLatest = version === '3.2';
  return {
    discriminator: closed(
      {
        propertyName: TEXT,
        mapping: { type: 'object', additionalProperties: TEXT },
        ...(isLatest && { defaultMapping: TEXT }),
      },
      { required: ['propertyName'] },
    ),
    externalDocs: closed({ url: TEXT, description: TEXT }, { required: ['url'] }),
    xml: closed(
      {
        name: TEXT,
        namespace: TEXT,
        prefix: TEXT,
        attribute: FLAG,
        wrapped: FLAG,
        ...(isLatest && { nodeType: { enum: ['element', 'attribute', 'text', 'cdata', 'none'] } }),
      },
      {
        allOf: ['attribute', 'wrapped'].map((older) => ({
          not: { required: ['nodeType', older] },
        })),
      },
    ),
  };
}
