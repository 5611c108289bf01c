import { Duration } from 'aws-cdk-lib';
import type { RestApi } from 'aws-cdk-lib/aws-apigateway';
import { Alarm, type IMetric, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { type IFunction, Function as LambdaFunction } from 'aws-cdk-lib/aws-lambda';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { Queue } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { METRICS_NAMESPACE } from '../functions/aws/environment.ts';
import type { Metric as Counted } from '../functions/aws/telemetry.ts';
import type { StepQueues } from './messaging.ts';

const TOTAL = { statistic: 'Sum', period: Duration.minutes(5) };

interface Watched {
  queues: Record<string, StepQueues>;
  undelivered: Queue;
  tick: IFunction;
  api: RestApi;
}

/** Returns the topic on which the alarms ring. */
export function addAlarms(scope: Construct, { queues, undelivered, tick, api }: Watched, email?: string): Topic {
  // CloudWatch cannot publish to a topic under AWS's own key, and an alarm holds no agency's data.
  const topic = new Topic(scope, 'Alarms', { enforceSSL: true });
  topic.grantPublish(
    new ServicePrincipal('cloudwatch.amazonaws.com', {
      conditions: { StringEquals: { 'aws:SourceAccount': topic.stack.account } },
    }),
  );
  if (email) topic.addSubscription(new EmailSubscription(email));
  const alarmOn = (id: string, metric: IMetric, alarmDescription: string, threshold = 1): void => {
    const treatMissingData = TreatMissingData.NOT_BREACHING;
    const alarm = new Alarm(scope, id, { metric, threshold, evaluationPeriods: 1, treatMissingData, alarmDescription });
    alarm.addAlarmAction(new SnsAction(topic));
  };

  for (const [step, { deadLetters }] of Object.entries(queues)) {
    // A function empties these queues at once, so their depth would show nothing.
    alarmOn(
      `${step}-dead-letter-alarm`,
      deadLetters.metricNumberOfMessagesReceived(TOTAL),
      `A ${step} task failed on every try`,
    );
  }
  const counted = (metricName: Counted): Metric =>
    new Metric({ namespace: METRICS_NAMESPACE, metricName, dimensionsMap: { service: 'firerisk' }, ...TOTAL });
  alarmOn('StuckJobsAlarm', counted('JobsStuck'), 'A job has stopped making progress');
  alarmOn('ScheduledRunsAlarm', counted('ScheduledRunsFailed'), "A schedule's run or check failed");
  alarmOn(
    'UndeliveredEventsAlarm',
    undelivered.metricApproximateNumberOfMessagesVisible(),
    'An event was not delivered',
  );
  alarmOn('ThrottlesAlarm', LambdaFunction.metricAllThrottles(TOTAL), "The account's Lambda quota is used up");
  alarmOn('TickAlarm', tick.metricErrors(TOTAL), 'Schedules or the watchdog failed');
  alarmOn('ApiAlarm', api.metricServerError(TOTAL), 'The API is failing', 5);
  return topic;
}
