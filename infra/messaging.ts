import { Duration, Validations } from 'aws-cdk-lib';
import { Alias } from 'aws-cdk-lib/aws-kms';
import { Subscription, SubscriptionFilter, SubscriptionProtocol, Topic } from 'aws-cdk-lib/aws-sns';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import type { Step } from '../events/messages.ts';
import type { Configuration } from './configuration.ts';

const MAX_DELIVERIES = 5;
/** AWS's advice, which leaves room for Lambda to retry a throttled invocation. */
const VISIBILITY_FACTOR = 6;

const PRIVATE_QUEUE = { encryption: QueueEncryption.SQS_MANAGED, enforceSSL: true };
const DEAD_LETTER_QUEUE = { ...PRIVATE_QUEUE, retentionPeriod: Duration.days(14) };

/** Each minute for an hour, which is the longest that SNS will go on trying an HTTPS address. */
const WEBHOOK_DELIVERY = {
  healthyRetryPolicy: { numRetries: 60, minDelayTarget: Duration.minutes(1), maxDelayTarget: Duration.minutes(1) },
  requestPolicy: { headerContentType: 'application/json' },
};

export interface StepQueues {
  work: Queue;
  deadLetters: Queue;
}

export function addStepQueues(
  scope: Construct,
  step: Step,
  timeouts: { workS: number; deadLettersS: number },
): StepQueues {
  const deadLetters = new Queue(scope, `${step}-dead-letters`, {
    ...DEAD_LETTER_QUEUE,
    visibilityTimeout: Duration.seconds(VISIBILITY_FACTOR * timeouts.deadLettersS),
  });
  const work = new Queue(scope, `${step}-queue`, {
    ...PRIVATE_QUEUE,
    visibilityTimeout: Duration.seconds(VISIBILITY_FACTOR * timeouts.workS),
    deadLetterQueue: { queue: deadLetters, maxReceiveCount: MAX_DELIVERIES },
  });
  return { work, deadLetters };
}

function protocolOf(endpoint: string): SubscriptionProtocol {
  if (endpoint.startsWith('https:')) return SubscriptionProtocol.HTTPS;
  return endpoint.startsWith('arn:') ? SubscriptionProtocol.SQS : SubscriptionProtocol.EMAIL;
}

/** The operator makes each subscription, since its filter is what keeps one agency's events from another. */
export function addEventsTopic(
  scope: Construct,
  subscribers: Configuration['subscribers'],
): { topic: Topic; undelivered: Queue } {
  const masterKey = Alias.fromAliasName(scope, 'EventsKey', 'alias/aws/sns');
  const topic = new Topic(scope, 'Events', { masterKey, enforceSSL: true });
  const undelivered = new Queue(scope, 'UndeliveredEvents', DEAD_LETTER_QUEUE);
  Validations.of(undelivered).acknowledge({ id: 'AwsSolutions-SQS3', reason: 'It is itself a dead-letter queue.' });
  for (const [agency, endpoints] of Object.entries(subscribers)) {
    for (const endpoint of endpoints) {
      const protocol = protocolOf(endpoint);
      new Subscription(scope, `Subscriber-${agency}-${endpoint}`, {
        topic,
        endpoint,
        protocol,
        rawMessageDelivery: protocol !== SubscriptionProtocol.EMAIL || undefined,
        deliveryPolicy: protocol === SubscriptionProtocol.HTTPS ? WEBHOOK_DELIVERY : undefined,
        deadLetterQueue: undelivered,
        filterPolicy: { agency: SubscriptionFilter.stringFilter({ allowlist: [agency] }) },
      });
    }
  }
  return { topic, undelivered };
}
