import { CfnOutput, Duration, Stack } from 'aws-cdk-lib';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import type { Construct } from 'constructs';
import { SERVICE_LIMITS } from '../events/limits.ts';
import type { Step } from '../events/messages.ts';
import { DUE_INDEX, queueVariable } from '../functions/aws/environment.ts';
import { addAlarms } from './alarms.ts';
import { type Configuration, stepCaps } from './configuration.ts';
import { consolePage } from './console-page.ts';
import { addEventsTopic, addStepQueues, type StepQueues } from './messaging.ts';
import { addRestApi } from './rest-api.ts';
import { type FunctionSize, type Prefix, ServiceFunction } from './service-function.ts';
import { addStorage } from './storage.ts';

/** Lambda gives one whole core at 1,769 MB. */
const SIZES = {
  api: { memoryMb: 1769, timeoutS: 28 },
  split: { memoryMb: 3008, timeoutS: SERVICE_LIMITS.step_s },
  worker: { memoryMb: 1769, timeoutS: 300 },
  finish: { memoryMb: 3008, timeoutS: SERVICE_LIMITS.step_s },
  study: { memoryMb: 1769, timeoutS: 300 },
  'dead-letters': { memoryMb: 512, timeoutS: 30 },
  tick: { memoryMb: 512, timeoutS: 240 },
} satisfies Record<string, FunctionSize>;
const CONSOLE_SIZE = { memoryMb: 512, timeoutS: 10 };

const CONSUMERS = { split: 'split', shard: 'worker', finish: 'finish', study: 'study' } as const;
const TICK_MINUTES = 5;
const ALL_PREFIXES: Prefix[] = ['uploads', 'requests', 'scratch', 'results'];
const ERASES = { deletes: ALL_PREFIXES, lists: true } as const;

function mapValues<Key extends string, From, To>(
  table: Record<Key, From>,
  convert: (value: From, key: Key) => To,
): Record<Key, To> {
  const entries = Object.entries<From>(table).map(([key, value]) => [key, convert(value, key as Key)]);
  return Object.fromEntries(entries);
}

export class FireriskStack extends Stack {
  constructor(scope: Construct, id: string, configuration: Configuration) {
    super(scope, id, {
      stackName: configuration.stack_name,
      description: 'Fire risk assessment of building registers',
    });
    const { bucket, records, buildings, tokens } = addStorage(this, configuration);
    const { topic: events, undelivered } = addEventsTopic(this, configuration.subscribers);
    const functions = mapValues(SIZES, (size, name) => new ServiceFunction(this, name, size));
    const { api, split, worker, finish, study, tick } = functions;
    const caps = stepCaps(configuration);

    const queues: Record<Step, StepQueues> = mapValues(CONSUMERS, (consumer, step) => {
      const pair = addStepQueues(this, step, {
        workS: SIZES[consumer].timeoutS,
        deadLettersS: SIZES['dead-letters'].timeoutS,
      });
      const maxConcurrency = step === 'shard' ? caps.workers : caps.others;
      // One task can take much of a timeout, so each has an invocation to itself.
      functions[consumer]
        .knows(queueVariable(step), pair.work.queueUrl)
        .addEventSource(new SqsEventSource(pair.work, { batchSize: 1, reportBatchItemFailures: true, maxConcurrency }));
      functions['dead-letters'].addEventSource(
        new SqsEventSource(pair.deadLetters, { batchSize: 10, reportBatchItemFailures: true, maxConcurrency: 2 }),
      );
      return pair;
    });
    const sends = (sender: ServiceFunction, ...steps: Step[]): void => {
      for (const step of steps) {
        const { queueUrl, queueArn } = queues[step].work;
        sender.knows(queueVariable(step), queueUrl).allow(['sqs:SendMessage'], [queueArn]);
      }
    };

    // Any function may be the one that ends a job, and then it publishes the event.
    for (const each of Object.values(functions)) {
      each
        .usesTable('RECORDS_TABLE', records, 'GetItem', 'UpdateItem')
        .knows('EVENTS_TOPIC_ARN', events.topicArn)
        .allow(['sns:Publish'], [events.topicArn]);
    }
    api
      .usesTable('TOKENS_TABLE', tokens, 'GetItem')
      .usesTable('RECORDS_TABLE', records, 'PutItem', 'Query', 'DeleteItem')
      .usesTable('BUILDINGS_TABLE', buildings, 'Query', 'BatchWriteItem')
      .usesObjects(bucket, { reads: ['uploads', 'requests', 'results'], writes: ['uploads', 'requests'], ...ERASES });
    split.usesObjects(bucket, { reads: ALL_PREFIXES, writes: ['scratch', 'results'], lists: true });
    sends(split, 'shard', 'finish');
    worker
      .usesTable('BUILDINGS_TABLE', buildings, 'BatchWriteItem')
      .usesObjects(bucket, { reads: ['requests', 'scratch'], writes: ['scratch', 'results'] });
    sends(worker, 'finish');
    finish.usesObjects(bucket, { reads: ALL_PREFIXES, writes: ['results'], lists: true });
    study.usesObjects(bucket, { reads: ['requests'], writes: ['results'] });
    tick
      .usesTable('RECORDS_TABLE', records, 'PutItem', 'Query', 'DeleteItem')
      .usesTable('BUILDINGS_TABLE', buildings, 'BatchWriteItem')
      .usesObjects(bucket, { reads: ['results'], ...ERASES })
      .allow(['dynamodb:Query'], [`${records.tableArn}/index/${DUE_INDEX}`]);
    // These start jobs, or start them again after an upgrade.
    for (const each of [api, tick, study]) sends(each, 'study');
    for (const each of [api, tick, split, worker, finish]) sends(each, 'split');

    new Rule(this, 'Tick', {
      schedule: Schedule.rate(Duration.minutes(TICK_MINUTES)),
      targets: [new LambdaFunction(tick)],
    });
    const page = new ServiceFunction(this, 'console', CONSOLE_SIZE, {
      CONSOLE_PAGE: JSON.stringify(consolePage(configuration)),
    });
    page.knows('BUCKET', bucket.bucketName);
    const restApi = addRestApi(this, { api, page }, configuration.requests_per_second);
    const alarms = addAlarms(this, { queues, undelivered, tick, api: restApi }, configuration.alarm_email);

    const outputs = {
      Url: restApi.url,
      RestApiId: restApi.restApiId,
      TokensTable: tokens.tableName,
      RecordsTable: records.tableName,
      BuildingsTable: buildings.tableName,
      UndeliveredEventsQueue: undelivered.queueUrl,
      EventsTopicArn: events.topicArn,
      AlarmsTopicArn: alarms.topicArn,
      DataBucket: bucket.bucketName,
      TickFunction: tick.functionName,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });
  }
}
