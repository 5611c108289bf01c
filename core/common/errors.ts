/** The user's input is at fault, and the message names the place and the cause. Exit code 2, or HTTP 400. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** A calculation failed on acceptable input. It never stands in for a result. */
export class ModelError extends Error {
  override readonly name = 'ModelError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
