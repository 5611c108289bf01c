import { tickEvent } from '../../events/messages.ts';
import { logger, observed } from '../aws/telemetry.ts';
import { startDueRun } from '../jobs/reassessment.ts';
import { checkOverdueJob } from '../jobs/watchdog.ts';
import { jobs, schedules } from '../store/records.ts';

const DUTIES = [
  { records: jobs, attend: checkOverdueJob },
  { records: schedules, attend: startDueRun },
];

export const handler = observed<unknown, void>().handler(async (event) => {
  const now = new Date(tickEvent.parse(event).time);
  let failures = 0;
  for (const { records, attend } of DUTIES) {
    for await (const key of records.due(now)) {
      // One that fails stays due for the next tick, and holds up no other.
      await attend(key, now).catch((error) => {
        logger.error('A due record failed', { ...key, error });
        failures++;
      });
    }
  }
  if (failures > 0) throw new Error(`${failures} due records failed`);
});
