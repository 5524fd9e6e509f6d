import type { Api } from '../ir/api.ts';
import { compact } from '../ir/compact.ts';
import type { Operation, OperationBase, Parameter, Webhook } from '../ir/operation.ts';
import type { DraftApi } from '../read/document.ts';
import type { DraftContent, DraftOperation, DraftParameter } from '../read/draft.ts';
import { conjuncts, defaultOf } from '../schema/inspect.ts';
import type { SettledSchemas } from '../schema/settle.ts';
import { envelopeOf, lowerContent } from './content.ts';
import { parseEventData } from './event-envelope.ts';
import { completeNamedTypes } from './named-types.ts';
import { TypeLowering } from './types.ts';

/** Gives every value of a draft its type, which completes the IR. */
export function lowerApi(draft: DraftApi, settled: SettledSchemas): Api {
  const { set } = settled;
  for (const content of [...draft.operations, ...draft.webhooks].flatMap(contentOf)) {
    const envelope = envelopeOf(content, set);
    if (envelope) parseEventData(envelope, set);
  }

  const types = new TypeLowering(settled);
  const operations = draft.operations.map(({ path, shadowedBy, ...operation }): Operation => ({
    ...lowerOperation(operation, types),
    path,
    ...compact({ shadowedBy }),
  }));
  const webhooks = draft.webhooks.map(({ trigger, ...operation }): Webhook => ({
    ...lowerOperation(operation, types),
    trigger,
  }));
  return {
    ...draft,
    operations,
    webhooks,
    types: completeNamedTypes(types.finish(), [...operations, ...webhooks]),
    schemas: Object.fromEntries(set.definitions.map(({ id, schema }) => [id, schema])),
  };
}

function contentOf({ body, responses }: DraftOperation): DraftContent[] {
  return [...(body?.content ?? []), ...responses.flatMap((response) => response.content)];
}

function lowerOperation(
  { body, parameters, responses, ...rest }: DraftOperation,
  types: TypeLowering,
): OperationBase {
  const lowerAll = (list: readonly DraftParameter[]): Parameter[] =>
    list.map((parameter) => lowerParameter(parameter, types));
  const lowerBodies = (
    list: readonly DraftContent[],
  ): OperationBase['responses'][number]['content'] =>
    list.map((content) => lowerContent(content, types));
  return {
    ...rest,
    parameters: {
      path: lowerAll(parameters.path),
      query: lowerAll(parameters.query),
      querystring: lowerAll(parameters.querystring),
      header: lowerAll(parameters.header),
      cookie: lowerAll(parameters.cookie),
    },
    ...(body && { body: { ...body, content: lowerBodies(body.content) } }),
    responses: responses.map((response) => ({
      ...response,
      headers: lowerAll(response.headers),
      content: lowerBodies(response.content),
    })),
  };
}

function lowerParameter(draft: DraftParameter, types: TypeLowering): Parameter {
  const fallback = defaultOf(conjuncts([draft.schema], types.set));
  return {
    ...draft,
    type: types.lower([draft.schema]),
    ...(fallback !== undefined && { default: fallback }),
  };
}
