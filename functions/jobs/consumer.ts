import { BatchProcessor, EventType, processPartialResponse } from '@aws-lambda-powertools/batch';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { InputError, messageOf } from '../../core/common/errors.ts';
import { type Step, type Task, type TaskOf, task as taskSchema } from '../../events/messages.ts';
import type { Job } from '../../events/records.ts';
import { ENGINE_BUILD } from '../aws/environment.ts';
import { redeliverSoon } from '../aws/queues.ts';
import { logger, observed } from '../aws/telemetry.ts';
import { jobs } from '../store/records.ts';
import { announce, endJob } from './ending.ts';
import { sendFirstTask } from './starting.ts';
import { changeActive, isActive, markRunning, recordFreshStart } from './state.ts';

const MAX_CAUSE_CHARACTERS = 4000;
/** A deployment replaces the functions one by one, and two builds must not keep restarting each other's work. */
const SECOND_FRESH_START_DELAY_S = 120;

type QueueHandler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

export function describeTask(task: Task): string {
  return task.step === 'shard' ? `Rows ${task.first_row} to ${task.last_row}` : `The ${task.step} step`;
}

/** Agencies read this, and AWS's own messages name the account's roles and resources. */
function causeOf(error: unknown): string {
  const fromAws = error instanceof Error && '$metadata' in error;
  return fromAws ? `AWS answered ${error.name}` : messageOf(error).slice(0, MAX_CAUSE_CHARACTERS);
}

/** Runs `work` for each message whose attempt is still under way. One that throws fails alone, not with its batch. */
export function taskConsumer(work: (job: Job, task: Task, message: SQSRecord) => Promise<void>): QueueHandler {
  const processor = new BatchProcessor(EventType.SQS);
  const consume = async (message: SQSRecord): Promise<void> => {
    try {
      const task = taskSchema.parse(JSON.parse(message.body));
      logger.appendKeys({ agency: task.agency, job_id: task.job_id, step: task.step });
      const job = await jobs.get({ agency: task.agency, id: task.job_id });
      if (job?.attempt !== task.attempt) return;
      await (isActive(job) ? work(job, task, message) : announce(job));
    } catch (error) {
      logger.error('A message failed', { message_id: message.messageId, error });
      throw error;
    }
  };
  return observed<SQSEvent, SQSBatchResponse>().handler((event, context) =>
    processPartialResponse(event, consume, processor, {
      context,
      throwOnFullBatchFailure: false,
      processInParallel: false,
    }),
  );
}

/** The job, if this build may work on it. One that another build began starts again, so that no result mixes two. */
async function ownedByThisBuild(before: Job, step: Step): Promise<Job | undefined> {
  const job = step === 'split' || step === 'study' ? await markRunning(before) : before;
  if (!job || job.engine_build === ENGINE_BUILD) return job;
  const restarted = await recordFreshStart(job);
  if (!restarted) return undefined;
  logger.info('Job started again after an upgrade', { from: job.engine_build, to: ENGINE_BUILD });
  await sendFirstTask(restarted, job.generation && SECOND_FRESH_START_DELAY_S);
  return undefined;
}

/** One step of the pipeline. Bad input fails the job at once; any other error is tried again through the queue. */
export function stepConsumer<Name extends Step>(
  step: Name,
  work: (job: Job, task: TaskOf<Name>) => Promise<void>,
): QueueHandler {
  return taskConsumer(async (job, task, message) => {
    if (task.step !== step) throw new Error(`A ${task.step} task came through the ${step} queue`);
    try {
      const own = await ownedByThisBuild(job, step);
      if (own) await work(own, task as TaskOf<Name>);
    } catch (error) {
      if (error instanceof InputError) {
        await endJob(job, { status: 'failed', failure: { fault: 'input', message: causeOf(error) } });
        return;
      }
      await Promise.allSettled([
        changeActive(job, 'SET last_error = :error', { error: { task: describeTask(task), message: causeOf(error) } }),
        redeliverSoon(step, message),
      ]);
      throw error;
    }
  });
}
