import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { INTAKE_LIMITS } from '../../../core/tables/limits.ts';
import { read, sourceOf, workbook, workbookParts, zip } from '../register/support.ts';

const ROWS = [
  { id: 'a', name: 'Say "hi" [x], {y}', dwellings: 40, floor_area_m2: 3400.125 },
  { id: 'b', name: 'Élan', dwellings: 12, floor_area_m2: 950.125 },
];
const LINES = ROWS.map((row) => JSON.stringify(row));
const SHEET = [Object.keys(ROWS[0]), ...ROWS.map((row) => Object.values(row))];

describe('every format gives the same buildings', () => {
  test.each<[string, string | Uint8Array]>([
    ['json', JSON.stringify(ROWS, null, 2)],
    ['json', `// stock\n[${LINES.join(', /* it\'s "next" */')},]`],
    ['json', JSON.stringify({ result: { fields: [{ id: 'id' }], records: ROWS }, success: true })],
    ['json', ROWS.map((row) => JSON.stringify(row, null, 2)).join('\n')],
    ['json', JSON.stringify({ features: ROWS.map((attributes) => ({ attributes })) })],
    ['jsonl', `${LINES.join('\r\n\r\n')}\n`],
    ['jsonl.gz', gzipSync(LINES.join('\n'))],
    ['jsonl', zip({ 'readme.pdf': '', 'stock.jsonl': LINES.join('\n') })],
    ['xlsx', workbook({ Stock: SHEET })],
    ['xlsx', zip(workbookParts({ Stock: SHEET }), 0)],
    ['xlsx', Buffer.concat([workbook({ Stock: SHEET }), Buffer.from('\r\n')])],
    ['xlsx.gz', gzipSync(workbook({ Stock: SHEET }))],
  ])('%s, case %#', async (format, content) => {
    expect(await read(content)).toMatchObject({ format, buildings: ROWS, rejected: [] });
  });
});

describe('JSON', () => {
  test("the library's own input reads as itself", async () => {
    const buildings = [
      { id: 'plain', dwellings: 4 },
      {
        id: 'full',
        dwellings: 40,
        sprinklers: 'partial',
        warning: false,
        smoke_detector: true,
        findings: { p01: true, p32: false },
        appliances: { iron: { count: 30, hours_per_year: 52.5 }, heater: { count: 0 } },
      },
    ];
    expect((await read(buildings.map((row) => JSON.stringify(row)).join('\n'))).buildings).toEqual(buildings);
    expect((await read(JSON.stringify(buildings[1]))).buildings).toEqual([buildings[1]]);
  });

  test('a geometry gives the coordinates of its middle', async () => {
    const ring = [
      [10, 50],
      [10.2, 50],
      [10.2, 50.4],
      [10, 50],
    ];
    const features = [
      { type: 'Feature', id: 7, geometry: { type: 'Point', coordinates: [4.9, 52.37, 3] }, properties: { units: 4 } },
      {
        type: 'Feature',
        id: 8,
        properties: { id: 'own', units: 5 },
        geometry: { type: 'Polygon', coordinates: [ring] },
      },
      { type: 'Feature', id: 9, geometry: null, properties: { units: 6 } },
    ];
    const { format, buildings } = await read(
      JSON.stringify({ type: 'FeatureCollection', bbox: [0, 0, 1, 1], features }),
    );
    expect(format).toBe('geojson');
    expect(buildings).toEqual([
      { id: '7', dwellings: 4, latitude: 52.37, longitude: 4.9 },
      { id: 'own', dwellings: 5, latitude: 50.2, longitude: 10.1 },
      { id: '9', dwellings: 6 },
    ]);
  });

  test('long ids keep their digits, and NaN is unknown', async () => {
    const { buildings } = await read('[{"id": 9007199254740993, "dwellings": 4, "storeys": NaN}]');
    expect(buildings).toEqual([{ id: '9007199254740993', dwellings: 4 }]);
  });

  test('a bad line costs only itself', async () => {
    const deep = `{"a":${'['.repeat(100)}${']'.repeat(100)}}`;
    const { buildings, rejected } = await read(
      [LINES[0], '{"id": "cut', '{"dwellings":1,"dwellings":2}', '7', deep, LINES[1]].join('\n'),
    );
    expect(buildings).toEqual(ROWS);
    expect(rejected.map(({ row, cause }) => [row, cause])).toEqual([
      [2, 'not valid JSON'],
      [3, 'the key "dwellings" is given twice'],
      [4, 'not an object with named fields'],
      [5, 'nested deeper than the limit of 64 levels'],
    ]);
  });

  test('two lists need a choice', async () => {
    const text = JSON.stringify({ north: [ROWS[0]], south: [ROWS[1]] });
    await expect(read(text)).rejects.toThrow('"north", "south". Choose one with --sheet');
    expect((await read(text, { sheet: 'south' })).buildings).toEqual([ROWS[1]]);
  });

  test('keys such as __proto__ are only columns', async () => {
    const register = await read('[{"__proto__": {"dwellings": 9}, "constructor": "x", "flats": 4}]', {
      group_by: ['constructor'],
    });
    expect(register.rows).toMatchObject([{ building: { dwellings: 4 }, groups: ['x'] }]);
  });
});

describe('workbooks', () => {
  test('cells read as a spreadsheet shows them', async () => {
    const { buildings, rejected } = await read(
      workbook({
        Stock: [
          ['Stock list'],
          [],
          ['id', 'name', 'dwellings', 'year built', 'fire alarm', 'storeys'],
          [
            { attributes: 's="2"', xml: '<v>12</v>' },
            { attributes: 't="inlineStr"', xml: '<is><r><t>Rose_x000D_</t></r><r><t>&amp; Co</t></r></is>' },
            { xml: '<f>4*10</f><v>40.000000000000007</v>' },
            { attributes: 's="1"', xml: '<v>1900</v>' },
            { attributes: 't="b"', xml: '<v>0</v>' },
          ],
          ['b', null, { attributes: 't="e"', xml: '<v>#DIV/0!</v>' }],
          ['c', null, { attributes: 's="1"', xml: '<v>45457</v>' }],
          ['d', null, { xml: '<f>A1</f>' }],
        ],
      }),
    );
    expect(buildings).toEqual([{ id: '0012', name: 'Rose & Co', dwellings: 40, year_built: 1905, warning: false }]);
    expect(rejected.map(({ row, value }) => [row, value])).toEqual([
      [5, '#DIV/0!'],
      [6, '2024-06-14'],
      [7, '#FORMULA WITH NO SAVED RESULT'],
    ]);
  });

  test('the sheet of buildings is found behind a cover, and two such need a choice', async () => {
    const covered = await read(workbook({ Notes: [['Read me']], Stock: SHEET }));
    expect(covered.buildings).toEqual(ROWS);
    expect(covered.warnings[0]).toContain('not "Notes"');
    const two = workbook({ North: SHEET.slice(0, 2), South: [SHEET[0], SHEET[2]] });
    await expect(read(two)).rejects.toThrow('Choose one with --sheet');
    expect((await read(two, { sheet: 'south' })).buildings).toEqual([ROWS[1]]);
    await expect(read(two, { sheet: 'East' })).rejects.toThrow('there is no sheet "East"');
  });

  test('entities are not expanded', async () => {
    const parts = workbookParts({ Stock: SHEET });
    parts['xl/sharedStrings.xml'] = '<!DOCTYPE sst [<!ENTITY big "text">]><sst><si><t>&big;</t></si></sst>';
    await expect(read(zip(parts))).rejects.toThrow('undefined entity');
  });

  test('a changed byte is noticed', async () => {
    const bytes = Buffer.from(zip(workbookParts({ Stock: SHEET }), 0));
    bytes.write('<v>41', bytes.indexOf('<v>40'));
    await expect(read(bytes)).rejects.toThrow('damaged');
  });
});

describe('a file that cannot be used is refused with its cause', () => {
  /** A workbook whose index claims that its sheet unpacks to this size. */
  const claiming = (size: number) => {
    const bytes = Buffer.from(workbook({ Stock: SHEET }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
    return bytes;
  };
  const columns = Array.from({ length: INTAKE_LIMITS.columns + 1 }, (_, index) => `c${index}`);

  test.each<[string, Parameters<typeof read>[0]]>([
    ['register: the file is empty', ' \n'],
    ['no rows of data', 'id,dwellings\n'],
    ['no rows of data', '[]'],
    ['no rows of data', '{"type": "FeatureCollection", "features": []}'],
    ['old Excel workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['web page', '<!DOCTYPE html><p>Sign in'],
    ['not a text file', Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 251)],
    ['damaged or cut short', gzipSync(LINES.join('\n')).subarray(0, 50)],
    ['damaged or cut short', workbook({ Stock: SHEET }).subarray(0, 900)],
    ['damaged or cut short', claiming(100)],
    ['line 3: the JSON ends early', `[\n${LINES[0]},\n{"id": 1`],
    ['larger than the limit of 2 GiB', { ...sourceOf('dwellings\n4'), size: 2 ** 31 + 1 }],
    ['unpacks to more than the limit of 1 GiB', claiming(2 ** 30 + 1)],
    ['limit of 2,000 columns', `${columns}\n${columns}`],
    ['limit of 2,000 columns', JSON.stringify([Object.fromEntries(columns.map((name) => [name, 1]))])],
    [
      'limit of 10,000,000 rows',
      zip({ ...workbookParts({ Stock: SHEET }), 'xl/worksheets/sheet1.xml': '<a><row r="99999999"/></a>' }),
    ],
    ['limit of 64 levels', '['.repeat(100_000)],
    ['row 3 is longer than the limit of 4,000,000 characters', `name,dwellings\na,4\n${'x'.repeat(4_100_000)}`],
  ])('%s, case %#', async (message, content) => {
    await expect(read(content)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
  });

  test('a cell past its limit costs only its row', async () => {
    const { rows } = await read(`notes,dwellings\n${'x'.repeat(INTAKE_LIMITS.cellCharacters + 1)},4\nshort,5`);
    expect(rows).toMatchObject([
      { column: 'notes', cause: expect.stringContaining('100,000 characters') },
      { status: 'accepted' },
    ]);
  });
});
