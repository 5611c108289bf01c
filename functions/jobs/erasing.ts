import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job } from '../../events/records.ts';
import { deleteObjects, keysUnder, readLines } from '../aws/objects.ts';
import { deleteBuildings } from '../store/buildings.ts';
import { keys, shardRecordsIn, uploadIdIn } from '../store/keys.ts';
import { jobs, schedules } from '../store/records.ts';

/** The options and any inline register. A schedule's runs share its options, and release 0.1.0 shared equal ones. */
async function ownInputs(job: Job): Promise<string[]> {
  const others = (await jobs.all(job.agency)).filter(({ id, deleted_at }) => id !== job.id && !deleted_at);
  const used = new Set([
    ...others.flatMap(({ request_key, register_key }) => [request_key, register_key]),
    ...(await schedules.all(job.agency)).map(({ request_key }) => request_key),
  ]);
  const inline = job.register_key === undefined || uploadIdIn(job.register_key) ? [] : [job.register_key];
  return [job.request_key, ...inline].filter((key) => !used.has(key));
}

/** False if `untilMs` came first. A shard's records name its items, so they go only after those have. */
async function eraseUnder(job: Job, prefix: string, untilMs: number): Promise<boolean> {
  for await (const page of keysUnder(prefix)) {
    await deleteObjects(page.filter((key) => !shardRecordsIn(job, key)));
    for (const key of page) {
      if (Date.now() > untilMs) return false;
      const writer = shardRecordsIn(job, key);
      if (!writer) continue;
      const buildings: { id: string; row: number }[] = [];
      for await (const line of readLines(key)) {
        const { id, row } = JSON.parse(line);
        buildings.push({ id, row });
      }
      await deleteBuildings(writer, buildings);
      await deleteObjects([key]);
    }
  }
  return true;
}

/** Removes what a deleted job stored, for as long as `untilMs` allows. Its record goes last, and is due till then. */
export async function eraseJob(job: Job, now: Date, untilMs: number): Promise<void> {
  for (const prefix of [keys.allResults(job), keys.allScratch(job)]) {
    if (!(await eraseUnder(job, prefix, untilMs))) return;
  }
  await deleteObjects(await ownInputs(job));
  // A step that was running when the job was stopped may yet write something.
  const quietAt = new Date(Date.parse(job.ended_at ?? job.created_at) + SERVICE_LIMITS.step_s * 1000);
  if (job.status === 'succeeded' || quietAt <= now) return jobs.delete(job);
  const values = { due: quietAt.toISOString() };
  await jobs.change(job, { update: 'SET due_at = :due', condition: 'attribute_exists(deleted_at)', values });
}
