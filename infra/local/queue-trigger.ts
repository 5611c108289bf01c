import { setTimeout as sleep } from 'node:timers/promises';
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  ReceiveMessageCommand,
  type SQSClient,
} from '@aws-sdk/client-sqs';
import type { SQSBatchResponse } from 'aws-lambda';
import { messageOf } from '../../core/common/errors.ts';
import type { LocalFunction } from './local-function.ts';
import { REGION } from './template.ts';

const PAUSE_AFTER_ERROR_MS = 200;

interface QueueTrigger {
  sqs: SQSClient;
  queueUrl: string;
  queueArn: string;
  batchSize: number;
  consumer: LocalFunction;
  signal: AbortSignal;
  onLog(line: string): void;
}

/** The ids of the messages that failed. */
async function deliver({ consumer, queueArn, onLog }: QueueTrigger, messages: Message[]): Promise<unknown[]> {
  const Records = messages.map((message) => ({
    messageId: message.MessageId,
    receiptHandle: message.ReceiptHandle,
    body: message.Body,
    attributes: message.Attributes,
    messageAttributes: {},
    md5OfBody: message.MD5OfBody,
    eventSource: 'aws:sqs',
    eventSourceARN: queueArn,
    awsRegion: REGION,
  }));
  try {
    const { batchItemFailures } = (await consumer.invoke({ Records })) as SQSBatchResponse;
    return batchItemFailures.map(({ itemIdentifier }) => itemIdentifier);
  } catch (error) {
    onLog(messageOf(error));
    return messages.map(({ MessageId }) => MessageId);
  }
}

async function takeBatch(trigger: QueueTrigger): Promise<void> {
  const { sqs, queueUrl: QueueUrl, batchSize } = trigger;
  const { Messages = [] } = await sqs.send(
    new ReceiveMessageCommand({
      QueueUrl,
      MaxNumberOfMessages: batchSize,
      WaitTimeSeconds: 20,
      MessageSystemAttributeNames: ['All'],
    }),
  );
  if (Messages.length === 0) return;
  const failed = await deliver(trigger, Messages);
  if (failed.length > 0) await sleep(PAUSE_AFTER_ERROR_MS);
  for (const { MessageId, ReceiptHandle } of Messages) {
    // On AWS a failed message waits, for up to its visibility timeout. Here it comes back after a moment.
    if (failed.includes(MessageId)) {
      await sqs.send(new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle, VisibilityTimeout: 0 }));
    } else {
      await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
    }
  }
}

/** One poller of an event source mapping, which runs until the signal. */
export async function pollQueue(trigger: QueueTrigger): Promise<void> {
  while (!trigger.signal.aborted) {
    try {
      await takeBatch(trigger);
    } catch (error) {
      if (trigger.signal.aborted) return;
      trigger.onLog(`Polling ${trigger.queueArn} failed: ${messageOf(error)}`);
      await sleep(PAUSE_AFTER_ERROR_MS);
    }
  }
}
