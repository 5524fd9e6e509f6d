export const EXIT = { done: 0, findings: 1, unusable: 2, fault: 3 } as const;

/** Ends the command with a message and no stack trace. */
export class UsageError extends Error {}
