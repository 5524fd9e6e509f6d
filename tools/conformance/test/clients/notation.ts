// Values as the JSON in which a driver in another language gets and gives them.

export async function outgoing(value) {
  if (typeof value === 'bigint') return JSON.rawJSON(String(value));
  if (value instanceof Uint8Array) return outgoing(new Blob([value]));
  if (value instanceof Blob)
    return { name: value.name, type: value.type, $text: await value.text() };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map(outgoing));
  const values = await outgoing(Object.values(value));
  return Object.fromEntries(Object.keys(value).map((key, index) => [key, values[index]]));
}

export function incoming(_, value, { source }) {
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return BigInt(source);
  if (value?.$text === undefined) return value;
  return value.name ? new File([value.$text], value.name, value) : new Blob([value.$text], value);
}

/** An error that is none of the four is a `TypeError`, as it is on the other clients. */
export const errorOf = (error) =>
  Object.assign(error.name ? new Error() : new TypeError(), error, {
    problem: error.problem ?? undefined,
  });

/** What a driver is told when it asks for a credential. */
export async function credentialFor(auth, wanted) {
  const source = auth[wanted.scheme];
  return (typeof source === 'function' ? await source(wanted) : source) ?? '';
}
