import { ChangeMessageVisibilityCommand, SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import type { SQSRecord } from 'aws-lambda';
import type { Step, Task } from '../../events/messages.ts';
import { sendInBatches } from './batches.ts';
import { BOUNDED_CALLS, queueVariable, variable } from './environment.ts';

const FIRST_REDELIVERY_S = 10;

const sqs = new SQSClient({ ...BOUNDED_CALLS, useQueueUrlAsEndpoint: false });

/** The tasks are all of one step. */
export function enqueue(tasks: Task[], delayS?: number): Promise<void> {
  return sendInBatches(tasks, { size: 10, lanes: 4 }, async (batch) => {
    const { Failed = [] } = await sqs.send(
      new SendMessageBatchCommand({
        QueueUrl: variable(queueVariable(batch[0].step)),
        // With a group for each agency, SQS lets one agency's small job pass another's backlog.
        Entries: batch.map((task, id) => ({
          Id: `${id}`,
          MessageBody: JSON.stringify(task),
          DelaySeconds: delayS,
          MessageGroupId: task.agency,
        })),
      }),
    );
    return Failed.map(({ Id }) => batch[Number(Id)]);
  });
}

/** Without this a failed message stays hidden for the whole visibility timeout, an hour or more. */
export async function redeliverSoon(step: Step, message: SQSRecord): Promise<void> {
  await sqs.send(
    new ChangeMessageVisibilityCommand({
      QueueUrl: variable(queueVariable(step)),
      ReceiptHandle: message.receiptHandle,
      VisibilityTimeout: FIRST_REDELIVERY_S * 2 ** (Number(message.attributes.ApproximateReceiveCount) - 1),
    }),
  );
}
