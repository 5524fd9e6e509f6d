/**
 * What the generated package exports whatever the description, for a server or a client. A schema with
 * such a name gets `Model` after it. Adding to the list renames users' types, so new names are claimed instead.
 */
export const RESERVED_NAMES: readonly string[] = [
  'Date FormFile Null Nullable Some',
  'NewServer Server Handlers Options RequestLimits RequestIssue HTTPError ErrorReply ProblemOf',
  'OperationInfo HandlerCall WriteError RequestFrom ResponseHeaderFrom OperationFrom ScopesFrom',
  'Authenticators Principal Principals ErrNotImplemented ErrUnauthenticated',
  'Client NewClient ClientOptions ClientCredentials CallOption RetryOptions ReconnectOptions',
  'WebhookSender NewWebhookSender WebhookOptions WebhookCredentials',
  'CredentialSource CredentialRequest StaticToken BasicLogin DownloadName ProblemReply',
  'WithBaseURL WithCredentials WithHeader WithReconnect WithResponse WithRetry WithTimeout',
  'UndeclaredStatusError UndecodableBodyError TimeoutError NetworkError',
].flatMap((line) => line.split(' '));
