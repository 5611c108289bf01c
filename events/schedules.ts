import { z } from 'zod';
import { options } from './assessments.ts';
import { instant, recordId } from './names.ts';
import { RECURRENCES } from './recurrences.ts';

const PLAUSIBLE = [(date: string): boolean => /^2\d{3}-/.test(date), 'give a date from 2000 to 2999'] as const;

const registerDate = z.iso
  .date({ abort: true, error: 'write it as 2027-01-31' })
  .refine(...PLAUSIBLE)
  .describe('The day that the register describes. Each run ages the buildings from it');

export const scheduleRequest = z
  .strictObject({
    upload_id: recordId,
    every: z.enum(RECURRENCES),
    starts_at: z.iso
      .datetime({ offset: true, abort: true, error: 'write it as 2027-02-01T06:00:00Z' })
      .refine(...PLAUSIBLE)
      .optional()
      .describe('The first run. Now, by default'),
    register_date: registerDate.optional(),
    options: options.optional(),
  })
  .meta({ id: 'ScheduleRequest' });

export const scheduleChange = scheduleRequest
  .pick({ upload_id: true, register_date: true, options: true })
  .partial()
  .refine((change) => Object.keys(change).length > 0, 'give upload_id, register_date or options')
  .meta({ id: 'ScheduleChange' });

export const schedule = z
  .object({
    id: recordId,
    name: z.string(),
    upload_id: recordId,
    register_date: registerDate,
    every: z.enum(RECURRENCES),
    starts_at: instant,
    next_run_at: instant,
    last_assessment_id: recordId.optional(),
  })
  .meta({ id: 'Schedule' });

export type Schedule = z.output<typeof schedule>;
