import { beforeAll, describe, expect, test } from 'vitest';
import { documentClient } from '../../functions/aws/dynamo.ts';
import { issueToken } from '../../functions/store/tokens.ts';
import { localEnvironment } from '../../infra/local/clients.ts';
import { agencyWith, newAgency, OPERATIONS } from './support/agency.ts';
import type { Deployment } from './support/deployment.ts';
import { BUILDING, QUICK, register, run } from './support/fixtures.ts';
import { storedFor } from './support/stored.ts';

const LATER = { every: 'year', starts_at: '2999-01-01T00:00:00Z' };

/** The end-to-end tests of what keeps a service in order over years. They share the others' deployment. */
export function testHousekeeping(opened: () => Deployment) {
  let deployment: Deployment;
  beforeAll(() => {
    deployment = opened();
  });

  describe('a schedule', () => {
    test('is checked against its register when it is made or changed, and one option can change alone', async () => {
      const agency = await newAgency(deployment);
      const upload_id = await agency.upload(register(2));
      for (const [options, cause] of [
        [{ map: { dwellings: 'UNTIS' } }, /UNTIS/],
        [{ where: { ward: ['nowhere'] } }, /ward/],
      ]) {
        const refused = await agency.call('createSchedule', { body: { ...LATER, upload_id, options } });
        expect(refused).toMatchObject({ status: 400, body: { detail: expect.stringMatching(cause) } });
      }
      const options = { ...QUICK, group_by: ['ward'], map: { id: 'id' }, shard_size: 5 };
      const made = await agency.ok('createSchedule', { body: { ...LATER, upload_id, options } });
      expect(made.options).toEqual(options);
      const path = { schedule_id: made.id };
      const change = (body: object) => agency.call('changeSchedule', { path, body });
      expect((await change({ upload_id: await agency.upload('id,dwellings\nA,4\n') })).body.detail).toMatch(/ward/);
      expect((await change({ change_options: { seed: -1 } })).body.errors[0].field).toBe('options.seed');
      expect(await agency.ok('getSchedule', { path })).toEqual(made);

      await Promise.all([
        change({ change_options: { seed: 2, shard_size: null } }),
        change({ change_options: { map: { name: 'ward' } } }),
      ]);
      const changed = { ...QUICK, group_by: ['ward'], map: { id: 'id', name: 'ward' }, seed: 2 };
      expect((await agency.ok('getSchedule', { path })).options).toEqual(changed);
    });

    test('can be paused, runs now on request, and keeps what its next run needs', async () => {
      const agency = await newAgency(deployment);
      const upload_id = await agency.upload(register(2));
      const starts_at = new Date(Date.now() + 60_000).toISOString();
      const { id: schedule_id } = await agency.ok('createSchedule', {
        body: { upload_id, every: 'year', starts_at, options: QUICK },
      });
      const path = { schedule_id };
      await agency.ok('changeSchedule', { path, body: { paused: true } });
      await deployment.tick(new Date(starts_at));
      const resumed = await agency.ok('changeSchedule', { path, body: { paused: false } });
      expect(resumed.next_run_at > starts_at).toBe(true);
      expect((await agency.ok('listAssessments')).items).toEqual([]);

      const runNow = (key: string) => agency.ok('runSchedule', { path, headers: { 'idempotency-key': key } });
      const first = await agency.ended((await runNow('first')).id);
      const second = await agency.ended((await runNow('second')).id);
      expect(second).toMatchObject({ since_assessment_id: first.id, schedule_id, upload_id });
      expect((await runNow('first')).id).toBe(first.id);
      expect(await agency.ok('getSchedule', { path })).toMatchObject({
        next_run_at: resumed.next_run_at,
        last_run: { id: second.id, status: 'succeeded' },
      });

      expect((await agency.call('deleteUpload', { path: { upload_id } })).body.detail).toContain(schedule_id);
      expect((await agency.call('deleteAssessment', { path: { assessment_id: second.id } })).status).toBe(409);
      await agency.ok('deleteAssessment', { path: { assessment_id: first.id } });
      expect((await agency.ok('getSchedule', { path })).options).toEqual(QUICK);
      await agency.ok('deleteSchedule', { path });
    });
  });

  test('a history leaves out trials, says where each entry came from, and finds an id as it was sent', async () => {
    const agency = await newAgency(deployment);
    const { id: _id, ...nameless } = BUILDING;
    const byRow = await agency.assess({ buildings: [nameless], options: QUICK });
    const ids = ['1', 'A ', 'e\u0301\tB'];
    const named = await agency.assess({
      name: 'June',
      buildings: ids.map((id) => ({ ...BUILDING, id })),
      options: QUICK,
    });
    const trial = await agency.assess({ what_if: true, buildings: [{ ...BUILDING, id: '1' }], options: QUICK });
    const history = async (building_id = '1') =>
      (await agency.ok('getBuildingHistory', { path: { building_id } })).items;
    expect(await history()).toMatchObject([
      { assessment_id: named.id, assessment_name: 'June', id_is_row_number: false },
      { assessment_id: byRow.id, assessment_name: 'buildings.jsonl', id_is_row_number: true },
    ]);
    for (const building_id of ids.slice(1)) {
      await agency.ok('getBuilding', { path: { assessment_id: named.id, building_id } });
      expect(await history(building_id)).toHaveLength(1);
    }
    await agency.ok('changeAssessment', { path: { assessment_id: trial.id }, body: { what_if: false, name: 'Kept' } });
    expect((await history())[0].assessment_name).toBe('Kept');
  });

  test('joined files serve a check, a job and a schedule, which keeps them from deletion', async () => {
    const agency = await newAgency(deployment);
    const upload_id = await agency.upload(register(3));
    const survey = await agency.upload('id,dwellings\n001,50\nelsewhere,1\n', 'survey.csv');
    const files = { upload_id, join_upload_ids: [survey], options: QUICK };
    const checked = await agency.assess({ ...files, check_only: true });
    expect(checked).toMatchObject({ kind: 'check', join_upload_ids: [survey] });
    const { preview } = await agency.ok('getCheck', { path: { assessment_id: checked.id } });
    expect(preview.map(({ dwellings }) => dwellings)).toEqual([18, 50, 120]);

    const path = {
      schedule_id: (await agency.ok('createSchedule', { body: { ...LATER, ...files } })).id,
      upload_id: survey,
    };
    const { id } = await agency.ended((await agency.ok('runSchedule', { path })).id);
    expect(await agency.ok('getBuilding', { path: { assessment_id: id, building_id: '001' } })).toMatchObject({
      dwellings: 50,
    });
    expect(JSON.parse((await agency.bundle(id))['manifest.json']).joined).toMatchObject([{ name: 'survey.csv' }]);
    expect((await agency.call('deleteUpload', { path })).status).toBe(409);
    const unusable = { join_upload_ids: [await agency.upload('colour\nred\n', 'colours.csv')] };
    expect((await agency.call('changeSchedule', { path, body: unusable })).body.detail).toContain('colours.csv');
    await agency.ok('changeSchedule', { path, body: { join_upload_ids: [] } });
    await agency.ok('deleteUpload', { path });
  });

  test('a schedule learns from its log of incidents, until the log is taken away', async () => {
    const agency = await newAgency(deployment);
    const log = await agency.upload('date,building_id\n2020-01-15,001\n2021-06-15,001\n', 'fires.csv');
    const body = { ...LATER, upload_id: await agency.upload(register(3)), incident_upload_ids: [log], options: QUICK };
    const path = { schedule_id: (await agency.ok('createSchedule', { body })).id };
    const { id } = await agency.ended((await agency.ok('runSchedule', { path })).id);
    const building = await agency.ok('getBuilding', { path: { assessment_id: id, building_id: '001' } });
    expect(building.learned_reason).toMatch(/^2 fires in 17 months/);
    expect(await agency.ok('changeSchedule', { path, body: { incident_upload_ids: [] } })).not.toHaveProperty(
      'incident_upload_ids',
    );
  });

  test('deleting an assessment and its uploads leaves nothing of them, and all of another', async () => {
    const agency = await newAgency(deployment);
    const body = { buildings: [BUILDING], options: QUICK };
    const kept = await agency.assess(body);
    const before = await storedFor(deployment, agency.name);
    const upload_id = await agency.upload(register(5));
    const open = await agency.ok('createUpload', { body: { name: 'open.csv', size_bytes: 1 } });
    expect(await agency.allPages('listUploads', {}, 1)).toMatchObject([{ id: open.id, parts: [] }, { id: upload_id }]);
    for (const request of [body, { upload_id, options: { ...QUICK, shard_size: 3 } }]) {
      const path = { assessment_id: (await agency.assess(request)).id };
      await agency.ok('deleteAssessment', { path });
      expect((await agency.call('getAssessment', { path })).status).toBe(404);
    }
    for (const id of [upload_id, open.id]) await agency.ok('deleteUpload', { path: { upload_id: id } });
    expect(await storedFor(deployment, agency.name)).toEqual(before);
    expect((await agency.ok('getBuildingHistory', { path: { building_id: 'A' } })).items).toMatchObject([
      { assessment_id: kept.id },
    ]);
  });

  test('a token knows its rights, a read-only one changes nothing, and an expired one does nothing', async () => {
    const owner = await newAgency(deployment);
    const table = { client: documentClient(deployment.clientConfig), name: deployment.output('TokensTable') };
    const holder = async (rights: object) =>
      agencyWith(deployment.url, owner.name, (await issueToken(table, owner.name, rights)).token);
    const rights = { read_only: true, expires_at: '2999-01-01T00:00:00.000Z' };
    const reader = await holder(rights);
    expect(await reader.ok('getToken')).toEqual({ id: expect.any(String), agency: owner.name, ...rights });
    const { id } = await owner.ok('createUpload', { body: { name: 'a.csv', size_bytes: 1 } });
    const path = { upload_id: id, assessment_id: id, schedule_id: id };
    expect((await reader.ok('getUpload', { path })).parts).toEqual([]);
    for (const { operationId } of OPERATIONS.filter(({ method }) => method !== 'GET')) {
      expect((await reader.call(operationId, { path })).status, operationId).toBe(403);
    }
    const expired = await holder({ expires_at: new Date().toISOString() });
    expect(await expired.call('getToken')).toMatchObject({
      status: 401,
      body: { detail: expect.stringContaining('expired') },
    });
  });

  test('the operator erases an agency, and not one whose name starts the same', async () => {
    const agency = await newAgency(deployment);
    const namesake = agencyWith(deployment.url, `${agency.name}-2`, await deployment.issueToken(`${agency.name}-2`));
    await Promise.all([agency, namesake].map((each) => each.assess({ buildings: [BUILDING], options: QUICK })));
    await agency.ok('createUpload', { body: { name: 'open.csv', size_bytes: 1 } });
    const [own, others] = [await storedFor(deployment, agency.name), await storedFor(deployment, namesake.name)];
    const { endpoint, credentials } = deployment.clientConfig;
    const stores = ['tokens', 'records', 'buildings'].flatMap((name) => [
      `--${name}-table`,
      deployment.output(`${name[0].toUpperCase()}${name.slice(1)}Table`),
    ]);
    const erase = (...flags: string[]) =>
      run(
        'cli/main.ts',
        ['agency', 'erase', agency.name, ...stores, '--bucket', deployment.output('DataBucket'), ...flags],
        localEnvironment(endpoint, credentials.accessKeyId),
      );
    expect(await erase()).toMatchObject({ stdout: expect.stringContaining('1 building results') });
    expect(await storedFor(deployment, agency.name)).toEqual(own);
    expect(await erase('--yes')).toMatchObject({ status: 0 });
    expect(await storedFor(deployment, agency.name)).toEqual([]);
    expect(await storedFor(deployment, namesake.name)).toEqual(others);
  });
}
