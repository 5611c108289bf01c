// What the functions do behind the API's contract: their logs, events, items and grants.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { newAgency } from './support/agency.ts';
import { isGranted, startAuditedStack } from './support/deployment.ts';
import { loseMessages, parsed, passOn } from './support/faults.ts';
import { BUILDING, QUICK, register } from './support/fixtures.ts';

let stack: Awaited<ReturnType<typeof startAuditedStack>>;
let intercept = passOn;

beforeAll(async () => {
  stack = await startAuditedStack({ intercept: (...call) => intercept(...call) });
});
afterEach(() => {
  intercept = passOn;
});
afterAll(() => stack?.stop());

test('the log says who asked for what, and a job which token made it', async () => {
  const agency = await newAgency(stack);
  const { id } = await agency.ok('createAssessment', { body: { buildings: [BUILDING], options: QUICK } });
  const { id: token_id } = await agency.ok('getToken');
  expect(await agency.ended(id)).toMatchObject({ token_id });
  await agency.call('getSchedule', { path: { schedule_id: id } });
  const asked = { token_id, agency: agency.name, gateway_request_id: expect.any(String) };
  const lines = () => stack.logs.filter((line) => line.includes(token_id)).map((line) => JSON.parse(line));
  for (const request of [
    { operation: 'createAssessment', resource: '/v1/assessments', status: 202, created_id: id },
    { operation: 'getSchedule', resource: `/v1/schedules/${id}`, status: 404 },
  ]) {
    await expect.poll(lines).toContainEqual(expect.objectContaining({ ...asked, ...request }));
  }
});

describe('jobs in flight', () => {
  test('stop at the limit, even when sent at once, and a schedule waits its turn', async () => {
    intercept = loseMessages;
    const agency = await newAgency(stack);
    const create = () => agency.call('createAssessment', { body: { buildings: [BUILDING], options: QUICK } });
    const answers = await Promise.all(Array.from({ length: SERVICE_LIMITS.jobs_in_flight + 3 }, create));
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(3);

    const body = { upload_id: await agency.upload(register(1)), every: 'year' };
    await agency.ok('createSchedule', { body });
    const scheduledRuns = async () => {
      await stack.tick();
      return (await agency.ok('listAssessments')).items.filter(({ schedule_id }) => schedule_id).length;
    };
    expect(await scheduledRuns()).toBe(0);
    const [accepted] = answers.filter(({ status }) => status === 202);
    await agency.ok('cancelAssessment', { path: { assessment_id: accepted.body.id } });
    expect(await scheduledRuns()).toBe(1);
  });
});

describe('what the functions do', () => {
  const samples = new URL('../../events/samples/', import.meta.url);

  test('each has a sample event, and the samples alone take jobs to their ends', async () => {
    expect(readdirSync(samples).sort()).toEqual(
      Object.keys(stack.functions)
        .map((name) => `${name}.json`)
        .sort(),
    );
    intercept = loseMessages;
    const agency = await newAgency(stack);
    const invoke = (name: string, jobId = '') => {
      const sample = readFileSync(new URL(`${name}.json`, samples), 'utf8');
      const event = sample.replace('TOKEN', agency.token).replaceAll('example-city', agency.name);
      return stack.functions[name].invoke(JSON.parse(event.replace(/(?<=job_id\\":\\")\w+/, jobId)));
    };
    const drive = async (id: string, ...names: string[]) => {
      for (const name of names) expect(await invoke(name, id)).toEqual({ batchItemFailures: [] });
      return (await agency.read(id)).status;
    };
    const create = async () => JSON.parse((await invoke('api')).body).id;
    expect(await drive(await create(), 'split', 'worker', 'finish')).toBe('succeeded');
    expect(await drive(await create(), 'split', 'dead-letters')).toBe('failed');
    const study = await agency.ok('createAssessment', { body: { study: { building: BUILDING, ...QUICK } } });
    expect(await drive(study.id, 'study')).toBe('succeeded');
    await expect(invoke('tick')).resolves.toBeUndefined();
    expect((await invoke('console')).body).toMatch(/^<!doctype html>/);
  });

  test('an unreadable message fails alone, not with its batch', async () => {
    const [record] = JSON.parse(readFileSync(new URL('dead-letters.json', samples), 'utf8')).Records;
    const later = {
      ...record,
      messageId: 'later',
      body: record.body.replace('"format_version":1', '"format_version":2'),
    };
    expect(await stack.functions['dead-letters'].invoke({ Records: [later, record] })).toEqual({
      batchItemFailures: [{ itemIdentifier: 'later' }],
    });
  });

  test('each item is versioned, holds no token, and costs one write unit however long its id', async () => {
    const items = [];
    intercept = (call, body, forward) => {
      if (call.operation === 'PutItem') items.push(parsed(body).Item);
      if (call.operation === 'BatchWriteItem') {
        items.push(
          ...Object.values(parsed(body).RequestItems)
            .flat()
            .map(({ PutRequest }) => PutRequest.Item),
        );
      }
      return forward(body);
    };
    const agency = await newAgency(stack);
    await agency.assess({ buildings: [{ ...BUILDING, id: 'x'.repeat(1000) }], options: QUICK });
    expect(items.map(({ format_version }) => format_version)).toEqual(Array(3).fill({ N: '1' }));
    expect(JSON.stringify(items)).not.toContain(agency.token);
    expect(JSON.stringify(items.at(-1)).length).toBeLessThan(1024);
  });

  test('the runner reports their usage, and the audit of it tells a granted call from one that is not', () => {
    const { invocations, seconds, cpuSeconds, peakMemoryMb, calls } = stack.functions.worker.usage;
    for (const used of [invocations, seconds, cpuSeconds, peakMemoryMb]) expect(used).toBeGreaterThan(0);
    const [write] = calls.filter(({ operation }) => operation === 'BatchWriteItem');
    const [put] = calls.filter(({ operation }) => operation === 'PutObject');
    expect([write, put].map((call) => isGranted(stack, call))).toEqual([true, true]);
    const others = [
      { ...write, caller: 'split' },
      { ...write, operation: 'DeleteItem' },
      { ...put, resource: put.resource.replace(/\/\w+\//, '/uploads/') },
    ];
    expect(others.map((call) => isGranted(stack, call))).toEqual([false, false, false]);
  });
});
