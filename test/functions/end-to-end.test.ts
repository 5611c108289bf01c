// These tests see the service only from outside, through a Deployment.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { textBytes } from '../../core/common/bytes.ts';
import { zipBundle } from '../../core/pipeline/bundle/zip.ts';
import { runOptions } from '../../core/portfolio/options.ts';
import { checkRegister } from '../../core/register/check.ts';
import { bytesSource } from '../../core/tables/source.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { testCommandLine } from './command-line.ts';
import { testHousekeeping } from './housekeeping.ts';
import { type Agency, newAgency, OPERATIONS, PATIENCE, send, succeeded } from './support/agency.ts';
import { type Deployment, openDeployment } from './support/deployment.ts';
import { BUILDING, QUICK, register, subscribe } from './support/fixtures.ts';
import { testViews } from './views.ts';

const DAY_MS = 86_400_000;
const ODD_IDS = ['../other/1', 'a b+c%20#?', '__proto__', '<b>é東</b>'];

let deployment: Deployment;
let agency: Agency;
let upload_id: string;
let assessment_id: string;

beforeAll(async () => {
  deployment = await openDeployment();
  agency = await newAgency(deployment);
  upload_id = await agency.upload(`${register(45)}bad,3,many,,,\n`);
  assessment_id = (await agency.assess({ upload_id, options: { ...QUICK, shard_size: 20, group_by: ['ward'] } })).id;
});
afterAll(() => deployment?.stop());

describe('an assessment', () => {
  test('counts every row, and sets a bad one aside with its cause', async () => {
    expect(await agency.read(assessment_id)).toMatchObject({
      status: 'succeeded',
      progress: { rows: 46, shards: 3, shards_done: 3 },
      totals: { rows: 46, assessed: 45, rejected: 1, filtered: 0 },
    });
    expect((await agency.bundle(assessment_id))['rejected.csv']).toMatch(/47,bad,dwellings,many,/);
  });

  test('pages its buildings by risk, each once, whatever the page size', async () => {
    const buildings = await agency.allPages('listBuildings', { assessment_id }, 7);
    expect(new Set(buildings.map(({ id }) => id)).size).toBe(45);
    expect(buildings).toEqual(buildings.toSorted((first, second) => second.erl - first.erl || first.row - second.row));
    expect(buildings[0].erl).toBeGreaterThan(buildings[44].erl);
    expect(await agency.allPages('listBuildings', { assessment_id }, 200)).toEqual(buildings);
  });

  test('filters and orders its buildings, counts the matches, and ranks them as the report does', async () => {
    const path = { assessment_id };
    const all = await agency.allPages('listBuildings', path, 200);
    const { highest_risks } = JSON.parse((await agency.bundle(assessment_id))['summary.json']);
    expect(
      await agency.ok('listBuildings', { path, query: { order: 'priority', limit: highest_risks.length, search: '' } }),
    ).toMatchObject({ items: highest_risks, total: 45 });

    const { totals } = await agency.read(assessment_id);
    for (const action of ['act_now', 'survey', 'improve', 'routine']) {
      expect((await agency.ok('listBuildings', { path, query: { action } })).total).toBe(totals.actions[action]);
    }

    const query = {
      group: 'ward=ward 1',
      verdict: all.find(({ id }) => id === '001').verdict,
      search: '00',
      order: 'id',
      direction: 'descending',
    };
    const expected = all
      .filter(({ groups, verdict }) => groups.ward === 'ward 1' && verdict === query.verdict)
      .sort((first, second) => second.id - first.id);
    expect(await agency.allPages('listBuildings', path, 2, query)).toEqual(expected);
    const { total, next_cursor: cursor } = await agency.ok('listBuildings', { path, query: { ...query, limit: 1 } });
    expect(total).toBe(expected.length);
    for (const bad of [{ cursor }, { verdict: 'fine' }, { group: 'street=1' }, { order: 'height' }]) {
      const { body } = await agency.call('listBuildings', { path, query: bad });
      expect(body.errors).toMatchObject([{ field: Object.keys(bad)[0] }]);
    }
  });

  test("gives any building's result and plot, stored or drawn on request", async () => {
    const buildings = await agency.allPages('listBuildings', { assessment_id }, 200);
    for (const building of [buildings[0], buildings.findLast(({ row }) => row < 20)]) {
      const path = { assessment_id, building_id: building.id };
      expect(await agency.ok('getBuilding', { path })).toEqual(building);
      expect(await agency.ok('getBuildingPlot', { path })).toMatch(new RegExp(`<svg.*${building.id}`, 's'));
    }
    expect((await agency.call('getBuilding', { path: { assessment_id, building_id: 'bad' } })).status).toBe(404);
  });

  test('takes inline buildings with any ids, and keeps their history', async () => {
    const buildings = ODD_IDS.map((id) => ({ ...BUILDING, id, sprinklers: 'none', findings: { p01: true } }));
    const first = await agency.assess({ buildings, options: QUICK });
    const fitted = buildings.map((building) => ({ ...building, sprinklers: 'full' }));
    const second = await agency.assess({ buildings: fitted, options: QUICK, since_assessment_id: first.id });
    for (const building_id of ODD_IDS) {
      const building = await agency.ok('getBuilding', { path: { assessment_id: first.id, building_id } });
      expect(building).toMatchObject({ id: building_id, electrical_unanswered: 32 });
    }
    const history = await agency.allPages('getBuildingHistory', { building_id: ODD_IDS[0] }, 1);
    expect(history.map((entry) => entry.assessment_id)).toEqual([second.id, first.id]);
    expect(history[0].erl).toBeLessThan(history[1].erl);
    expect(JSON.parse((await agency.bundle(second.id))['summary.json']).changes.causes.data).toBe(4);
    const listed = await agency.allPages('listAssessments', {}, 2);
    expect(listed.map(({ id }) => id)).toEqual([second.id, first.id, assessment_id]);
  });

  test('fails on a file with no usable columns, says how to map them, and publishes each ending', async () => {
    const other = await newAgency(deployment);
    const events = await subscribe(deployment.clientConfig, deployment.output('EventsTopicArn'), other.name);
    await agency.assess({ buildings: [BUILDING], options: QUICK });
    const failed = await other.assess({ upload_id: await other.upload('colour,shape\nred,round\n') });
    expect(failed.failure).toEqual({ fault: 'input', message: expect.stringMatching(/dwellings.*--map/s) });
    const path = { assessment_id: failed.id };
    expect((await other.call('getBundle', { path })).status).toBe(409);
    expect((await other.call('cancelAssessment', { path })).status).toBe(409);
    expect(await other.ok('retryAssessment', { path })).toMatchObject({ attempt: 2 });
    await other.ended(failed.id);
    const done = await other.assess({ buildings: [BUILDING], options: QUICK });

    const received = async () =>
      [...new Set((await events()).map(({ event_id, type }) => `${event_id} ${type}`))].sort();
    await expect
      .poll(received, PATIENCE)
      .toEqual([
        `${failed.id}-1 assessment.failed`,
        `${failed.id}-2 assessment.failed`,
        `${done.id}-1 assessment.succeeded`,
      ]);
  });

  test('can be cancelled, twice over, and then cannot be retried', async () => {
    const { id } = await agency.ok('createAssessment', { body: { upload_id, options: { ...QUICK, shard_size: 1 } } });
    const path = { assessment_id: id };
    const cancelled = await agency.ok('cancelAssessment', { path });
    expect(cancelled.status).toBe('cancelled');
    expect(await agency.ok('cancelAssessment', { path })).toEqual(cancelled);
    expect((await agency.call('retryAssessment', { path })).status).toBe(409);
  });

  test('starts once for one idempotency key, and refuses that key with another body', async () => {
    const headers = { 'Idempotency-Key': 'june' };
    const create = (body: object, sender = agency) => sender.call('createAssessment', { headers, body });
    const answers = await Promise.all([
      create({ buildings: [BUILDING], options: QUICK }),
      create({ options: QUICK, buildings: [BUILDING] }),
    ]);
    const [{ id }, repeat] = answers.map(({ body }) => body);
    expect(repeat.id).toBe(id);
    await agency.ended(id);
    expect((await create({ buildings: [BUILDING], options: QUICK })).body).toMatchObject({ id, status: 'succeeded' });
    expect((await create({ buildings: [{ ...BUILDING, storeys: 7 }], options: QUICK })).status).toBe(409);
    const others = await create({ buildings: [BUILDING], options: QUICK }, await newAgency(deployment));
    expect(others).toMatchObject({ status: 202, body: { id: expect.not.stringMatching(id) } });
  });
});

describe('a malformed request', () => {
  const nested = JSON.parse(`${'['.repeat(40)}${']'.repeat(40)}`);
  const network = { file: 'mine.bif', text: 'not a network' };

  test.each([
    ['body', '{"buildings": ['],
    ['body', { buildings: nested }],
    ['buildings', {}],
    ['buildings', { buildings: [] }],
    ['buildings', { buildings: Array(SERVICE_LIMITS.inline_buildings + 1).fill(BUILDING) }],
    ['buildings.1.storeys', { buildings: [BUILDING, { ...BUILDING, storeys: -2 }] }],
    ['buildings.0.floors', { buildings: [{ floors: 2 }] }],
    ['upload_id', { upload_id: '../../uploads' }],
    ['study.building.storeys', { study: { building: { ...BUILDING, storeys: 0 } } }],
    ['options', { study: { building: BUILDING }, options: QUICK }],
    ['format_version', { format_version: 2, buildings: [BUILDING] }],
    ['options.settings.samples', { buildings: [BUILDING], options: { settings: { samples: 1e9 } } }],
    ['options.settings', { buildings: [BUILDING], options: { settings: { hoe_network: network } } }],
    ['options.settings', { buildings: [BUILDING], options: { budget: 1000 } }],
  ])('gets a 400 that names %s, and starts nothing (%#)', async (field, body) => {
    const sender = await newAgency(deployment);
    expect(await sender.call('createAssessment', { body })).toMatchObject({
      status: 400,
      body: { errors: [{ field }] },
    });
    expect((await sender.ok('listAssessments')).items).toEqual([]);
  });

  test('is refused past a limit of size', async () => {
    const body = JSON.stringify({ buildings: [BUILDING] }).padEnd(SERVICE_LIMITS.body_bytes + 1);
    expect((await agency.call('createAssessment', { body })).status).toBe(413);
    const upload = await agency.call('createUpload', {
      body: { name: 'a.csv', size_bytes: SERVICE_LIMITS.upload_bytes + 1 },
    });
    expect(upload.body.detail).toBe('size_bytes: larger than the limit of 2 GiB');
    expect((await agency.call('listAssessments', { query: { limit: 201 } })).body.errors[0].field).toBe('limit');
  });
});

describe('an upload', () => {
  test('of the largest size gets short-lived links, and is no use until it is complete', async () => {
    const { id } = await agency.ok('createUpload', {
      body: { name: 'a.csv', size_bytes: SERVICE_LIMITS.upload_bytes },
    });
    const { parts } = await agency.ok('getUpload', { path: { upload_id: id } });
    expect(parts.reduce((total, part) => total + part.size_bytes, 0)).toBe(2 ** 31);
    const link = new URL(parts[0].url).searchParams;
    expect([link.get('X-Amz-Expires'), link.get('X-Amz-SignedHeaders')]).toEqual(['900', 'content-length;host']);
    expect((await agency.call('createAssessment', { body: { upload_id: id } })).body.detail).toMatch(
      /not been completed/,
    );
    for (const etags of [['abc'], parts.map(() => 'abc')]) {
      const { body } = await agency.call('completeUpload', { path: { upload_id: id }, body: { etags } });
      expect(body.errors[0].field).toBe('etags');
    }
  });
});

test.each(['points.gpkg.gz', 'points.zip', 'zstd.parquet', 'buildings.xls'])(
  'the bundled readers open %s',
  async (name) => {
    const bytes = readFileSync(new URL(`../core/tables/fixtures/${name}`, import.meta.url));
    const options = runOptions.parse({});
    const local = await checkRegister(bytesSource(name, bytes), options, options.settings);
    const { id, failure } = await agency.assess({ upload_id: await agency.upload(bytes, name), check_only: true });
    expect(failure).toBeUndefined();
    expect(await agency.ok('getCheck', { path: { assessment_id: id } })).toEqual(local);
  },
);

test('a comparison that the finish has no time for is refused before any building is assessed', async () => {
  const manifest = JSON.parse((await agency.bundle(assessment_id))['manifest.json']);
  manifest.files['buildings.csv'].bytes = SERVICE_LIMITS.compared_bytes + 1;
  const zip = await buffer(zipBundle((bundle) => bundle.add('manifest.json', textBytes(JSON.stringify(manifest)))));
  const { failure, progress } = await agency.assess({
    upload_id,
    since_upload_id: await agency.upload(zip, 'bundle.zip'),
  });
  expect(failure).toEqual({ fault: 'input', message: expect.stringContaining('The service compares up to') });
  expect(progress).toBeUndefined();
});

describe('a schedule', () => {
  test('runs once when due, ages the buildings, and says what changed and why', async () => {
    const owner = await newAgency(deployment);
    const start = Math.ceil(Date.now() / DAY_MS + 1) * DAY_MS;
    const onDay = (day: number) => new Date(start + day * DAY_MS);
    const { id: schedule_id } = await owner.ok('createSchedule', {
      body: {
        upload_id: await owner.upload(register(6)),
        every: 'week',
        starts_at: onDay(0).toISOString(),
        register_date: onDay(0).toISOString().slice(0, 10),
        options: QUICK,
      },
    });
    const runs = async () => (await owner.ok('listAssessments')).items;
    const runOn = async (day: number) => {
      const before = (await runs()).length;
      await Promise.all([deployment.tick(onDay(day)), deployment.tick(onDay(day))]);
      await deployment.tick(new Date());
      const after = await runs();
      expect(after).toHaveLength(before + 1);
      expect(await owner.ended(after[0].id)).toMatchObject({ status: 'succeeded', schedule_id });
      const files = await owner.bundle(after[0].id);
      return { files, changes: JSON.parse(files['summary.json']).changes };
    };

    await deployment.tick(new Date());
    expect(await runs()).toEqual([]);
    expect((await runOn(0)).changes).toBeUndefined();

    // Two years of missed ticks make one run.
    const aged = await runOn(730);
    expect(JSON.parse(aged.files['manifest.json']).elapsed_years).toBeCloseTo(728 / 365.25, 9);
    expect(aged.changes.causes).toEqual({ data: 0, settings: 0, time: expect.toSatisfy((rows) => rows > 0) });
    const [listed] = await owner.allPages('listSchedules', {}, 1);
    expect(listed.next_run_at).toBe(onDay(735).toISOString());

    const renamed = await owner.upload(register(6).replace('\n000,', '\nnew,'));
    await owner.ok('changeSchedule', {
      path: { schedule_id },
      body: { upload_id: renamed, register_date: listed.register_date },
    });
    const replaced = await runOn(735);
    expect(replaced.changes).toMatchObject({ new: 1, gone: 1 });
    expect(replaced.files['changes.csv']).toMatch(/^000,,gone,data/m);

    await owner.ok('deleteSchedule', { path: { schedule_id } });
    await deployment.tick(onDay(742));
    expect(await runs()).toHaveLength(3);
  });
});

describe('tenants', () => {
  let stranger: Agency;
  let path: Record<string, string>;
  const bodyFor = (operationId: string) =>
    ({
      createUpload: { name: 'a.csv', size_bytes: 1 },
      completeUpload: { etags: ['a'] },
      createAssessment: { upload_id },
      createSchedule: { upload_id, every: 'year', starts_at: '2999-01-01T00:00:00Z' },
      changeAssessment: { name: 'mine' },
      changeSchedule: { register_date: '2020-01-01' },
    })[operationId];

  beforeAll(async () => {
    stranger = await newAgency(deployment);
    const { id: schedule_id } = await agency.ok('createSchedule', { body: bodyFor('createSchedule') });
    await agency.assess({ upload_id, options: QUICK });
    path = { assessment_id, upload_id, schedule_id, building_id: '001' };
  });

  test.each(OPERATIONS)('$method $path needs a token, and shows a stranger nothing', async (operation) => {
    const { operationId, parameters } = operation;
    const request = { path, body: bodyFor(operationId) };
    for (const headers of [{}, { authorization: 'Bearer frk_unknown' }, { authorization: agency.token }]) {
      expect((await send(deployment.url, operationId, { ...request, headers })).status).toBe(401);
    }

    stranger = await newAgency(deployment);
    const answer = await stranger.call(operationId, request);
    if (operation.path.includes('{') || request.body?.upload_id) expect(answer.status).toBe(404);
    else if (operationId === 'getToken') expect(answer.body.agency).toBe(stranger.name);
    else if (operation.method === 'GET') expect(answer.body).toEqual({ items: [] });
    else expect(answer.body.parts[0].url).toContain(`/uploads/${stranger.name}/`);

    if (parameters.some(({ name }) => name === 'cursor')) {
      const { next_cursor } = await agency.ok(operationId, { path, query: { limit: 1 } });
      const { status } = await stranger.call(operationId, { path, query: { cursor: next_cursor } });
      expect(status).toBe(operation.path.includes('assessment_id') ? 404 : 400);
    }
  });

  test("cannot compare with another's results, or schedule another's upload", async () => {
    for (const since of [
      { since_assessment_id: assessment_id },
      { since_upload_id: upload_id },
      { join_upload_ids: [upload_id] },
    ]) {
      expect((await stranger.call('createAssessment', { body: { buildings: [BUILDING], ...since } })).status).toBe(404);
    }
    const body = { ...bodyFor('createSchedule'), upload_id: await stranger.upload(register(1)) };
    const { id } = await stranger.ok('createSchedule', { body });
    for (const change of [{ upload_id }, { join_upload_ids: [upload_id] }]) {
      expect((await stranger.call('changeSchedule', { path: { schedule_id: id }, body: change })).status).toBe(404);
    }
  });
});

describe('for a console', () => testViews(() => deployment));
describe('over the years', () => testHousekeeping(() => deployment));
describe('the command line', () => testCommandLine(() => deployment));

test('every operation in the OpenAPI file has answered as the file says', () => {
  expect([...succeeded].sort()).toEqual(OPERATIONS.map(({ operationId }) => operationId).sort());
});
