import { z } from 'zod';
import { ACTIONS, VERDICTS } from '../core/parameters/vocabulary.ts';
import { buildingRecord } from '../core/portfolio/summary.ts';
import { instant, recordId } from './names.ts';

/** Results stored by release 0.1.0 lack these. */
const LATER_FIELDS = [
  'routes',
  'main_route',
  'ten_or_more_per_year',
  'action',
  'first_step',
  'questions',
  'questions_deaths_averted_per_year',
];

const storedRecord = buildingRecord.extend(
  Object.fromEntries(
    Object.entries(buildingRecord.shape)
      .filter(([name]) => LATER_FIELDS.includes(name))
      .map(([name, field]) => [name, field.optional()]),
  ),
) as unknown as typeof buildingRecord;

export const building = storedRecord.meta({ id: 'Building' });

export const buildingSummary = storedRecord.pick({
  row: true,
  fires_per_year: true,
  deaths_per_year: true,
  erl: true,
  erl_p05: true,
  erl_p95: true,
  verdict: true,
  design_erl: true,
  design_verdict: true,
  main_driver: true,
  best_measure: true,
  action: true,
  first_step: true,
  main_route: true,
  ten_or_more_per_year: true,
});

export const historyEntry = buildingSummary
  .extend({
    assessment_id: recordId,
    assessment_name: z.string(),
    created_at: instant,
    upload_id: recordId.optional().describe('Absent where the buildings were sent inline'),
    schedule_id: recordId.optional(),
    id_is_row_number: z.boolean().describe('The row had no id, so other entries may be of other buildings'),
  })
  .meta({ id: 'HistoryEntry' });

export const ORDERS = [
  'priority',
  'erl',
  'deaths_per_year',
  'ten_or_more_per_year',
  'storeys',
  'dwellings',
  'id',
  'name',
] as const;

function someOf(words: readonly string[]): z.ZodString {
  const word = `(${words.join('|')})`;
  const wanted = `one or more of ${words.join(', ')}, with commas between`;
  return z.string().regex(new RegExp(`^${word}(,${word})*$`), `give ${wanted}`);
}

export const buildingQuery = z
  .object({
    verdict: someOf(VERDICTS),
    action: someOf(ACTIONS),
    group: z.string().max(3000).describe('COLUMN=value, for a column of group_by'),
    search: z.string().max(200).describe('Words that the id or the name must hold, in any case or accents'),
    within: z
      .string()
      .regex(/^-?\d+(\.\d+)?(e-\d+)?(,-?\d+(\.\d+)?(e-\d+)?){3}$/, 'give south,west,north,east in degrees')
      .describe('south,west,north,east in degrees'),
    order: z
      .enum([...ORDERS, 'action'])
      .describe("erl by default. priority is the report's order, and action is that within each action"),
    direction: z.enum(['ascending', 'descending']).describe('By default id and name ascend, and the rest descend'),
  })
  .partial();

export type BuildingQuery = z.output<typeof buildingQuery>;
export type Order = (typeof ORDERS)[number];
