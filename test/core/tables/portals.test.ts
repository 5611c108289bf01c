import { expect, test } from 'vitest';
import { read } from '../register/support.ts';

const BUILDINGS = [{ id: 'A1', dwellings: 60, latitude: 47.6, longitude: -122.3 }];
const NAMES = ['id', 'units', 'latitude', 'longitude'];
const VALUES = ['A1', 60, 47.6, -122.3];
const FIELDS = NAMES.map((id) => ({ id, type: 'text' }));

const SOCRATA = {
  meta: {
    view: {
      approvals: [{ state: 'approved' }],
      columns: [
        { id: -1, name: 'id', fieldName: ':id' },
        { id: -1, name: 'position', fieldName: ':position' },
        { id: 1, name: 'Building ID', fieldName: 'building_id' },
        { id: 2, name: 'Units', fieldName: 'units' },
        { id: 3, name: 'Location', fieldName: 'location', subColumnTypes: ['human_address', 'latitude', 'longitude'] },
      ],
    },
  },
  data: [['0000-AB', 0, 'A1', '60', ['{}', '47.6', '-122.3']]],
};

test.each([
  ["Socrata's export", SOCRATA],
  ["CKAN's dump", { fields: FIELDS, records: [VALUES] }],
  ["CKAN's search, with the names last", { success: true, result: { records: [VALUES], fields: FIELDS, total: 1 } }],
  ["pandas' split form", { columns: NAMES, index: [0], data: [VALUES] }],
])('%s reads as it is', async (_, content) => {
  const { buildings, warnings } = await read(JSON.stringify(content, null, 1));
  expect(buildings).toEqual(BUILDINGS);
  expect(warnings.join()).not.toContain('one page');
});

test('a row of too few values costs only itself', async () => {
  const { buildings, rejected } = await read(JSON.stringify({ fields: FIELDS, records: [[60], VALUES] }));
  expect(buildings).toEqual(BUILDINGS);
  expect(rejected).toMatchObject([{ row: 1, cause: '1 values where 4 columns are named' }]);
});

test('an export with no rows says so', async () => {
  await expect(read(JSON.stringify({ ...SOCRATA, data: [] }))).rejects.toThrow('no rows of data');
});

test.each([
  [{ result: { records: [{ units: 4 }], total: 3597 } }, 'there are 3,597'],
  [{ features: [{ attributes: { units: 4 } }], exceededTransferLimit: true }, 'there are more'],
])('one page of an answer is not passed off as the register, case %#', async (content, words) => {
  expect((await read(JSON.stringify(content))).warnings.join()).toContain(words);
});
