/**
 * What the generated package exports whatever the description, for a server or a client. A schema with
 * such a name gets `Model` after it. Adding to the list renames users' types, so new names are claimed instead.
 */
export const RESERVED_NAMES: readonly string[] = [
  'Date FormFile Null Nullable Some',
  'NewServer Server Handlers Options Limits Issue HTTPError ErrorReply ProblemOf',
  'Authenticators Principal Principals ErrNotImplemented ErrUnauthenticated',
  'Client NewClient ClientOptions',
].flatMap((line) => line.split(' '));
