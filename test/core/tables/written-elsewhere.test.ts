import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import startSqlite from 'sql.js/dist/sql-wasm-inline.js';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../core/common/errors.ts';
import { read, sourceOf } from '../register/support.ts';
import { fixture, shapefileParts, tableOf, zipOf } from './support.ts';

const BUILDINGS = [
  {
    id: '007',
    name: 'Café Court, Élan',
    storeys: 6,
    dwellings: 40,
    floor_area_m2: 3400.5,
    year_built: 1968,
    sprinklers: 'yes',
  },
  {
    id: '008',
    name: 'Rose House',
    storeys: 22,
    dwellings: 130,
    floor_area_m2: 9100.25,
    year_built: 1972,
    sprinklers: 'none',
  },
  { id: 'A9', name: 'Ŵyn Tower', dwellings: 12 },
];
/** To a millionth of a degree, about 10 cm. */
const PLACES = [
  [-1.5491, 53.7997],
  [-0.1276, 51.5072],
  [-3.1791, 51.4816],
].map(([longitude, latitude]) => ({ longitude: expect.closeTo(longitude, 6), latitude: expect.closeTo(latitude, 6) }));
const PLACED = BUILDINGS.map((building, index) => ({ ...building, ...PLACES[index] }));
const FILES: [string, string, object?][] = [
  ['buildings.csv', 'csv'],
  ['buildings.xlsx', 'xlsx'],
  ['buildings.xls', 'xls'],
  ['buildings.ods', 'ods'],
  ['buildings.dbf', 'dbf'],
  ['points.gpkg.gz', 'geopackage'],
  ['outlines.gpkg.gz', 'geopackage'],
  ['points.zip', 'shapefile'],
  ['outlines.zip', 'shapefile'],
  ['grid.geojson', 'geojson'],
  ['grid-xy.csv', 'csv', { crs: 'EPSG:27700' }],
  ['grid-wkt.csv', 'csv', { crs: 'EPSG:27700' }],
  ['grid.parquet', 'parquet'],
  ...['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4'].map((codec): [string, string] => [
    `${codec}.parquet`,
    'parquet',
  ]),
];
const BINARY = [
  'buildings.xls',
  'buildings.ods',
  'buildings.dbf',
  'points.gpkg.gz',
  'points.zip',
  'uncompressed.parquet',
  'grid.parquet',
];

describe('the same buildings in every format', () => {
  test.each(FILES)('%s', async (name, format, options = {}) => {
    const register = await read(fixture(name), options);
    expect(register).toMatchObject({ format, rejected: [] });
    expect(register.buildings).toEqual(PLACED);
  });

  test.each(BINARY)('%s, gzipped and zipped', async (name) => {
    expect((await read(gzipSync(fixture(name)))).buildings).toEqual(PLACED);
    expect(
      (await read(zipOf({ [name.replace('.gz', '')]: fixture(name), 'read me.txt': 'Made up.' }))).buildings,
    ).toEqual(PLACED);
  });
});

describe.each(BINARY)('%s', (name) => {
  const bytes = fixture(name);

  test('is refused when cut short', async () => {
    for (const share of [0.1, 0.5, 0.8]) {
      await expect(read(bytes.subarray(0, Math.floor(bytes.length * share)))).rejects.toThrow('damaged or cut short');
    }
  });

  test('is read or refused, whatever bytes are changed', async () => {
    const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(changes, async (pairs) => {
      const changed = Buffer.from(bytes);
      for (const [at, byte] of pairs) changed[at] = byte;
      await tableOf(changed).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('is not blamed for a failure of its store', async () => {
    const whole = sourceOf(bytes);
    async function* failing(start = 0, end = whole.size) {
      if (end > 16) throw new Error('the store went away');
      yield* whole.read(start, end);
    }
    await expect(read({ ...whole, read: failing })).rejects.toMatchObject({
      name: 'Error',
      message: 'the store went away',
    });
  });
});

test.each([
  ['buildings.xls', 2 ** 26, '64 MiB'],
  ['points.gpkg.gz', 2 ** 30, '1 GiB'],
])('%s is refused past its size, before it is read', async (name, size, limit) => {
  await expect(read({ ...sourceOf(fixture(name)), size: size + 1 })).rejects.toThrow(`limit of ${limit}`);
});

test('an XLS workbook whose sectors form a ring is refused', async () => {
  const bytes = fixture('merged.xls');
  bytes.writeInt32LE(0, 512 * (bytes.readInt32LE(76) + 1) + 4);
  await expect(read(bytes)).rejects.toThrow('damaged');
});

test('so is one whose records have slipped, on which SheetJS alone hangs', async () => {
  const bytes = fixture('merged.xls');
  bytes[1598] = 2;
  await expect(read(bytes)).rejects.toBeInstanceOf(InputError);
});

describe('shapefiles', () => {
  test('a deleted row is passed over with its shape', async () => {
    const parts = shapefileParts();
    parts['points.dbf'][Buffer.from(parts['points.dbf']).readUInt16LE(8)] = 0x2a;
    expect((await read(zipOf(parts))).buildings).toEqual(PLACED.slice(1));
  });

  test('the .cpg names the encoding', async () => {
    const parts = shapefileParts();
    const dbf = Buffer.from(parts['points.dbf']);
    dbf.set(iconv.encode('Łódź      ', 'cp1250'), dbf.indexOf('Rose House'));
    const { buildings } = await read(zipOf({ ...parts, 'points.dbf': dbf, 'points.cpg': 'ANSI 1250' }));
    expect(buildings[1].name).toBe('Łódź');
  });

  test('with no .prj, --crs is asked for and serves', async () => {
    const { 'points.prj': _, ...parts } = shapefileParts();
    expect((await tableOf(zipOf(parts))).warnings.join()).toContain('name their system with --crs');
    expect((await read(zipOf(parts), { crs: '27700' })).buildings).toEqual(PLACED);
  });

  test('a missing part is named', async () => {
    const { 'points.dbf': dbf, 'points.shp': shp } = shapefileParts();
    await expect(read(shp)).rejects.toThrow('zip it with its .dbf');
    await expect(read(zipOf({ 'a.shp': shp }))).rejects.toThrow('a shapefile without its .dbf');
    await expect(read(zipOf({ 'a.dbf': dbf, 'a.shp': shp.subarray(0, 128) }))).rejects.toThrow('fewer shapes');
  });
});

describe('GeoPackage', () => {
  async function changed(sql: string) {
    const database = new (await startSqlite()).Database(Uint8Array.from(fixture('points.gpkg.gz')));
    database.run(sql);
    return database.export();
  }

  test('the layer of buildings is found among others, and a view is never run', async () => {
    const bytes = await changed(`CREATE TABLE "ro""ads" (kind TEXT); INSERT INTO "ro""ads" VALUES ('lane');
      CREATE VIEW endless AS WITH RECURSIVE n(dwellings) AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT max(dwellings) FROM n`);
    expect((await read(bytes)).buildings).toEqual(PLACED);
    expect((await tableOf(bytes, { sheet: 'roads' })).cells).toEqual([['lane']]);
    await expect(read(bytes, { sheet: 'endless' })).rejects.toThrow('there is no layer "endless"');
  });

  test('one left in write-ahead mode is read', async () => {
    expect((await read(fixture('points.gpkg.gz').fill(2, 18, 20))).buildings).toEqual(PLACED);
  });

  test('long ids keep their digits', async () => {
    const bytes = await changed('CREATE TABLE ids (id INTEGER); INSERT INTO ids VALUES (9007199254740993)');
    expect((await tableOf(bytes, { sheet: 'ids' })).cells).toEqual([['9007199254740993']]);
  });
});
