import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { read, workbook } from '../register/support.ts';
import { fixture, tableOf, zipOf } from './support.ts';

const ALL = { sheet: '*' };
const DISTRICTS = {
  'north.csv': 'id,storeys,flats\nN1,4,16\nN2,5,20\n',
  'read me.txt': 'One file a district.',
  '__MACOSX/._north.csv': 'litter',
  'south.csv': 'South\n\nFlats;ID;Storeys;Wall\n30;S1;6;brick\n8;S2\n9;S3;2;stone\n',
};

test('like files are one table, with columns matched by name and each row traced', async () => {
  const { header, records, warnings, originOf } = await tableOf(zipOf(DISTRICTS), ALL);
  expect(header).toEqual(['id', 'storeys', 'flats', 'Wall', 'source']);
  expect(records).toMatchObject([
    { row: 2, cells: ['N1', '4', '16', '', 'north.csv'] },
    { row: 3, cells: ['N2', '5', '20', '', 'north.csv'] },
    { row: 7, cells: ['S1', '6', '30', 'brick', 'south.csv'] },
    { row: 8, fault: expect.stringContaining('2 cells where the header has 4') },
    { row: 9, cells: ['S3', '2', '9', 'stone', 'south.csv'] },
  ]);
  expect([3, 8].map(originOf)).toEqual(['row 3 of "north.csv"', 'row 5 of "south.csv"']);
  expect(warnings).toEqual([
    'Not read, for having other columns: "read me.txt".',
    expect.stringContaining('"north.csv" from 1, "south.csv" from 4'),
    'In "north.csv": There is no column "Wall", as there is in other files.',
  ]);
});

test('one district is never taken for the whole, but a pattern or a name picks some', async () => {
  await expect(read(zipOf(DISTRICTS))).rejects.toThrow("or read them as one with --sheet '*'");
  for (const sheet of ['N*.csv', 'north.csv']) expect((await read(zipOf(DISTRICTS), { sheet })).rows).toHaveLength(2);
  await expect(read(zipOf(DISTRICTS), { sheet: 'east*' })).rejects.toThrow('no file matches "east*"');
});

test('sheets and JSON lists are combined too, and can be grouped by', async () => {
  const names = ['id', 'flats'];
  const sheets = workbook({ Cover: [['Stock']], North: [names, ['a', 4]], Empty: [], South: [names, ['b', 5]] });
  const lists = JSON.stringify({ North: [{ id: 'a', flats: 4 }], South: [{ flats: 5, id: 'b' }] });
  for (const content of [sheets, lists]) {
    expect((await read(content, { ...ALL, group_by: ['source'] })).rows).toMatchObject([
      { building: { id: 'a', dwellings: 4 }, groups: ['North'] },
      { building: { id: 'b', dwellings: 5 }, groups: ['South'] },
    ]);
  }
});

test('each file is converted from its own system', async () => {
  const { header, cells } = await tableOf(
    zipOf({ 'a.zip': fixture('points.zip'), 'b.zip': fixture('outlines.zip') }),
    ALL,
  );
  const longitudes = cells.map((row) => Number(/-[\d.]+/.exec(row[header.indexOf('geometry')])).toFixed(4));
  expect(longitudes).toEqual(['-1.5491', '-0.1276', '-3.1791', '-1.5491', '-0.1276', '-3.1791']);
});

test('a damaged file stops the whole, by name', async () => {
  const files = { ...DISTRICTS, 'west.xlsx': fixture('buildings.xlsx').subarray(0, 900) };
  await expect(read(zipOf(files), ALL)).rejects.toThrow('west.xlsx: the workbook or zip file is damaged');
});

test('unreadable notes beside the tables cost only a warning', async () => {
  const notes = {
    'about.json': '{"sources": [{"a": 1}], "licences": [{"b": 2}]}',
    'north.csv': DISTRICTS['north.csv'],
  };
  const { rows, warnings } = await read(zipOf(notes));
  expect(rows).toHaveLength(2);
  expect(warnings[0]).toContain('Not read: about.json');
});

test('the limit on what is unpacked holds for all the files together, and for archives in archives', async () => {
  const claiming = (size: number) => {
    const bytes = Buffer.from(zipOf({ 'a.csv': 'flats\n4', 'b.csv': 'flats\n5' }));
    for (const name of ['a.csv', 'b.csv']) bytes.writeUInt32LE(size, bytes.lastIndexOf(name) - 22);
    return bytes;
  };
  await expect(read(claiming(2 ** 30 + 1), ALL)).rejects.toThrow('limit of 2 GiB');
  const inner = claiming(2 ** 29 + 1);
  await expect(read(zipOf({ 'a.zip': inner, 'b.zip': inner }), ALL)).rejects.toThrow('limit of 2 GiB');
  await expect(read(gzipSync(gzipSync(gzipSync('flats\n4'))))).rejects.toThrow('packed too many times');
});
