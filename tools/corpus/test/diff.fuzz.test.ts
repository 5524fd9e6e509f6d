import { readApi, valuesOf } from '@gen/core';
import { inMemory } from '@gen/core/testing';
import { fuzzRuns } from '@gen/harness';
import { diff } from '@gen/lint';
import { Sampler } from '@gen/runtime/mock/sampler';
import { SchemaGraph } from '@gen/runtime/schema/graph';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DENSE_VALUES, makeDense } from '../src/made/dense.ts';
import { LARGEST_SIZE, makeDescription } from '../src/made/description.ts';
import { Dice } from '../src/made/dice.ts';
import { editSchema, schemasIn } from '../src/made/edits.ts';

const SAMPLES = 24;

/** Each schema of an API that a value travels by, with the server's engine for its direction. */
function carriersOf(api) {
  const named = Object.entries(api.schemas).map(([id, schema]) => [`#/$defs/${id}`, schema]);
  const graph = new SchemaGraph(Object.fromEntries(named));
  const samplers = {
    request: new Sampler(graph, 'request'),
    response: new Sampler(graph, 'response'),
  };
  return [...api.operations, ...api.webhooks].flatMap((operation) =>
    Object.entries(valuesOf(operation)).flatMap(([part, carriers]) => {
      const flow = (part === 'request') === 'path' in operation ? 'request' : 'response';
      return carriers.map((carrier) => ({ ...carrier, flow, sampler: samplers[flow] }));
    }),
  );
}

function* samplesOf({ sampler, schema }) {
  for (let index = 0; index < SAMPLES; index++)
    yield sampler.sample(schema, String(index), { dynamic: index > 0, lenient: true });
}

/** Where an edit has removed or hidden a property, its key is no longer sent. */
function denseValuesOf({ sampler, schema, flow }) {
  const { graph } = sampler.validator;
  const objects = graph.withInPlace(schema).filter(({ type }) => type === 'object');
  const unsent = ['a', 'b'].filter((key) =>
    objects.some(({ properties }) => !properties?.[key] || graph.isHidden(properties[key], flow)),
  );
  return DENSE_VALUES.filter((value) => unsent.every((key) => value?.[key] === undefined));
}

/** In text, a number is its digits, `null` is not sent, and one value is a list of one. */
function isMistakenAsText(carrier) {
  return carrier.kind
    ? !['json', 'lines', 'events'].includes(carrier.kind)
    : carrier.serialization.format !== 'json';
}
const readingsOf = (value) => {
  if (value === null) return [];
  if (typeof value === 'object') return [value];
  return [
    value,
    String(value),
    Number(value),
    [value],
    [String(value)],
    ...(/^(true|false)$/.test(value) ? [value === 'true'] : []),
  ];
};

/** A value that one side sends and the other refuses. `isSure` is unset where text may make up for that. */
function refusalBetween(old, current, valuesFor) {
  const [before, after] = [carriersOf(old), carriersOf(current)];
  let doubtful;
  for (const [index, was] of before.length === after.length ? before.entries() : []) {
    const [sender, receiver] = was.flow === 'request' ? [was, after[index]] : [after[index], was];
    if (sender.kind !== receiver.kind || sender.item !== receiver.item) continue;
    const [sends, takes] = [sender, receiver].map((one) =>
      one.sampler.validator.checkOf(one.schema),
    );
    for (const value of valuesFor(sender)) {
      if (!sends(value) || takes(value)) continue;
      const refusal = { flow: was.flow, value, at: was.place.pointer };
      const isSure =
        !isMistakenAsText(was) || (typeof value !== 'object' && !readingsOf(value).some(takes));
      if (isSure) return { ...refusal, isSure };
      doubtful = refusal;
    }
  }
  return doubtful;
}

/** Goes on after a miss, so that a long run finds them all. */
async function missesOf(name, quick, make, valuesFor) {
  const tally = { cases: 0, refused: 0, passed: 0, unconfirmed: 0, undecided: 0, codes: {} };
  const misses = [];
  for (const seed of await fc.sample(fc.noBias(fc.nat()), fuzzRuns(quick))) {
    const dice = new Dice(`edit ${seed}`);
    const { document, files } = make(seed, dice);
    const original = JSON.stringify(document);
    const edited = JSON.parse(original);
    const schemas = schemasIn(edited);
    for (let count = dice.integer(1, 2); count > 0 && schemas.length > 0; count--)
      editSchema(dice.pick(schemas), dice);
    const texts = dice.some([original, JSON.stringify(edited)], 2, 2);
    const options = inMemory(texts[1], { ...files, 'old.json': texts[0] });
    const [old, current] = [
      await readApi('old.json', options),
      await readApi('openapi.yaml', options),
    ];
    if (!old.api || !current.api) continue;

    const { diagnostics } = await diff('old.json', 'openapi.yaml', options);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const refusal = refusalBetween(old.api, current.api, valuesFor);
    tally.cases++;
    if (refusal?.isSure && errors.length === 0)
      misses.push([seed, JSON.stringify(refusal), ...texts].join('\n'));
    if (refusal) tally.refused++;
    else if (errors.length === 0) tally.passed++;
    else {
      tally[errors.every(({ code }) => code === 'undecided') ? 'undecided' : 'unconfirmed']++;
      tally.codes[errors[0].code] = (tally.codes[errors[0].code] ?? 0) + 1;
    }
  }
  if (process.env['FUZZ_CASES']) console.log(name, tally, `${misses.length} missed`);
  expect(Math.min(tally.refused, tally.passed)).toBeGreaterThan(0);
  return misses;
}

test('the diff says so whenever a sample of one description is refused by the other', async () => {
  const make = (seed, dice) => makeDescription(seed, dice.integer(2, LARGEST_SIZE));

  expect((await missesOf('made', 40, make, samplesOf)).slice(0, 3)).toEqual([]);
});

test('and whenever any of a thousand small values is', async () => {
  const make = (_, dice) => {
    const message = { content: { 'application/json': { schema: makeDense(dice, 2) } } };
    const post = dice.chance(0.5) ? { requestBody: message } : { responses: { 200: message } };
    return { document: { openapi: '3.1.0', paths: { '/a': { post } } }, files: {} };
  };

  expect((await missesOf('dense', 150, make, denseValuesOf)).slice(0, 3)).toEqual([]);
});
