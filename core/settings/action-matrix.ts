import { z } from 'zod';

const names = z
  .array(z.string().min(1).max(60))
  .min(1)
  .max(10)
  .refine((list) => new Set(list).size === list.length, 'a name is repeated');

const matrixShape = z.strictObject({
  /** From mildest to worst. */
  severities: names,
  /** From least to most urgent. */
  actions: names,
  /** In any order, each with one action for each severity. */
  rows: z
    .array(z.strictObject({ frequency_per_year: z.number().positive(), actions: z.array(z.string()) }))
    .min(1)
    .max(20),
});

export type ActionMatrix = z.output<typeof matrixShape>;

export type MatrixRow = ActionMatrix['rows'][number];

function rowFault(row: MatrixRow, { severities, actions, rows }: ActionMatrix): string | undefined {
  if (row.actions.length !== severities.length) return `give one action for each of ${severities.length} severities`;
  const unknown = row.actions.find((action) => !actions.includes(action));
  if (unknown !== undefined) return `"${unknown}" is not among the actions (${actions.join(', ')})`;
  for (const other of rows.filter((other) => other !== row && other.frequency_per_year <= row.frequency_per_year)) {
    if (other.frequency_per_year === row.frequency_per_year) return 'another row has the same frequency';
    if (row.actions.some((action, column) => actions.indexOf(action) < actions.indexOf(other.actions[column]))) {
      return `it asks for less than the rarer row ${other.frequency_per_year}; list actions from least to most urgent`;
    }
  }
  return undefined;
}

export const actionMatrixSchema = matrixShape.superRefine((matrix, context) => {
  matrix.rows.forEach((row, index) => {
    const message = rowFault(row, matrix);
    if (message) context.addIssue({ code: 'custom', path: ['rows', index], message });
  });
});
