// The conformance description as Schemathesis gets it. The servers are generated from the original.
import { readFileSync } from 'node:fs';
import { SPEC } from '@gen/conformance';
import { load } from 'js-yaml';

/** Operations whose handlers are not for random input. */
const LEFT_OUT = {
  deliver: 'It sends a request to the URL that it is given, which could be off this machine.',
  download: 'It sends without end, or as much as it is asked to.',
  waitForAbort: 'It never answers.',
  fail: 'It fails on purpose.',
  sendBreach: 'It breaks its description on purpose.',
  sendStatus: 'It answers with any number as its status.',
};

/** Every other operation must answer at least one case with a success. */
export const NEVER_SERVED = {
  purgeMethod: 'Schemathesis does not read `additionalOperations`.',
  secureTls: 'No caller has a certificate.',
  secureUnwritten: 'Its authenticator is unwritten.',
  secureUndeclared: 'Its scheme is undeclared.',
};

const PARAMETERS_LEFT_OUT = {
  idle: 'It makes a stream wait until the client leaves.',
  breach: 'It makes a stream break its description.',
  Accept: 'OpenAPI says to ignore a header parameter of this name, and Schemathesis does not.',
};

const REFUSAL = {
  description: 'Refused',
  content: {
    'application/problem+json': {
      schema: {
        type: 'object',
        required: ['type', 'title', 'status', 'errors'],
        properties: {
          status: { type: 'integer' },
          errors: {
            type: 'array',
            items: { type: 'object', required: ['in', 'pointer', 'message'] },
          },
        },
      },
    },
  },
};

function boundsOf({ format = '', minimum = -Infinity, maximum = Infinity }) {
  const [, unsigned, bits = 64] = /^(u?)int(\d+)$/.exec(format) ?? [];
  const span = 2 ** (unsigned ? bits : bits - 1);
  return {
    minimum: Math.max(minimum, unsigned ? 0 : -span, Number.MIN_SAFE_INTEGER),
    maximum: Math.min(maximum, span - 1, Number.MAX_SAFE_INTEGER),
  };
}

/** Spells out what the docs say of every server, so that Schemathesis checks it too. */
function spellOut(_key, value) {
  if (value?.operationId in LEFT_OUT) return undefined;
  if (value?.type === 'integer') return { ...value, ...boundsOf(value) };
  if (value?.format === 'url') return { ...value, format: 'uri' };
  if (value?.operationId === undefined) return value;

  const isOpen = value.security?.length === 0;
  const statuses = [400, 404, 405, ...(isOpen ? [] : [401]), ...(value.requestBody ? [415] : [])];
  return {
    ...value,
    parameters: value.parameters?.filter(({ name }) => !(name in PARAMETERS_LEFT_OUT)),
    responses: {
      ...Object.fromEntries(statuses.map((status) => [status, REFUSAL])),
      ...value.responses,
    },
  };
}

/** Says the same in other words, where Schemathesis would otherwise never make a valid case. */
function reword(description) {
  const { paths, components } = description;
  const { Pet, Cat, Dog } = components.schemas;
  const tick = { $ref: '#/components/schemas/Tick' };

  // It takes a schema's name for the discriminator's value, whatever the mapping says.
  delete Pet.discriminator;
  Cat.properties.kind.enum = ['cat', 'kitten'];
  Dog.properties.kind.enum = ['dog'];
  // It ignores the `itemSchema` of a request.
  paths['/bodies/lines'].post.requestBody.content['application/jsonl'] = {
    schema: { type: 'array', items: tick },
  };
  // It takes a `schema` for the whole stream, where Gen takes one that is no array for each event's data.
  const data = { type: 'string', contentMediaType: 'application/json', contentSchema: tick };
  paths['/streams/ticks'].get.responses[200].content['text/event-stream'] = {
    itemSchema: { type: 'object', required: ['data'], properties: { data } },
  };
  return description;
}

export const DESCRIPTION = JSON.stringify(reword(load(readFileSync(SPEC, 'utf8'))), spellOut);

export const OPERATIONS = [
  ...JSON.stringify(JSON.parse(DESCRIPTION).paths).matchAll(/"operationId":"(\w+)"/g),
].map(([, id]) => id);
