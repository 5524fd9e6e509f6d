// The declarations that a new project starts with, and that `gen sync` adds later.
import { render } from '../templates.ts';
import type { Pair } from './edits.ts';
import {
  TEST_STARTER,
  type AuthenticatorStub,
  type GroupStub,
  type OperationStub,
  type Service,
} from './service.ts';
import type { Qualify } from './sources.ts';

export type Declaration = (qualify: Qualify) => string;

export function groupWiring({ field, type }: GroupStub): Pair {
  return { key: field, value: `&${type}{}` };
}

export function groupType({ api }: Service, group: GroupStub): Declaration {
  return (qualify) => render('scaffold/group', { ...group, api: qualify(api.path, api.name) });
}

export function methodStub(
  { api }: Service,
  operation: OperationStub,
  receiver: string,
): Declaration {
  const receiverName = /^(\S+)\s/.exec(receiver)?.[1];
  return (qualify) =>
    render('scaffold/method', {
      ...operation,
      receiver,
      ctx: receiverName === 'ctx' ? '_' : 'ctx',
      req: receiverName === 'req' ? 'request' : 'req',
      context: qualify('context'),
      api: qualify(api.path, api.name),
    });
}

export function operationTest({ api }: Service, operation: OperationStub): Declaration {
  return (qualify) =>
    render('scaffold/test', {
      test: operation.test,
      name: JSON.stringify(operation.name),
      start: TEST_STARTER,
      testing: qualify('testing'),
      apitest: qualify(`${api.path}/apitest`),
    });
}

export function authenticatorStub({ api }: Service, stub: AuthenticatorStub): Declaration {
  return (qualify) =>
    render('scaffold/authenticator', {
      ...stub,
      parameters: stub.parameters(qualify),
      principal: stub.principal(qualify),
      context: qualify('context'),
      api: qualify(api.path, api.name),
    });
}
