import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read } from './support.ts';

const untidy = (name: string, options = {}) => read(readFileSync(new URL(`untidy/${name}`, import.meta.url)), options);
const column = (buildings, field: string) => buildings.map((building) => building[field]);
const TOTALS = 'a row of totals, not a building';

describe('totals', () => {
  test.each([
    ['total-row-no-id-column.csv', [6], [60, 24, 84, 12]],
    ['subtotal-rows.csv', [4, 7, 10, 11], [60, 24, 84, 12, 32, 20]],
  ])('%s', async (name, rows, dwellings) => {
    const { rejected, buildings, allWarnings } = await untidy(name);
    expect(rejected).toMatchObject(rows.map((row) => ({ row, cause: TOTALS })));
    expect(column(buildings, 'dwellings')).toEqual(dwellings);
    expect(allWarnings).toEqual([]);
  });

  test.each([
    ['with any label', 'name,floors,flats\nA,4,10\nB,5,21\nNorth,,31\nC,4,7\nD,3,9\nSouth,,16\nCity,,47', [4, 7, 8]],
    ['of one building', 'name,floors,flats\nA,4,10\nB,5,21\n,,31\nC,4,7\n,,7\n,,38', [4, 6, 7]],
    ['above their parts', 'name,floors,flats\nCity,,47\nNorth,,31\nA,4,10\nB,5,21\nSouth,,16\nC,4,7\nD,3,9', [2, 3, 6]],
    ['with the storeys summed', 'name,floors,flats\nA,4,10\nB,5,21\nC,4,7\nStock,13,38', [5]],
    ['in a list of names', 'name,flats\nA,10\nB,21\nC,7\nBorough,38\nSource: housing office,', [5]],
    ['with a part that cannot be read', 'id,flats\nA,10\nB,21\nC,x\nD,20\n,71', [6]],
    ['of rounded areas', 'id,floors,gfa\nA,4,1000.4\nB,5,2100.3\n,,3101', [4]],
    ['not where a building happens to be a sum', 'name,floors,flats\nA,10,60\nB,6,24\nC,14,84\nTotal Court,4,12', []],
  ])('%s', async (_, text, rows) => {
    const { rejected } = await read(text);
    expect(rejected.filter(({ cause }) => cause === TOTALS).map(({ row }) => row)).toEqual(rows);
  });

  test('a last row that is filled in like the rest is only doubted', async () => {
    expect((await read('name,floors,flats\nA,4,20\nB,5,21\nC,4,17\nD,5,58')).flags).toEqual([
      [],
      [],
      [],
      ['may_be_total'],
    ]);
  });

  test('any groups keep their buildings and lose their unlabelled subtotals', async () => {
    const groups = fc.array(fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 2, maxLength: 5 }), {
      minLength: 1,
      maxLength: 4,
    });
    const sum = (sizes: number[]) => `,,${sizes.reduce((total, size) => total + size)}`;
    await fc.assert(
      fc.asyncProperty(groups, async (sizes) => {
        const lines = sizes.flatMap((group, at) => [
          ...group.map((size, place) => `B${at}-${place},6,${size}`),
          sum(group),
        ]);
        const { buildings } = await read(['name,floors,flats', ...lines, sum(sizes.flat())].join('\n'));
        expect(column(buildings, 'dwellings')).toEqual(sizes.flat());
      }),
      { numRuns: 50 },
    );
  });
});

describe('sheets', () => {
  test('a two-row header asks which flats, and can add them up', async () => {
    await expect(untidy('two-row-header.xlsx')).rejects.toThrow('might be in "Flats Leasehold", "Flats Rented"');
    const { buildings } = await untidy('two-row-header.xlsx', { map: { dwellings: 'Flats Leasehold+Flats Rented' } });
    expect(column(buildings, 'dwellings').reduce((sum, size) => sum + size)).toBe(432);
    expect(Math.min(...column(buildings, 'storeys'))).toBe(13);
  });

  test('a merged value holds for each row that it covers', async () => {
    const [first, second, third] = (await untidy('merged-cells.xlsx')).buildings;
    expect([second, third]).toMatchObject(Array(2).fill({ storeys: first.storeys, sprinklers: first.sprinklers }));
  });
});

describe('what a row is', () => {
  test('flats are told of, and merged', async () => {
    expect((await untidy('one-row-per-flat.csv')).warnings[0]).toMatch(
      /120 of 120 rows .* --merge-by "ADDRESS2\+POSTCODE"/,
    );
    expect((await untidy('one-row-per-flat.csv', { merge_by: 'ADDRESS2+POSTCODE' })).buildings).toMatchObject([
      { id: 'Quillon Tower ZZ1 1ZZ', storeys: 20, dwellings: 120, floor_area_m2: 8400 },
    ]);
  });

  test('merging needs no size, counts a flat once, and keeps only what the rows agree on', async () => {
    const text = `uprn,block,address,floor level,sprinklers,wall,p01,use
      1,A,"Flat 1, 5 Elm St",0,yes,brick,no,Flat
      2,B,9 Oak St,0,no,,,Flat
      3,A,"Flat 2, 5 Elm St",3,no,timber,yes,Flat
      3,A,"Flat 2, 5 Elm St",3,no,timber,yes,Flat
      4,A,Shop,0,,,,Shop`;
    const { rows } = await read(text, { merge_by: 'block' });
    expect(rows).toMatchObject([
      {
        building: { id: 'A', address: '5 Elm St', dwellings: 2, storeys: 4, wall: 'timber', findings: { p01: true } },
        flags: ['sprinklers_mixed'],
      },
      { building: { id: 'B', dwellings: 1, sprinklers: 'none' } },
      { row: 5, status: 'rejected' },
      { row: 6, status: 'filtered' },
    ]);
  });

  test("entrances are added up, but the building's own figures on every flat are not", async () => {
    const merged = async (row: string) =>
      (await read(`id,units,gfa\n${`${row}\n`.repeat(6)}`, { merge_by: 'id' })).buildings;
    expect(await merged('A,12,900')).toMatchObject([{ dwellings: 72, floor_area_m2: 5400 }]);
    expect(await merged('A,6,500')).toMatchObject([{ dwellings: 6, floor_area_m2: 500 }]);
    expect(await merged('A,1,80')).toMatchObject([{ dwellings: 6, floor_area_m2: 480 }]);
  });

  test('a row a year', async () => {
    const { buildings, warnings } = await untidy('row-per-year.csv');
    expect(buildings).toHaveLength(3);
    expect(warnings[0]).toMatch(/9 rows hold 3 ids .* --where "Data Year=2023"/);
    expect((await untidy('row-per-year.csv', { where: { 'Data Year': ['2023'] } })).warnings).toEqual([]);
  });

  const twice = (row: (index: number) => string) =>
    Array.from({ length: 60 }, (_, index) => row(index % 30)).join('\n');
  test.each([
    [
      `Asset ref,units\n${twice((index) => `A${index},9`)}`,
      30,
      '60 rows hold 30 ids in "Asset ref". The repeats are copies',
    ],
    [`name,units\n${twice((index) => `A${index},9`)}`, 60, '30 rows are copies of earlier rows'],
    [`floors,units\n${twice((index) => `4,${index + 9}`)}`, 60, '60 rows are the same 30'],
    ['fid,name,year,units\n1,A,2022,9\n2,B,2022,8\n3,A,2023,9\n4,B,2023,8', 4, '--where "year=2023"'],
  ])('rows that come again: %#', async (text, count, warning) => {
    const { buildings, warnings } = await read(text);
    expect(buildings).toHaveLength(count);
    expect(warnings[0]).toContain(warning);
  });
});

describe('sizes', () => {
  test.each([
    ['area-too-small-for-dwellings.csv', [/^Row 3 has an implausible floor area/]],
    ['sizes-implausible.csv', [/^Row 2 has implausibly many dwellings/, /^Row 3 has implausibly many storeys/]],
    ['estate-as-one-tower.csv', [/^No storeys were read/, /^Row 2 has an implausible size for one building/]],
    ['houses-in-square-feet.csv', [/names no unit.*look like square feet/]],
  ])('%s', async (name, expected) => {
    expect((await untidy(name)).allWarnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test('houses in square feet are quiet once the unit is given', async () => {
    expect((await untidy('houses-in-square-feet.csv', { area_unit: 'ft2' })).allWarnings).toEqual([]);
  });

  test('unread storeys come first, with their likely column', async () => {
    const { allWarnings } = await untidy('height-column-unread.csv', { map: { dwellings: 'resi_dwell' } });
    expect(allWarnings[0]).toMatch(/^No storeys were read.*"floors_abo"/);
  });

  test("each row's unit and occupancy code are honoured", async () => {
    const { rows } = await read(
      'LocNumber,OccupancyCode,FloorArea,FloorAreaUnit\n1,1052,10000,11\n2,1055,900,12\n3,1104,900,12\n4,1052,9,7',
    );
    expect(rows).toMatchObject([
      { building: { floor_area_m2: 929.0304 }, flags: [] },
      { building: { floor_area_m2: 900 } },
      { status: 'filtered' },
      { status: 'rejected' },
    ]);
    expect((await read('gfa,Units\n10000,sq ft\n900,m²')).buildings).toEqual([
      { id: '2', floor_area_m2: 929.0304 },
      { id: '3', floor_area_m2: 900 },
    ]);
    expect((await read('延床面積（坪）\n121')).buildings[0].floor_area_m2).toBe(400);
  });
});

describe('homes', () => {
  test('negated and compound uses are not', async () => {
    expect(column((await untidy('use-negated-or-compound.csv')).buildings, 'id')).toEqual(['U1']);
  });

  test('stated dwellings outweigh a use', async () => {
    const { buildings, flags } = await untidy('use-overrides-dwellings.csv');
    expect(column(buildings, 'dwellings')).toEqual([1, 4, 12, 6]);
    expect(flags).toEqual([[], ...Array(3).fill(['use_not_home'])]);
  });

  test('what was left out is given as a share of the dwellings', async () => {
    const { allWarnings, left_out } = await read('id,ward,floors,units\na,1,4,10\nb,2,9,60\na,1,5,30', {
      where: { ward: ['1'] },
    });
    expect(left_out.dwellings).toEqual({ accepted: 10, rejected: 30, filtered: 60 });
    expect(allWarnings.at(-1)).toBe('The filtered rows hold 60 of the 100 stated dwellings (60%).');
  });
});

describe('no row is lost for nothing', () => {
  test.each([
    ['storeys-zero.csv', [['storeys_zero'], [], ['storeys_zero'], []]],
    ['house-with-garage.csv', [['buildings_capped'], [], ['buildings_capped']]],
    ['bad-optional-cell.csv', [['evacuation_unread'], ['year_built_unread'], ['coordinates_unread'], [], []]],
  ])('%s', async (name, flags) => {
    expect(await untidy(name)).toMatchObject({ flags, rejected: [] });
  });

  test('--default reaches 0 storeys', async () => {
    expect(column((await untidy('storeys-zero.csv', { defaults: { storeys: '3' } })).buildings, 'storeys')).toEqual([
      3, 6, 3, 5,
    ]);
  });

  test('"not filled in" and the words of --unknown are unknown, with no flag', async () => {
    const text = 'id,units,floors\na,9,Не заполнено\nb,9,niet ingevuld\nc,9,99.0\nd,9,ASK\ne,9,4';
    const { buildings, flags } = await read(text, { unknown: ['99', 'ask'] });
    expect(column(buildings, 'storeys')).toEqual([...Array(4), 4]);
    expect(flags.flat()).toEqual([]);
  });
});
