import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assessPortfolio } from '../../../core/library/risk.ts';
import { csvHeader, csvLine } from '../../../core/tables/writing/csv-cells.ts';
import { read, workbook } from './support.ts';

const REGISTER = 'Asset ref,name,storeys,units,sprinklers\n0012,Alder,0,40,no\n0013,Birch,9,50,\n=A1,Cedar,4,12,';
const SURVEY = ['id', 'name', 'reason', 'deaths_averted_per_year', 'questions', 'wall', 'stairs', 'floor_area_m2'];

test('a filled cell wins, a blank does not, and the later file has the last word', async () => {
  const { rows, joins, warnings } = await read(REGISTER, { defaults: { sprinklers: 'none' } }, [
    'Asset ref,Floors,Cladding type,Sprinklers,Notes\n0012,12,ACM,,x\n0013,10,,yes,\n0099,3,brick,,',
    'id,wall\n0012,ACM category 3',
  ]);
  expect(rows).toMatchObject([
    { building: { storeys: 12, wall: 'highly_combustible', sprinklers: 'none' }, flags: [] },
    { building: { storeys: 10, sprinklers: 'yes' }, defaulted: [] },
    { building: { storeys: 4 }, defaulted: ['sprinklers'] },
  ]);
  expect(joins[0]).toMatchObject({
    rows: 3,
    matched: 2,
    unmatched: 1,
    filled: 3,
    changed: 1,
    unused_columns: ['Notes'],
  });
  expect(warnings).toEqual([
    'join1: 1 unmatched row of 3, not used: "0099".',
    'join1: 1 value changed: "0013" storeys from "9" to "10".',
    'join2: 1 value changed: "0012" wall from "acm" to "highly_combustible".',
  ]);
});

test.each([
  [
    'semicolons',
    `${SURVEY.join(';')}\n12;Alder;x;1,2E-03;y;brick;;\n13;Birch;x;0,001;y;;2;4000,5\n'=A1;Cedar;x;0;y;;1;`,
  ],
  [
    'XLSX',
    workbook({
      survey: [
        SURVEY,
        [12, 'Alder', 'x', 0.1, 'y', 'brick'],
        [13, 'Birch', 'x', 0.1, 'y', null, 2, 4000.5],
        ["'=A1", 'Cedar', 'x', 0, 'y', null, 1],
      ],
    }),
  ],
])('a survey saved by a spreadsheet goes straight back in: %s', async (_, survey) => {
  const { buildings, joins, warnings } = await read(REGISTER, { area_unit: 'ft2', map: { storeys: '' } }, [survey]);
  expect(buildings).toMatchObject([
    { wall: 'non_combustible' },
    { stairs: 2, floor_area_m2: 4000.5 },
    { id: '=A1', stairs: 1 },
  ]);
  expect([warnings, joins[0].unused_columns]).toEqual([[], []]);
});

test('any ids come back from a survey to their own buildings', async () => {
  const id = fc.stringMatching(/^[0-2aA='+.-]{1,4}$/).filter((text) => !/^-*$/.test(text) && !text.startsWith("'"));
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(id, { minLength: 1, maxLength: 12 }), async (ids) => {
      const register = ['id,units', ...ids.map((one) => `${one},9`)].join('\n');
      const survey = csvHeader(SURVEY) + ids.map((one, at) => csvLine([one, '', 'x', 1, 'y', '', at + 1, ''])).join('');
      const { buildings } = await read(register, { map: { id: 'id' } }, [survey]);
      expect(buildings.map(({ id, stairs }) => [id, stairs])).toEqual(
        buildings.map(({ id }) => [id, ids.indexOf(id) + 1]),
      );
    }),
    { numRuns: 50 },
  );
});

test('an id that lost its zeros is never given to the wrong building', async () => {
  const register = 'id,name,units\n01,Alder,9\n001,Birch,9';
  expect(await read(register, {}, ['id,stairs\n1,2'])).toMatchObject({ joins: [{ matched: 0, filled: 0 }] });
  const { buildings } = await read(register, {}, ['id,name,stairs\n1,Birch,2\n1,Alder,3']);
  expect(buildings.map(({ stairs }) => stairs)).toEqual([3, 2]);
});

test('row numbers serve as ids, until the register is sorted', async () => {
  const survey = `${SURVEY}\n2,Alder,x,1,y,timber,,`;
  expect(await read('name,units\nAlder,9\nBirch,9', {}, [survey])).toMatchObject({
    buildings: [{ wall: 'timber' }, {}],
    warnings: [],
  });
  expect(await read('name,units\nBirch,9\nAlder,9', {}, [survey])).toMatchObject({
    joins: [{ unmatched: 1, filled: 0 }],
  });
});

test.each([
  ['Château', 'Ch?teau', 1],
  ['桜団地', '???', 1],
  ['桜団地', '松団地', 0],
])('%s under a row number is %s: %i', async (name, saved, matched) => {
  expect((await read(`name,units\n${name},9`, {}, [`${SURVEY}\n2,${saved},x,1,y,timber,,`])).joins).toMatchObject([
    { matched },
  ]);
});

test("a building's several rows give the worst wall, and otherwise only what they agree on", async () => {
  const { buildings, joins } = await read(REGISTER, {}, [
    'id,wall,stairs,warning\n0013,brick,1,yes\n0013,HPL,2,\n0012,,many,',
  ]);
  expect(buildings[1]).toMatchObject({ wall: 'hpl', stairs: undefined, warning: true });
  expect(joins[0]).toMatchObject({ conflicting: 1, unread: 1 });
});

test('--map reaches whichever file has the column, and a joined file can give the size', async () => {
  const options = { map: { id: 'no+street', dwellings: 'homes let' }, where: { street: ['Elm'] } };
  const { buildings, joins } = await read('no,street\n1,Elm\n1,Oak', options, [
    'id,no,street,homes let\n7,1,Elm,30\n8,1,Oak,9',
  ]);
  expect(buildings).toEqual([{ id: '1 Elm', dwellings: 30 }]);
  expect(joins[0].unmatched).toBe(0);
});

test('merged buildings are joined by their key', async () => {
  const { buildings } = await read('block,flat\nA,1\nA,2', { merge_by: 'block' }, ['block,storeys\nA,3']);
  expect(buildings).toEqual([{ id: 'A', dwellings: 2, storeys: 3 }]);
});

test.each([
  ['colour,wall\nred,brick', 'join1: no column gives the buildings\' ids. Head one "Asset ref" or "id"'],
  ['id,colour\n0012,red', 'join1: no column but the id is a field'],
  ['', 'join1: the file is empty'],
])('%j is refused', async (join, message) => {
  await expect(read(REGISTER, {}, [join])).rejects.toThrow(message);
});

test('the bundle records every input, and lists what the join did', async () => {
  const content = 'id,storeys\n13,10\n99,3';
  const { files } = await assessPortfolio(REGISTER, { join: [{ name: 'heights.csv', content }] });
  const text = (name: string) => new TextDecoder().decode(files.get(name));
  expect(JSON.parse(text('manifest.json'))).toMatchObject({
    joined: [
      { name: 'heights.csv', bytes: content.length, sha256: createHash('sha256').update(content).digest('hex') },
    ],
    read_as: { joins: [{ matched: 1, changed: 1 }] },
    files: { 'joined.csv': {} },
  });
  expect(text('joined.csv')).toContain('heights.csv,2,0013,changed,storeys,9,10,\nheights.csv,3,99,unmatched');
});
