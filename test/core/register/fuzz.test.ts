import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildingInput } from '../../../core/building/fields.ts';
import { decodeText, parseDocument } from '../../../core/common/documents.ts';
import { InputError } from '../../../core/common/errors.ts';
import { JsonCutter } from '../../../core/tables/formats/json-frames.ts';
import { read, sourceOf, workbook, workbookParts, zip } from './support.ts';

const CSV = readFileSync(new URL('../../../examples/registers/housing.csv', import.meta.url));
const FEATURE =
  '{"type":"Feature","geometry":{"type":"Point","coordinates":[4.9,52.3]},"properties":{"id":"a\\"","units":4,"findings":{"p01":true}}}';
const SHEETS = {
  Stock: [
    ['id', 'units', 'year built'],
    ['a', 4, { attributes: 's="1"', xml: '<v>25570</v>' }],
  ],
};

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'",;\n\r\\{}[]:/<>&*-e9').map((text) => Buffer.from(text)),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), insertion), { minLength: 1, maxLength: 4 });

function edited(original: Uint8Array, changes: [number, number, Uint8Array][]) {
  return changes.reduce((bytes, [place, removed, added]) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  }, original);
}

async function expectSoundOrRefused(bytes: Uint8Array) {
  const register = await read(bytes).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  for (const building of register?.buildings ?? []) {
    expect(buildingInput.safeParse(building).error).toBeUndefined();
    expect(building.dwellings ?? building.floor_area_m2).toBeGreaterThan(0);
  }
  const numbers = register?.rows.map(({ row }) => row) ?? [];
  expect(numbers).toEqual([...new Set(numbers)].sort((one, other) => one - other));
}

test.each<[string, Uint8Array]>([
  ['CSV', CSV],
  ['gzip', gzipSync(CSV)],
  ['GeoJSON', Buffer.from(`{"features":[${FEATURE},\n${FEATURE}]}`)],
  ['JSON Lines', Buffer.from(`${FEATURE}\n${FEATURE}\n`)],
  ['XLSX', workbook(SHEETS)],
])('damaged %s gives sound buildings or a clear refusal', async (_, bytes) => {
  await fc.assert(fc.asyncProperty(edits, (changes) => expectSoundOrRefused(edited(bytes, changes))));
});

test('so does a sound archive of damaged XML', async () => {
  const parts = workbookParts(SHEETS);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(parts)), edits, (name, changes) =>
      expectSoundOrRefused(zip({ ...parts, [name]: edited(Buffer.from(parts[name]), changes).toString() })),
    ),
  );
});

test('a damaged document is read or refused', () => {
  const yaml = Buffer.from('name: &name "Café"\nparts:\n  - {a: 1, b: [2, 3]}\n  - <<: {c: *name}\n');
  fc.assert(
    fc.property(fc.constantFrom(yaml, Buffer.from(FEATURE)), edits, (bytes, changes) => {
      try {
        JSON.stringify(parseDocument(decodeText(edited(bytes, changes), 'file'), 'file'));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});

test('every line of a CSV comes out once, whatever its cells hold', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;.-é'), maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell)), async (pairs) => {
      const { rows } = await read(
        ['id,storeys,dwellings', 'first,3,4', ...pairs.map((pair, index) => `b${index},${pair}`)].join('\n'),
      );
      expect(rows.map(({ row }) => row - 2)).toEqual([...Array(pairs.length + 1).keys()]);
    }),
  );
});

test('the items of any JSON list are cut out whole, wherever the text is broken', () => {
  fc.assert(
    fc.property(
      fc.array(fc.jsonValue({ maxDepth: 3 })),
      fc.integer({ min: 1, max: 9 }),
      fc.nat(2),
      (items, size, indent) => {
        const text = JSON.stringify({ before: '[', rows: items }, null, indent);
        const cutter = new JsonCutter(false);
        const frames = (text.match(new RegExp(`.{1,${size}}`, 'gs')) ?? []).flatMap((piece) => cutter.cut(piece));
        cutter.finish();
        expect(frames.map(({ list, text }) => [list, JSON.parse(text)])).toEqual(
          JSON.parse(JSON.stringify(items.map((item) => ['rows', item]))),
        );
      },
    ),
  );
});

test('rows that straddle blocks are whole, however the bytes arrive', async () => {
  const count = 3000;
  const name = (index: number) => `団地 "${index}", ${'é'.repeat(index % 7)} end`.replace('  ', ' ');
  const lines = Array.from(
    { length: count },
    (_, index) => `${index},"${name(index).replaceAll('"', '""').replace(' ', '\r\n')}",4`,
  );
  const bytes = Buffer.from(['id,name,units', ...lines].join('\r\n'));
  const expected = lines.map((_, index) => [index + 2, name(index)]);
  for (const size of [61, 4099, bytes.length]) {
    const { rows } = await read({
      ...sourceOf(bytes),
      async *read(start = 0, end = bytes.length) {
        for (let at = start; at < end; at += size) yield bytes.subarray(at, Math.min(end, at + size));
      },
    });
    expect(rows.map((row) => [row.row, row.status === 'accepted' && row.building.name])).toEqual(expected);
  }
});
