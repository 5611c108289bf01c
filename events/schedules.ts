import { z } from 'zod';
import { assessment, attachments, options } from './assessments.ts';
import { instant, recordId, tokenId } from './names.ts';
import { RECURRENCES } from './recurrences.ts';

const PLAUSIBLE = [(date: string): boolean => /^2\d{3}-/.test(date), 'give a date from 2000 to 2999'] as const;

const registerDate = z.iso
  .date({ abort: true, error: 'write it as 2027-01-31' })
  .refine(...PLAUSIBLE)
  .describe('The day that the register describes. Each run ages the buildings from it');

const paused = z.boolean().describe('While it is true, runs that fall due are skipped');

export const scheduleRequest = z
  .strictObject({
    upload_id: recordId,
    ...attachments.shape,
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
  .omit({ every: true, starts_at: true })
  .extend({
    change_options: z
      .record(z.string(), z.unknown())
      .describe('Changes these options and keeps the rest. map, where and defaults change key by key. null removes'),
    paused,
  })
  .partial()
  .refine((change) => Object.keys(change).length > 0, 'give something to change, such as upload_id or options')
  .refine((change) => !(change.options && change.change_options), 'give options or change_options, not both')
  .meta({ id: 'ScheduleChange' });

const outcome = assessment.pick({ id: true, status: true, ended_at: true, failure: true });

export const schedule = z
  .object({
    id: recordId,
    name: z.string(),
    upload_id: recordId,
    ...attachments.shape,
    register_date: registerDate,
    every: z.enum(RECURRENCES),
    starts_at: instant,
    next_run_at: instant,
    paused,
    token_id: tokenId.optional().describe('The token that last made or changed it'),
    options: z.record(z.string(), z.unknown()).describe('Those that were chosen. A list leaves out the settings'),
    last_assessment_id: recordId.optional(),
    last_run: outcome.optional(),
    check: outcome.optional().describe('The job that checks a register which was too large to check in the request'),
  })
  .meta({ id: 'Schedule' });

export type Schedule = z.output<typeof schedule>;
