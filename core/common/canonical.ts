/** JSON with its keys in order, so that equal values give equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, entry) =>
    entry === null || typeof entry !== 'object' || Array.isArray(entry)
      ? entry
      : Object.fromEntries(Object.entries(entry).sort(([first], [second]) => (first < second ? -1 : 1))),
  );
}
