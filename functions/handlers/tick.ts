import { tickEvent } from '../../events/messages.ts';
import { logger, observed } from '../aws/telemetry.ts';
import { startDueRun } from '../jobs/reassessment.ts';
import { checkOverdueJob } from '../jobs/watchdog.ts';
import { jobs, schedules } from '../store/records.ts';

const DUTIES = [
  { records: schedules, attend: startDueRun },
  { records: jobs, attend: checkOverdueJob },
];

export const handler = observed<unknown, void>().handler(async (event, context) => {
  const now = new Date(tickEvent.parse(event).time);
  // Erasing a large job takes many ticks, and leaves half of each to the other records.
  const eraseUntilMs = Date.now() + context.getRemainingTimeInMillis() / 2;
  let failures = 0;
  for (const { records, attend } of DUTIES) {
    for await (const key of records.due(now)) {
      // One that fails stays due for the next tick, and holds up no other.
      await attend(key, now, eraseUntilMs).catch((error) => {
        logger.error('A due record failed', { ...key, error });
        failures++;
      });
    }
  }
  if (failures > 0) throw new Error(`${failures} due records failed`);
});
