/** The `Vary` of a reply, with the names that the app's middleware has put there, which a shared cache needs too. */
export function joinVary(
  earlier: number | string | readonly string[] | null | undefined,
  own: string | readonly string[],
): string {
  const names = new Map<string, string>();
  for (const part of `${String(earlier ?? '')},${String(own)}`.split(',')) {
    const name = part.trim();
    if (name !== '' && !names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  return [...names.values()].join(', ');
}
