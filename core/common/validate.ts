import type { z } from 'zod';
import { InputError } from './errors.ts';

const MOST_ISSUES_SHOWN = 10;

/** Checks a value against a schema. `place` (a file or field name) starts the error message. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, place: string): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues
    .slice(0, MOST_ISSUES_SHOWN)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
  throw new InputError(`${place}: ${issues.join('; ')}`);
}
