import { DeleteObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { GetQueueAttributesCommand, SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import { UpdateCommand } from '@aws-sdk/lib-dynamodb';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { documentClient } from '../../functions/aws/dynamo.ts';
import { STALL_MINUTES } from '../../functions/jobs/state.ts';
import type { SdkCall } from '../../infra/local/sdk-calls.ts';
import { type Agency, newAgency, PATIENCE } from './support/agency.ts';
import { startAuditedStack } from './support/deployment.ts';
import { errorReply, jsonBody, loseMessages, parsed, passOn, unreliableAws } from './support/faults.ts';
import { QUICK, register, subscribe } from './support/fixtures.ts';
import { storedFor } from './support/stored.ts';

const BUILDINGS = 36;
const SHARD_SIZE = 12;

let stack: Awaited<ReturnType<typeof startAuditedStack>>;
let sqs: SQSClient;
let fault = passOn;
let clean: Awaited<ReturnType<typeof resultsOf>>;

async function begin(shard_size = SHARD_SIZE, text = register(BUILDINGS)) {
  const agency = await newAgency(stack);
  const body = { upload_id: await agency.upload(text), options: { ...QUICK, group_by: ['ward'], shard_size } };
  const { id } = await agency.ok('createAssessment', { body });
  return { agency, id };
}

/** Everything that a job gives its agency, but for the manifest, which holds its time and id. */
async function resultsOf({ agency, id }: { agency: Agency; id: string }) {
  const { status, failure, totals } = await agency.ended(id);
  expect({ status, failure }).toEqual({ status: 'succeeded' });
  const { 'manifest.json': _manifest, ...files } = await agency.bundle(id);
  const buildings = await agency.allPages('listBuildings', { assessment_id: id }, 50);
  const histories = [];
  for (const building of buildings) {
    const { items } = await agency.ok('getBuildingHistory', { path: { building_id: building.id } });
    histories.push(items.map(({ erl }) => erl));
  }
  return { totals, files, buildings, histories };
}

function queuesDrained() {
  const AttributeNames = ['ApproximateNumberOfMessages', 'ApproximateNumberOfMessagesNotVisible'] as const;
  return vi.waitUntil(async () => {
    for (const { arn } of stack.template.resources('AWS::SQS::Queue')) {
      const request = { QueueUrl: stack.template.queueUrl(arn), AttributeNames: [...AttributeNames] };
      const { Attributes = {} } = await sqs.send(new GetQueueAttributesCommand(request));
      if (AttributeNames.some((name) => Attributes[name] !== '0')) return false;
    }
    return true;
  }, PATIENCE);
}

const recordsShard = (call: SdkCall, body: Buffer) =>
  call.operation === 'UpdateItem' && body.includes('ADD shards_done');
const eventsOf = (agency: Agency) =>
  subscribe(stack.clientConfig, stack.template.output('EventsTopicArn'), agency.name);
const stored = ({ name }: Agency) => storedFor(stack, name);
const removeObject = (Key: string) =>
  new S3Client(stack.clientConfig).send(new DeleteObjectCommand({ Bucket: stack.template.output('DataBucket'), Key }));
const afterStalls = (stalls: number) => new Date(Date.now() + stalls * (STALL_MINUTES + 1) * 60_000);

beforeAll(async () => {
  stack = await startAuditedStack({ intercept: (...call) => fault(...call) });
  sqs = new SQSClient(stack.clientConfig);
  clean = await resultsOf(await begin());
  expect(clean.totals.assessed).toBe(BUILDINGS);
  expect(clean.histories).toEqual(clean.buildings.map(({ erl }) => [erl]));
});
afterEach(async () => {
  fault = passOn;
  await queuesDrained();
});
afterAll(() => stack?.stop());

describe('the results are those of a clean run', () => {
  test('with every message delivered twice, out of order, and again long after', async () => {
    const batches = [];
    fault = async (call, body, forward) => {
      if (call.operation !== 'SendMessageBatch') return forward(body);
      const batch = parsed(body);
      batches.push(batch);
      await forward(jsonBody({ ...batch, Entries: batch.Entries.toReversed() }));
      return forward(body);
    };
    const job = await begin();
    expect(await resultsOf(job)).toEqual(clean);
    await queuesDrained();

    fault = passOn;
    const before = await job.agency.read(job.id);
    expect(batches.length).toBeGreaterThanOrEqual(3);
    for (const batch of batches.reverse()) await sqs.send(new SendMessageBatchCommand(batch));
    await queuesDrained();
    expect(await job.agency.read(job.id)).toEqual(before);
    expect(await resultsOf(job)).toEqual(clean);
  });

  test.each([
    ['a worker between its S3 and DynamoDB writes', 'worker', /BatchWriteItem/],
    ['the last worker before it calls the finisher', 'worker', /SendMessageBatch/],
    ['the splitter between two shards', 'split', /PutObject.*0001\/input/],
    ['the splitter between its plan and its messages', 'split', /SendMessageBatch/],
    ['the finisher in the middle of the bundle', 'finish', /GetObject.*0001\/buildings/],
    ['the finisher after the bundle', 'finish', /PutObject.*ranking/],
  ])('after killing %s', async (_moment, name, target) => {
    let kills = 0;
    fault = async (call, body, forward) => {
      if (kills > 0 || call.caller !== name || !target.test(`${call.operation} ${call.resource}`)) return forward(body);
      kills++;
      await stack.functions[name].kill();
      return errorReply(call, 500, 'InternalError');
    };
    expect(await resultsOf(await begin())).toEqual(clean);
    expect(kills).toBe(1);
  });

  test('when the last two shards finish at once', async () => {
    let arrived = 0;
    const both = Promise.withResolvers<void>();
    fault = async (call, body, forward) => {
      if (!recordsShard(call, body)) return forward(body);
      if (++arrived === 2) both.resolve();
      await both.promise;
      return forward(body);
    };
    expect(await resultsOf(await begin(BUILDINGS / 2))).toEqual(clean);
    expect(arrived).toBe(2);
  });

  test('when a fifth of the calls to AWS fail', async () => {
    const seen = new Set<string>();
    fault = unreliableAws(1, seen);
    const job = await begin();
    await job.agency.ended(job.id);
    fault = passOn;
    expect(await resultsOf(job)).toEqual(clean);
    const kinds = [
      'throttled',
      'refused',
      'answer lost',
      'SendMessageBatch',
      'BatchWriteItem',
      's3',
      'sqs',
      'dynamodb',
    ];
    expect([...seen]).toEqual(expect.arrayContaining(kinds));
  });

  test('when answers are cut off or a socket falls silent, with no step done twice', async () => {
    const spoiled = new Set<string>();
    const released = Promise.withResolvers<void>();
    const errors = () => stack.logs.filter((line) => line.includes('A message failed')).length;
    const before = errors();
    fault = async (call, body, forward) => {
      const reply = await forward(body);
      const kind = `${call.caller} ${call.operation}`;
      if (!/^(split|worker|finish) Get/.test(kind) || spoiled.has(kind)) return reply;
      spoiled.add(kind);
      if (kind === 'worker GetItem') await released.promise;
      return { ...reply, headers: { ...reply.headers, connection: 'close' }, body: reply.body.subarray(0, 5) };
    };
    expect(await resultsOf(await begin())).toEqual(clean);
    released.resolve();
    expect([spoiled.size, errors()]).toEqual([6, before]);
  });

  test('when the engine is upgraded in mid-job, and a worker of the old one writes late', async () => {
    const late = [];
    let upgraded = false;
    fault = async (call, body, forward) => {
      if (!upgraded && call.caller === 'worker' && call.resource.includes('/records/')) {
        late.push(() => forward(Buffer.from(body.toString().replace(/"erl":\d/g, '"erl":9'))));
      }
      if (!upgraded && recordsShard(call, body)) {
        upgraded = true;
        await documentClient(stack.clientConfig).send(
          new UpdateCommand({
            TableName: parsed(body).TableName,
            Key: { agency: parsed(body).Key.agency.S, record: parsed(body).Key.record.S },
            UpdateExpression: 'SET engine_build = :old',
            ExpressionAttributeValues: { ':old': 'older' },
          }),
        );
      }
      return forward(body);
    };
    const job = await begin();
    const ended = await job.agency.ended(job.id);
    expect(ended).toMatchObject({ attempt: 2, engine_build: expect.stringMatching(/^[0-9a-f]{16}$/) });
    expect(late.length).toBeGreaterThan(0);
    for (const write of late) expect((await write()).status).toBe(200);
    expect(await resultsOf(job)).toEqual(clean);

    await queuesDrained();
    await job.agency.ok('deleteAssessment', { path: { assessment_id: job.id } });
    expect((await stored(job.agency)).filter((key) => key.includes(job.id))).toEqual([]);
  });

  test.each([3, 1000])('with shards of %i rows', async (shardSize) => {
    expect(await resultsOf(await begin(shardSize))).toEqual(clean);
  });

  test('in their totals, with the rows in another order', async () => {
    const [header, ...rows] = register(BUILDINGS).trim().split('\n');
    const shuffled = rows.map((_, index) => rows[(index * 11) % BUILDINGS]);
    expect((await resultsOf(await begin(5, [header, ...shuffled].join('\n')))).totals).toEqual(clean.totals);
  });
});

describe('no job is left running', () => {
  test('a shard that always fails is dead-lettered and named, and a retry redoes only that shard', async () => {
    const { worker, split } = stack.functions;
    let finished = 0;
    fault = async (call, body, forward) => {
      if (call.operation === 'GetObject' && call.resource.endsWith('0001/input')) {
        await vi.waitUntil(() => finished === 2, PATIENCE);
        return errorReply(call, 403, 'AccessDenied');
      }
      const reply = await forward(body);
      if (recordsShard(call, body)) finished++;
      return reply;
    };
    const job = await begin();
    const events = await eventsOf(job.agency);
    const failed = await job.agency.ended(job.id);
    const message = 'Rows 14 to 25 failed on every try: AWS answered AccessDenied';
    expect(failed).toMatchObject({ progress: { shards_done: 2 }, failure: { message, first_row: 14, last_row: 25 } });
    await expect.poll(events, PATIENCE).toMatchObject([{ type: 'assessment.failed', assessment: failed }]);
    expect(stack.logs).toContainEqual(expect.stringContaining('"DeadLetters":1'));
    const history = await job.agency.ok('getBuildingHistory', { path: { building_id: '000' } });
    expect(history.items).toEqual([]);

    fault = passOn;
    await queuesDrained();
    const before = { invocations: worker.usage.invocations, calls: split.usage.calls.length };
    await job.agency.ok('retryAssessment', { path: { assessment_id: job.id } });
    expect(await resultsOf(job)).toEqual(clean);
    expect(worker.usage.invocations - before.invocations).toBe(1);
    expect(split.usage.calls.slice(before.calls).filter(({ resource }) => resource.includes('/uploads/'))).toEqual([]);
  });

  test('the watchdog restarts a job whose messages were lost', async () => {
    fault = (call, ...rest) => (call.caller === 'split' ? loseMessages : passOn)(call, ...rest);
    const job = await begin();
    await queuesDrained();
    fault = passOn;
    await stack.tick();
    await queuesDrained();
    expect(await job.agency.read(job.id)).toMatchObject({ status: 'running', progress: { shards_done: 0 } });
    await stack.tick(afterStalls(1));
    expect(await resultsOf(job)).toEqual(clean);
    expect(stack.logs).toContainEqual(expect.stringMatching(/"service":"firerisk".*"JobsStuck":1/));
  });

  test('the watchdog fails a job that restarts do not move', async () => {
    fault = loseMessages;
    const { agency, id } = await begin();
    for (const stalls of [1, 2, 3]) await stack.tick(afterStalls(stalls));
    expect((await agency.read(id)).failure).toEqual({
      fault: 'service',
      message: 'No progress in 6 hours, despite 2 restarts',
    });
  });

  test('the watchdog publishes an ending that no step could', async () => {
    fault = async (call, body, forward) =>
      call.operation === 'Publish' && call.caller !== 'tick'
        ? errorReply(call, 403, 'AuthorizationError')
        : forward(body);
    const { agency, id } = await begin(1000);
    const events = await eventsOf(agency);
    expect((await agency.ended(id)).status).toBe('succeeded');
    expect(await events()).toEqual([]);
    await stack.tick();
    await expect.poll(events, PATIENCE).toContainEqual(expect.objectContaining({ event_id: `${id}-1` }));
  });

  test('a cancelled job does no more shards', async () => {
    const cancelled = Promise.withResolvers<void>();
    fault = async (call, body, forward) => {
      if (call.caller === 'worker') await cancelled.promise;
      return forward(body);
    };
    const { agency, id } = await begin();
    await vi.waitUntil(async () => (await agency.read(id)).progress, PATIENCE);
    await agency.ok('cancelAssessment', { path: { assessment_id: id } });
    cancelled.resolve();
    await queuesDrained();
    expect(await agency.read(id)).toMatchObject({ status: 'cancelled', progress: { shards: 3, shards_done: 0 } });
    expect(stack.functions.worker.usage.calls.filter(({ resource }) => resource.includes(id))).toEqual([]);
  });
});

describe('a schedule does not fail in silence', () => {
  const LATER = { every: 'year', starts_at: '2999-01-01T00:00:00Z' };

  test('it outlives its earlier bundle with a note, and a run that fails is shown and counted', async () => {
    const agency = await newAgency(stack);
    const upload_id = await agency.upload(register(2));
    const path = {
      schedule_id: (await agency.ok('createSchedule', { body: { ...LATER, upload_id, options: QUICK } })).id,
    };
    const run = async () => agency.ended((await agency.ok('runSchedule', { path })).id);
    await removeObject(`results/${agency.name}/${(await run()).id}/bundle.zip`);
    const { id, notes } = await run();
    expect(notes).toEqual([expect.stringContaining('lists no changes')]);
    expect(JSON.parse((await agency.bundle(id))['summary.json']).notes).toContain(notes[0]);
    expect(await agency.bundle((await run()).id)).toHaveProperty(['changes.csv']);

    await removeObject(`uploads/${agency.name}/${upload_id}`);
    await run();
    const { last_run } = await agency.ok('getSchedule', { path });
    expect(last_run).toMatchObject({
      status: 'failed',
      failure: { message: expect.stringContaining('upload it again') },
    });
    await expect.poll(() => stack.logs).toContainEqual(expect.stringContaining('"ScheduledRunsFailed":1'));
  });

  test('a register too large for the request is checked by a job', async () => {
    const agency = await newAgency(stack);
    const upload_id = await agency.upload(`id,dwellings,notes\n${`A,4,${'x'.repeat(90_000)}\n`.repeat(200)}`);
    const { id, check } = await agency.ok('createSchedule', {
      body: { ...LATER, upload_id, options: { group_by: ['wrad'] } },
    });
    await agency.ended(check.id);
    expect((await agency.ok('getSchedule', { path: { schedule_id: id } })).check.failure.message).toContain('wrad');
  });
});

test('a deletion waits for its job to end, and the tick finishes one that was cut short', async () => {
  const held = Promise.withResolvers<void>();
  fault = async (call, body, forward) => {
    if (call.caller === 'finish') await held.promise;
    return call.caller === 'api' && call.operation === 'BatchWriteItem'
      ? errorReply(call, 403, 'AccessDenied')
      : forward(body);
  };
  const { agency, id } = await begin();
  const { upload_id } = await vi.waitUntil(async () => {
    const assessment = await agency.read(id);
    return assessment.progress?.shards_done === 3 && assessment;
  }, PATIENCE);
  const path = { assessment_id: id, upload_id };
  for (const operation of ['deleteAssessment', 'deleteUpload'])
    expect((await agency.call(operation, { path })).status).toBe(409);
  await agency.ok('cancelAssessment', { path });
  expect((await agency.call('deleteAssessment', { path })).status).toBe(500);
  expect((await agency.ok('listAssessments')).items).toEqual([]);
  await agency.ok('deleteUpload', { path });
  held.resolve();
  await queuesDrained();
  await stack.tick(new Date(Date.now() + (SERVICE_LIMITS.step_s + 1) * 1000));
  expect(await stored(agency)).toEqual(['slots#jobs', 'token']);
});
