import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isHome } from '../../../core/register/rows/uses.ts';
import { parseYesNo } from '../../../core/tables/cells/values.ts';
import { read, withColumn } from './support.ts';

/** Each row's value of a field, or else what became of the row. */
async function outcomes(field: string, cells: string[], { column = field, ...options }: Record<string, unknown> = {}) {
  const { rows } = await read(withColumn(String(column), cells), options);
  return rows.map((row) => {
    if (row.status !== 'accepted') return row.status;
    return row.flags.includes(`${field}_unread`) ? 'unread' : Reflect.get(row.building, field);
  });
}

describe('numbers', () => {
  test.each<[string, string[], unknown[]]>([
    ['floor_area_m2', ['12,345', '850,5'], [12.345, 850.5]],
    ['floor_area_m2', ['12,345', '1,234,567', '850.5'], [12_345, 1_234_567, 850.5]],
    ['floor_area_m2', ['12.345', '1.234,5', '1\u00a0234,5', "1'234"], [12_345, 1234.5, 1234.5, 1234]],
    ['floor_area_m2', ['12,345', '1,234'], [12_345, 1234]],
    ['floor_area_m2', ['12,500', '850'], [12_500, 850]],
    ['floor_area_m2', ['12,345', '850', '9000'], ['unread', 850, 9000]],
    ['floor_area_m2', ['850.5', '900.25', '12,34'], [850.5, 900.25, 'unread']],
    [
      'floor_area_m2',
      ['3.4E+03', '８５０', '850 m²', '1000 sq. ft.', '0', 'n/a'],
      [3400, 850, 850, 92.90304, undefined, undefined],
    ],
    [
      'floor_area_m2',
      ['850', 'Infinity', '1e999', '0x10', 'about 90', '#REF!', '-850', '8 50'],
      [850, ...Array(7).fill('unread')],
    ],
    [
      'dwellings',
      ['1,200', '40戸', '12.0', '8 200 * As at 31.3.2021', '2.5', '0'],
      [1200, 40, 12, 8200, 'unread', 'filtered'],
    ],
    ['dwellings', ['12.000', '1.200'], [12_000, 1200]],
    [
      'storeys',
      ['6-14', '6 to 9', '3–4', '1-1.5-2', 'R+4', '2.5', '5階', '14-6', '0', '201', '1,200'],
      [10, 8, 4, 2, 5, 2.5, 5, 'unread', undefined, 'unread', 'unread'],
    ],
    [
      'year_built',
      [
        '1965',
        '31/01/1972',
        '1980-05-06T00:00:00Z',
        '19950301',
        '3 Jan 2001',
        '昭和45年',
        '民國85年',
        '1,965',
        '1930-1949',
      ],
      [1965, 1972, 1980, 1995, 2001, 1970, 1996, 1965, 1930],
    ],
    [
      'year_built',
      ['1965', '1970', '0', '9999', 'Victorian', '19655', '-1965'],
      [1965, 1970, ...Array(5).fill('unread')],
    ],
    ['year_built', ['25570', '36526'], [1970, 2000]],
    [
      'sprinklers',
      ['YES', 'non', 'None', 'Partial', 'fully sprinklered', 'unknown', 'maybe'],
      ['yes', 'none', 'none', 'partial', 'full', undefined, 'unread'],
    ],
    ['evacuation', ['Stay put', 'Simultaneous'], ['stay_put', 'full']],
  ])('%s: %j', async (field, cells, expected) => {
    expect(await outcomes(field, cells)).toEqual(expected);
  });

  test('a column that nothing settles stops the run, until --decimal does', async () => {
    await expect(outcomes('floor_area_m2', ['12,345', '45,678'])).rejects.toThrow(
      '"12,345" in "floor_area_m2" is 12345 with a decimal point and 12.345',
    );
    expect(await outcomes('floor_area_m2', ['12,345'], { decimal: 'comma' })).toEqual([12.345]);
  });

  test("the file's other numbers settle it too, but not its coordinates", async () => {
    expect((await read('gfa;kWh\n12.345;1.234,5')).buildings[0].floor_area_m2).toBe(12_345);
    await expect(read('gfa;lat;lon\n12.345;52.52;13.4')).rejects.toThrow('--decimal');
  });

  test('areas in any locale are read rightly or not at all', async () => {
    const areas = fc.array(fc.integer({ min: 500, max: 99_999_999 }), { minLength: 1, maxLength: 5 });
    const locale = fc.constantFrom('en-GB', 'de-DE', 'fr-FR', 'de-CH', 'en-IN');
    await fc.assert(
      fc.asyncProperty(areas, locale, fc.constantFrom(1, 10, 100), async (counts, tag, parts) => {
        const values = counts.map((count) => Math.round((count * parts) / 100) / parts);
        const found = await outcomes(
          'floor_area_m2',
          values.map((value) => value.toLocaleString(tag)),
        ).catch((error) => {
          expect(error.message).toContain('--decimal');
          return values;
        });
        expect(found.map((value, index) => (value === 'unread' ? values[index] : value))).toEqual(values);
      }),
    );
  });
});

describe('areas', () => {
  test('square feet come from the header, a row of units or the option', async () => {
    expect(await outcomes('floor_area_m2', ['10000'], { column: 'GFA (sq ft)' })).toEqual([929.0304]);
    expect(await outcomes('floor_area_m2', ['10000'], { column: 'GFA', area_unit: 'ft2' })).toEqual([929.0304]);
    expect(await read('name,GFA\n,ft²\nA,10000')).toMatchObject({
      area_unit: 'ft2',
      buildings: [{ floor_area_m2: 929.0304 }],
    });
  });

  test.each([
    ['units,gfa\n40,38000', undefined, ['look like square feet']],
    ['floors,gfa\n5,50000', undefined, ['look like square feet']],
    ['units,gfa\n40,3500', 'ft2', ['look like square metres']],
    ['units,gfa m2\n40,38000', 'ft2', ['says m2, but it was read as ft2']],
    ['id,gfa\na,1400\nb,2100', undefined, ['may give square feet']],
    ['type,gfa m2\nBungalow,1400', undefined, ['look like square feet']],
    ['units,gfa\n40,3500', undefined, []],
    ['units,gfa\n40,38000', 'ft2', []],
  ])('%j in %s warns %j', async (text, area_unit, expected) => {
    const { warnings } = await read(text, { area_unit });
    expect(warnings.filter((warning) => !warning.includes('implausible'))).toEqual(
      expected.map((part) => expect.stringContaining(part)),
    );
  });
});

describe('coordinates', () => {
  test.each([
    ['Location', '(47.61, -122.33)'],
    ['Location', '"405 Olive Way\nSeattle\n(47.61, -122.33)"'],
    ['coordinates', '[-122.33, 47.61]'],
    ['coordinates', '"47,61; -122,33"'],
    ['coordinates', '47.61°N 122.33°W'],
    ['the_geom', 'POINT (-122.33 47.61)'],
    ['WKT', 'MULTIPOLYGON (((-122.34 47.60, -122.32 47.60, -122.32 47.62, -122.34 47.60)))'],
    ['geo_shape', '{"coordinates": [[[-122.34, 47.6, 9], [-122.32, 47.62, 9]]], "type": "Polygon"}'],
  ])('%s: %s', async (column, cell) => {
    expect((await read(withColumn(column, [cell]))).buildings).toMatchObject([{ latitude: 47.61, longitude: -122.33 }]);
  });

  test('an order that had to be assumed is reported', async () => {
    expect((await read(withColumn('coordinates', ['52.37, 4.9']))).warnings[0]).toContain('latitude, then longitude');
    expect(await read(withColumn('lon_lat', ['4.9, 52.37']))).toMatchObject({
      buildings: [{ latitude: 52.37 }],
      warnings: [],
    });
  });

  test('placeholders are unknown and flagged, and so are impossible values', async () => {
    const { buildings, flags, warnings } = await read(
      'units;lat;lon;buildings\n4;0;0;0\n4;52,370;;2\n4;52,370;4,900;\n4;123;4;',
    );
    expect(buildings.map(({ latitude }) => latitude)).toEqual([undefined, undefined, 52.37, undefined]);
    expect(flags).toEqual([
      ['buildings_zero', 'coordinates_zero'],
      ['coordinates_incomplete'],
      [],
      ['coordinates_unread'],
    ]);
    expect(warnings).toContain('Row 2 has 0 for buildings, taken as unknown.');
  });
});

describe('rows that are not homes', () => {
  test.each<[boolean | undefined, string[]]>([
    [
      true,
      [
        'Multifamily LR (1-4)',
        '1_residential',
        'Mixed use',
        'Shops and flats',
        'Wohngebäude',
        'woonfunctie',
        'Résidentiel collectif',
        '共同住宅',
        '아파트',
        'Wohn- und Geschäftshaus',
        'Residential Commercial',
        'Office/Residential',
        'House with garage',
        'Residential without parking',
        'Non-profit housing',
        'Non-traditional house',
        'College apartments',
        'Residence Hall/Dormitory',
        'Senior housing',
        '店舗付住宅',
        'Жилой дом',
        'RES3B',
      ],
    ],
    [
      false,
      [
        'NonResidential',
        'Non-residential COS',
        'Warehouse',
        'Courthouse',
        'Public house',
        'Nichtwohngebäude',
        'kantoorfunctie',
        'Car park',
        '事務所',
        'Not for residential use',
        'Niet-woonfunctie',
        'Edificio no residencial',
        'Budynek niemieszkalny',
        'Icke bostad',
        'Non residenziale',
        '非住宅',
        '住宅用車庫',
        'Pump house',
        'Parking for apartments',
        'Niet bewoond',
        '住宅以外',
        'Student union',
        'Apartment parking',
        'Vacant land, residential',
        'RES4',
        'COM1',
      ],
    ],
    [undefined, ['Other', 'C4', '3-storey block', 'Market rent']],
  ])('%s: %j', (expected, uses) => {
    expect(uses.map(isHome)).toEqual(uses.map(() => expected));
  });

  test('each is reported with its cause, whatever else is wrong with it', async () => {
    const { rows, warnings } = await read(
      'use,residential,units,floors\nOffice,Y,,-3\nFlats,N,4,2\nFlats,Y,0,2\nOther,Y,4,2',
    );
    expect(rows).toMatchObject([
      { status: 'filtered', cause: 'not a home: use is "Office"' },
      { status: 'filtered', cause: 'not a home: residential is "N"' },
      { status: 'filtered', cause: 'not a home: units is "0"' },
      { status: 'accepted', flags: ['use_not_recognised'] },
    ]);
    expect(warnings.join()).toContain('"Other"');
  });

  test.each(['Total,,30', ',Grand total:,30', '合計,,30', ',,30'])('the totals row %s is no building', async (last) => {
    expect((await read(`id,name,units\na,A,10\nb,B,20\n${last}`)).rejected).toMatchObject([
      { row: 4, cause: 'a row of totals, not a building' },
    ]);
  });
});

test.each<[boolean | undefined, string[]]>([
  [true, ['Yes', ' y ', 'TRUE', '1', '1.0', 'Oui', 'Sí', 'ja', 'Да', '有', 'あり', '예', '✓', 'Ｙ']],
  [false, ['No', 'n', 'False', '0', 'Non', 'nein', 'Nee', 'Não', 'нет', '無', 'なし', '아니오', '×']],
  [undefined, ['', 'N/A', 'x', '-1', '10', '0.1', 'yes?', 'y/n', 'constructor']],
])('yes or no is %s for %j', (expected, texts) => {
  expect(texts.map(parseYesNo)).toEqual(texts.map(() => expected));
});

test('findings and appliances are gathered from their columns', async () => {
  const { buildings, flags } = await read('units,p01,p02,irons,iron_hours_per_year\n4,yes,no,3,50\n4,,,,50');
  expect(buildings).toEqual([
    {
      id: '2',
      dwellings: 4,
      findings: { p01: true, p02: false },
      appliances: { iron: { count: 3, hours_per_year: 50 } },
    },
    { id: '3', dwellings: 4 },
  ]);
  expect(flags[1]).toEqual(['appliance_count_missing']);
});
