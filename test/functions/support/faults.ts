import { createHash } from 'node:crypto';
import type { Interceptor, Reply } from '../../../infra/local/endpoint.ts';
import type { SdkCall } from '../../../infra/local/sdk-calls.ts';

export const passOn: Interceptor = (_call, body, forward) => forward(body);

export const jsonBody = (value: unknown) => Buffer.from(JSON.stringify(value));
export const parsed = (body: Buffer) => JSON.parse(body.toString());

function jsonReply(value: unknown, status = 200): Reply {
  return { status, headers: { 'content-type': 'application/x-amz-json-1.0' }, body: jsonBody(value) };
}

/** An error in the service's own wire format. */
export function errorReply({ service }: SdkCall, status: number, code: string): Reply {
  if (service === 'dynamodb' || service === 'sqs') return jsonReply({ __type: code, message: code }, status);
  const error = `<Error><Code>${code}</Code><Message>${code}</Message></Error>`;
  const body = Buffer.from(service === 's3' ? error : `<ErrorResponse>${error}</ErrorResponse>`);
  return { status, headers: { 'content-type': 'application/xml' }, body };
}

/** SQS's answer to a batch, without the batch having been queued. */
function swallow(body: Buffer): Reply {
  const Successful = parsed(body).Entries.map(({ Id, MessageBody }) => ({
    Id,
    MessageId: Id,
    MD5OfMessageBody: createHash('md5').update(MessageBody).digest('hex'),
  }));
  return jsonReply({ Successful, Failed: [] });
}

export const loseMessages: Interceptor = async (call, body, forward) =>
  call.operation === 'SendMessageBatch' ? swallow(body) : forward(body);

async function refuseLastEntry(body: Buffer, forward: (body: Buffer) => Promise<Reply>) {
  const batch = parsed(body);
  const { Id } = batch.Entries.pop();
  const taken = batch.Entries.length > 0 ? parsed((await forward(jsonBody(batch))).body) : { Successful: [] };
  return jsonReply({ ...taken, Failed: [{ Id, Code: 'InternalError', SenderFault: false }] });
}

async function leaveHalfUnprocessed(body: Buffer, forward: (body: Buffer) => Promise<Reply>) {
  const batch = parsed(body);
  const [[table, writes]] = Object.entries<unknown[]>(batch.RequestItems);
  const left = writes.splice(Math.ceil(writes.length / 2));
  await forward(jsonBody(batch));
  return jsonReply({ UnprocessedItems: { [table]: left } });
}

/** Fails a fifth of the functions' calls, and a half of their batches in part. `seen` gains each kind of fault. */
export function unreliableAws(seed: number, seen: Set<string>): Interceptor {
  const counts = new Map<string, number>();
  return async (call, body, forward) => {
    if (call.caller === 'operator') return forward(body);
    // Each kind of call has its own sequence of draws, so that timing cannot change which ones fail.
    const kind = `${call.caller} ${call.operation}`;
    const count = counts.get(kind) ?? 0;
    counts.set(kind, count + 1);
    const [first, second] = createHash('sha256').update(`${seed} ${kind} ${count}`).digest();
    if (first < 256 / 5) {
      const fault = ['throttled', 'refused', 'answer lost'][second % 3];
      seen.add(fault).add(call.service);
      if (fault === 'answer lost') await forward(body);
      if (fault !== 'throttled') return errorReply(call, 500, 'InternalError');
      return call.service === 's3' ? errorReply(call, 503, 'SlowDown') : errorReply(call, 400, 'ThrottlingException');
    }
    const inPart = { SendMessageBatch: refuseLastEntry, BatchWriteItem: leaveHalfUnprocessed }[call.operation];
    if (!inPart || count % 2 === 1) return forward(body);
    seen.add(call.operation);
    return inPart(body, forward);
  };
}
