import { z } from 'zod';
import { buildingInput } from '../building/fields.ts';
import { MAX_SEED } from '../methods/uncertainty/seed.ts';
import { MAX_YEARS } from '../models/time/reliability.ts';
import { settingsSchema } from '../settings/settings.ts';
import { asBuilding, asSettings, asStudy, asText } from './written.ts';

const LEAST_YEARS = 10;
const MOST_COUNTS = 100;

const name = z.preprocess(asText, z.string().min(1).max(1000));

const building = z.preprocess(
  asBuilding,
  buildingInput.refine(
    ({ dwellings, floor_area_m2 }) => (dwellings ?? floor_area_m2) !== undefined,
    'no size: give dwellings or floor_area_m2',
  ),
);

const eventCount = z.strictObject({
  name,
  count: z.int().min(0).max(1e9),
  years: z.number().min(0.001).max(1e9).describe('How long the count ran'),
  compare_with: z.enum(['fires', 'fatal_fires']).optional().describe("The model's rate to set beside it"),
});

export const studySettings = z.preprocess(asSettings, settingsSchema);

const study = z.strictObject(
  {
    format_version: z.literal(1, 'must be the number 1, as this firerisk reads no other format').default(1),
    name: name.optional(),
    building,
    reference: building.optional().describe('A deemed-to-satisfy design to verify the building against'),
    settings: studySettings.prefault({}),
    seed: z.int().min(0).max(MAX_SEED).default(1),
    years: z.int().min(LEAST_YEARS).max(MAX_YEARS).default(LEAST_YEARS).describe('The horizon of the risk over time'),
    counts: z.array(eventCount).max(MOST_COUNTS).default([]).describe('Counted events, for Poisson intervals'),
  },
  {
    error: ({ code }) =>
      code === 'invalid_type' ? 'a study holds keys, such as building, with their values' : undefined,
  },
);

/** One building to study. A parsed study is plain JSON, and parses to itself. */
export const studyInput = z.preprocess((written) => asStudy(written, Object.keys(study.shape)), study);

export type StudyInput = z.output<typeof studyInput>;
