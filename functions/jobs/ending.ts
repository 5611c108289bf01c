import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import type { AssessmentEnded } from '../../events/assessments.ts';
import type { Job } from '../../events/records.ts';
import { BOUNDED_CALLS, variable } from '../aws/environment.ts';
import { countMetric, logger } from '../aws/telemetry.ts';
import { jobs } from '../store/records.ts';
import { assessmentOf, type Ending, recordEnding } from './state.ts';

const sns = new SNSClient({ ...BOUNDED_CALLS });

/** Publishes an ended job's event, unless that is known to be done. */
export async function announce(job: Job): Promise<void> {
  if (job.status === 'queued' || job.status === 'running' || job.due_at === undefined || job.deleted_at) return;
  const event: AssessmentEnded = {
    format_version: 1,
    event_id: `${job.id}-${job.attempt}`,
    type: `assessment.${job.status}`,
    agency: job.agency,
    assessment: assessmentOf(job),
  };
  await sns.send(
    new PublishCommand({
      TopicArn: variable('EVENTS_TOPIC_ARN'),
      Message: JSON.stringify(event),
      MessageAttributes: {
        agency: { DataType: 'String', StringValue: event.agency },
        type: { DataType: 'String', StringValue: event.type },
      },
    }),
  );
  await jobs.change(job, {
    update: 'REMOVE due_at',
    condition: '#attempt = :attempt AND attribute_not_exists(deleted_at)',
    values: { attempt: job.attempt },
  });
}

/** Returns the job as it then stands, since something else may have ended it first. */
export async function endJob(job: Job, ending: Ending): Promise<Job> {
  const ended = await recordEnding(job, ending);
  if (ended) {
    logger.info('Job ended', {
      agency: job.agency,
      job_id: job.id,
      schedule_id: job.schedule_id,
      status: ended.status,
      failure: ended.failure,
    });
    if (ended.status !== 'cancelled') countMetric(ended.status === 'failed' ? 'JobsFailed' : 'JobsSucceeded');
    if (ended.status === 'failed' && ended.schedule_id) countMetric('ScheduledRunsFailed');
  }
  const current = ended ?? (await jobs.get(job)) ?? job;
  await announce(current);
  return current;
}
