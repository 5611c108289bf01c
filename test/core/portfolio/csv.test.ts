import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { rounded } from '../../../core/common/rounding.ts';
import { rankedFromLine } from '../../../core/portfolio/buildings-csv.ts';
import { ByteWriter } from '../../../core/tables/writing/byte-writer.ts';
import { cellText, csvLine, textCell } from '../../../core/tables/writing/csv-cells.ts';
import { runPortfolio, town } from './support.ts';

test.each([
  ['=1+1', "'=1+1"],
  ['+44 20', "'+44 20"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['＝1+1', "'＝1+1"],
  ['-12', '-12'],
  ['007', '007'],
  ["'s-Gravenhage", "'s-Gravenhage"],
  ['a;=1', '"a;=1"'],
  ['the "Towers", 2', '"the ""Towers"", 2"'],
])('%s is written as %s', (text, cell) => {
  expect(textCell(text)).toBe(cell);
});

test('any text is safe in a cell, and reads back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\'"=+-@,;\n\r\t 1aé') });
  fc.assert(
    fc.property(text, (given) => {
      const cell = Papa.parse<string[]>(csvLine(['a', given, 1]), { delimiter: ',', newline: '\n' }).data[0][1];
      expect(cellText(cell)).toBe(given);
      if (/^[=+\-@\t\r]/.test(cell)) expect(Number(cell)).toBeLessThan(0);
    }),
    { numRuns: 2000 },
  );
});

test('numbers are rounded and written as the plain way would', () => {
  const near = fc.tuple(
    fc.constantFrom(1, 9.999995, 9.9999949, 1.000005, 2.5, 1.234565),
    fc.constantFrom(1, 1 + 1e-15, 1 - 1e-15),
  );
  const digits = fc.oneof(
    near.map(([value, nudge]) => value * nudge),
    fc.integer({ min: -2e9, max: 1e10 }).map((value) => value / 1e9),
  );
  fc.assert(
    fc.property(digits, fc.integer({ min: -25, max: 12 }), (mantissa, power) => {
      const value = mantissa * 10 ** power;
      const plain = Number.isInteger(value) ? value : Number(value.toPrecision(6));
      const writer = new ByteWriter().text('é').number(value);
      return rounded(value) === plain && writer.bytes.toString('utf8', 0, writer.length) === `é${plain}`;
    }),
    { numRuns: 20_000 },
  );
});

test("users' text stays text in every file", async () => {
  const register = [
    'id,name,dwellings,latitude,longitude,postcode',
    '007,Résidence Élysée,20,48.856613,-2.352222,01234',
    '1e5,=1+1,20,1,1,__proto__',
    '=HYPERLINK(1),<script>alert(1)</script>,20,1,1,=2',
    '@bad,x,-5,1,1,constructor',
  ].join('\n');

  const { table, files, text, summary } = await runPortfolio(register, { group_by: ['postcode'] });

  expect(table('buildings.csv').map((row) => [row.id, row.name, row.group_postcode])).toEqual([
    ['007', 'Résidence Élysée', '01234'],
    ['1e5', "'=1+1", '__proto__'],
    ["'=HYPERLINK(1)", '<script>alert(1)</script>', "'=2"],
  ]);
  expect(table('rejected.csv')).toMatchObject([{ row: '5', id: "'@bad" }]);
  expect(summary.groups[0].values.map(({ value }) => value).sort()).toEqual(['01234', '=2', '__proto__']);
  expect(JSON.parse(text('buildings.geojson')).features[0]).toMatchObject({
    geometry: { coordinates: [-2.352222, 48.856613] },
    properties: { id: '007' },
  });
  for (const [name, bytes] of files) {
    if (name.endsWith('.csv')) expect(bytes.toString('hex', 0, 3)).toBe('efbbbf');
    if (/\.(svg|html)$/.test(name)) expect(bytes.toString()).not.toContain('<script>alert');
  }
});

test("a line of buildings.csv holds all of its record's single values", async () => {
  const { text, records } = await runPortfolio(town(80), { group_by: ['district'] });
  const lines = text('buildings.csv').split('\n').slice(1);
  for (const [index, { routes, fn, design_fn, drivers, measures, ...record }] of records.entries()) {
    expect(rankedFromLine(lines[index], record.row, ['district'])).toEqual(record);
  }
});
