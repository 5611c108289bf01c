import { beforeAll, describe, expect, test } from 'vitest';
import { documentClient } from '../../functions/aws/dynamo.ts';
import { issueToken } from '../../functions/store/tokens.ts';
import { answersCsv } from '../../web/building/answers-file.ts';
import { type Agency, agencyWith, newAgency } from './support/agency.ts';
import type { Deployment } from './support/deployment.ts';
import { QUICK } from './support/fixtures.ts';

const REGISTER = `id,name,ward,storeys,dwellings,sprinklers,years_since_maintenance,p01,latitude,longitude
=T1,<b>Tower</b>,North,18,108,none,3,yes,51.5003,-0.1207
L2,Lodge,South,3,12,full,,,51.5211,-0.1001
L3,Loft,South,4,16,,,,51.5211,-0.1001
N4,Nowhere,North,5,20,,,,,
`;
const OPTIONS = { ...QUICK, group_by: ['ward'], elapsed_years: 2, defaults: { wall: 'combustible' } };

/** The end-to-end tests of the routes that show results to a person. They share the others' deployment. */
export function testViews(opened: () => Deployment) {
  let agency: Agency;
  let upload_id: string;
  let path: Record<string, string>;
  const whatIf = (changes: object | string, asker = agency) =>
    asker.call('getWhatIf', {
      path,
      query: { changes: typeof changes === 'string' ? changes : JSON.stringify(changes) },
    });

  beforeAll(async () => {
    agency = await newAgency(opened());
    upload_id = await agency.upload(REGISTER);
    path = { assessment_id: (await agency.assess({ upload_id, options: OPTIONS })).id, building_id: '=T1' };
  });

  test('the console is one page, which needs no token and may reach only the API and the bucket', async () => {
    const url = `${opened().url.replace(/\/$/, '')}/console/`;
    const { status, headers } = await fetch(url);
    const bucket = new URL((await agency.ok('getBundle', { path })).url).origin;
    expect([status, headers.get('content-type')]).toEqual([200, 'text/html; charset=utf-8']);
    expect(
      headers
        .get('content-security-policy')
        ?.replace(/sha256-[^']+/g, 'hash')
        .split('; '),
    ).toEqual([
      "default-src 'none'",
      "script-src 'hash'",
      "style-src 'hash'",
      'img-src data:',
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
      `connect-src 'self' ${bucket}`,
    ]);
    expect((await fetch(url, { headers: { 'if-none-match': headers.get('etag') ?? '' } })).status).toBe(304);
  });

  test("the summary and the report are the bundle's, and the options those that were sent", async () => {
    const bundle = await agency.bundle(path.assessment_id);
    expect(await agency.ok('getSummary', { path })).toEqual(JSON.parse(bundle['summary.json']));
    const { sections, groups } = await agency.ok('getReport', { path });
    const all = [...bundle['report.html'].matchAll(/<section id="([\w-]+)"/g)].map(([, id]) => id);
    expect(all).toEqual(expect.arrayContaining(['ranking', 'map']));
    expect(sections.map(({ id }) => id)).toEqual(all.filter((id) => id !== 'ranking' && id !== 'map'));
    for (const { html, label } of sections) {
      expect(bundle['report.html']).toContain(html);
      expect(label).toMatch(/^[A-Z]/);
    }
    expect(groups).toEqual([{ column: 'ward', values: ['North', 'South'] }]);
    expect(await agency.ok('getOptions', { path })).toEqual(OPTIONS);
  });

  test("a map's cells lead back to their buildings", async () => {
    const { cells, unplaced } = await agency.ok('getMap', { path });
    const idsIn = async ({ within }) =>
      (await agency.ok('listBuildings', { path, query: { within, order: 'id' } })).items.map(({ id }) => id);
    expect([await Promise.all(cells.map(idsIn)), unplaced]).toEqual([[['=T1'], ['L2', 'L3']], 1]);
    expect(await agency.ok('getMap', { path, query: { search: 'nothing' } })).toEqual({ cells: [], unplaced: 0 });
    expect((await agency.call('getMap', { path, query: { within: '1,2,3' } })).status).toBe(400);
  });

  test("an upload's columns are found under its title, though none is a field", async () => {
    const untidy = await agency.upload('Stock list,,\n,,\nKey,Hgt,Cnt\nA,3,\nB,3,9\n');
    expect((await agency.ok('getUploadColumns', { path: { upload_id: untidy } })).columns).toEqual([
      { name: 'Key', samples: ['A', 'B'] },
      { name: 'Hgt', samples: ['3'] },
      { name: 'Cnt', samples: ['9'] },
    ]);
    const refused = await agency.call('getUploadColumns', { path: { upload_id }, query: { encoding: 'runes' } });
    expect(refused).toMatchObject({ status: 400, body: { detail: expect.stringContaining('runes') } });
  });

  describe('one building', () => {
    test('has its reasons, its rank and its fields as the engine had them', async () => {
      const { html, place, given, checklist } = await agency.ok('getReasons', { path });
      const { items } = await agency.ok('listBuildings', { path, query: { order: 'priority' } });
      expect(place).toEqual({ rank: items.findIndex(({ id }) => id === '=T1') + 1, shared_by: 1 });
      expect(given).toMatchObject({ storeys: 18, years_since_maintenance: 5, findings: { p01: true } });
      expect(html).toContain('<svg');
      expect(html).not.toContain('<b>Tower');
      expect(checklist).toHaveLength(33);
    });

    test('gives the same result for a what-if as for its answers, joined to the register', async () => {
      const changes = {
        sprinklers: 'full',
        wall: 'non_combustible',
        stairs: 2,
        warning: false,
        findings: { p22: true },
      };
      const { before, after } = (await whatIf(changes)).body;
      expect(before).toEqual(await agency.ok('getBuilding', { path }));
      const join_upload_ids = [
        await agency.upload(
          answersCsv([
            ['=T1', changes],
            ['L2', { door_closers: true }],
          ]),
        ),
      ];
      const { id } = await agency.assess({ upload_id, join_upload_ids, options: OPTIONS });
      expect(after).toEqual(await agency.ok('getBuilding', { path: { ...path, assessment_id: id } }));
      expect(after.erl).toBeLessThan(before.erl);
    });

    test('takes a what-if from a read-only token, and names a change that cannot be', async () => {
      const { url, clientConfig, output } = opened();
      const tokens = { client: documentClient(clientConfig), name: output('TokensTable') };
      const reader = agencyWith(url, agency.name, (await issueToken(tokens, agency.name, { read_only: true })).token);
      expect((await whatIf({ stairs: 2 }, reader)).status).toBe(200);
      for (const [changes, detail] of [
        ['{', /changes: not JSON/],
        [{ stairs: 0 }, /changes\.stairs/],
        [{ floors: 3 }, /changes\.floors: there is no such field/],
        [{ findings: { p99: true } }, /p99/],
      ]) {
        expect(await whatIf(changes)).toMatchObject({ status: 400, body: { detail: expect.stringMatching(detail) } });
      }
    });
  });
}
