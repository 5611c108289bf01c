/** For a promise's `catch`: AWS's error of this name becomes undefined, and any other is thrown on. */
export function ignoring(name: string): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof Error && error.name === name) return undefined;
    throw error;
  };
}
