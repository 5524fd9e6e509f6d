import { placing } from '../../base/diagnostics/failure.ts';
import type { Api } from '../../base/ir/api.ts';
import type {
  Content,
  Operation,
  OperationBase,
  Parameter,
  Webhook,
} from '../../base/ir/operation.ts';
import type { DraftApi } from '../operations/document.ts';
import type { DraftContent, DraftOperation, DraftParameter } from '../operations/draft.ts';
import { exactDefaultOf } from '../schema/exact.ts';
import { conjuncts, defaultOf } from '../schema/inspect.ts';
import type { SettledSchemas } from '../schema/settle.ts';
import { envelopeOf, lowerContent } from './content.ts';
import { parseEventData } from './event-envelope.ts';
import { completeNamedTypes } from './named-types.ts';
import { TypeLowering } from './types.ts';

interface ValueLowering {
  readonly parameter: (draft: DraftParameter) => Parameter;
  readonly content: (draft: DraftContent) => Content;
}

/** Gives every value of a draft its type, which completes the IR. */
export function lowerApi(draft: DraftApi, settled: SettledSchemas): Api {
  const { set } = settled;
  for (const content of [...draft.operations, ...draft.webhooks].flatMap(contentOf)) {
    const envelope = envelopeOf(content, set);
    if (envelope) parseEventData(envelope, set);
  }

  const types = new TypeLowering(settled);
  const values: ValueLowering = {
    parameter: once((parameter: DraftParameter) =>
      placing(parameter, () => lowerParameter(parameter, types)),
    ),
    content: once((content: DraftContent) => placing(content, () => lowerContent(content, types))),
  };
  const operations = draft.operations.map((operation): Operation =>
    lowerOperation(operation, values),
  );
  const webhooks = draft.webhooks.map((webhook): Webhook => lowerOperation(webhook, values));
  return {
    ...draft,
    operations,
    webhooks,
    types: completeNamedTypes(types.finish(), operations, webhooks),
    schemas: Object.fromEntries(set.definitions.map(({ id, schema }) => [id, schema])),
  };
}

function contentOf({ body, responses }: DraftOperation): DraftContent[] {
  return [...(body?.content ?? []), ...responses.flatMap((response) => response.content)];
}

function lowerOperation<Draft extends DraftOperation>(
  draft: Draft,
  { parameter, content }: ValueLowering,
): Omit<Draft, keyof OperationBase> & OperationBase {
  const { body, parameters, responses, ...rest } = draft;
  const lowered: Pick<OperationBase, 'parameters' | 'body' | 'responses'> = {
    parameters: {
      path: parameters.path.map(parameter),
      query: parameters.query.map(parameter),
      querystring: parameters.querystring.map(parameter),
      header: parameters.header.map(parameter),
      cookie: parameters.cookie.map(parameter),
    },
    ...(body && { body: { ...body, content: body.content.map(content) } }),
    responses: responses.map(({ status, headers, content: contents, docs, place }) => ({
      status,
      headers: headers.map(parameter),
      content: contents.map(content),
      docs,
      place,
    })),
  };
  return Object.assign(rest, lowered) as never;
}

/** A component that many operations use is lowered once. */
function once<Draft, Lowered>(lower: (draft: Draft) => Lowered): (draft: Draft) => Lowered {
  const known = new Map<Draft, Lowered>();
  return (draft) => {
    if (!known.has(draft)) known.set(draft, lower(draft));
    return known.get(draft) as Lowered;
  };
}

function lowerParameter(draft: DraftParameter, types: TypeLowering): Parameter {
  const parts = conjuncts([draft.schema], types.set);
  const fallback = defaultOf(parts);
  return {
    ...draft,
    type: types.lower([draft.schema]),
    ...(fallback !== undefined && { default: fallback, ...exactDefaultOf(parts) }),
  };
}
