import { z } from 'zod';
import type { IgnitionSettings } from '../../settings/ignition.ts';
import { ignitionFrequency } from './frequency.ts';

const SMALLEST_BUILDING_M2 = 5;

/** The fires counted in one building, or in a group of buildings of about one size. */
export const fireCountSchema = z
  .strictObject({
    /** Of all the buildings of the row, as in a register. */
    floor_area_m2: z.number().max(1e12),
    fires: z.int('give a whole number of fires').min(0).max(1e9),
    years: z.number().positive().max(200, 'give the length of the period, not a date'),
    buildings: z.int('give a whole number of buildings').min(1).default(1),
  })
  .refine(({ floor_area_m2, buildings }) => floor_area_m2 / buildings >= SMALLEST_BUILDING_M2, {
    path: ['floor_area_m2'],
    message: `under ${SMALLEST_BUILDING_M2} m2 a building; give the area of all the buildings of the row`,
  });

export type FireCount = z.output<typeof fireCountSchema>;

export function expectedFires({ floor_area_m2, years, buildings }: FireCount, ignition: IgnitionSettings): number {
  return buildings * years * ignitionFrequency(floor_area_m2 / buildings, ignition);
}
