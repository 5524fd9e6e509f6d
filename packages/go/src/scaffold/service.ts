import type { Qualify } from './sources.ts';

export const HANDLERS_FOLDER: string = 'internal/handlers';
export const HANDLERS_PACKAGE: string = 'handlers';
export const WIRING_FILE: string = `${HANDLERS_FOLDER}/handlers.go`;
export const AUTH_FILE: string = `${HANDLERS_FOLDER}/auth.go`;
/** The function by which each test starts the app. */
export const TEST_STARTER: string = 'start';

/** What the user's files of a server are written from. */
export interface Service {
  readonly module: string;
  /** The generated package. */
  readonly api: { readonly path: string; readonly name: string };
  readonly groups: readonly GroupStub[];
  readonly authenticators: readonly AuthenticatorStub[];
  readonly hasTests: boolean;
}

export interface GroupStub {
  /** In `Handlers`. */
  readonly field: string;
  readonly interfaceName: string;
  /** The type that implements it in a new project. */
  readonly type: string;
  /** Its file, without `.go`. */
  readonly stem: string;
  readonly operations: readonly OperationStub[];
}

export interface OperationStub {
  /** By which a test asks for it. */
  readonly name: string;
  readonly method: string;
  readonly request: string;
  readonly response: string;
  /** On one line: `GET /pets/{petId}`. */
  readonly route: string;
  readonly test: string;
}

export interface AuthenticatorStub {
  /** In `Authenticators`. */
  readonly field: string;
  /** The function that a new project has for it. */
  readonly name: string;
  /** What it is given, for its comment. */
  readonly credential: string;
  /** Those after the context. */
  readonly parameters: (qualify: Qualify) => string;
  readonly principal: (qualify: Qualify) => string;
  readonly grantsScopes: boolean;
}
