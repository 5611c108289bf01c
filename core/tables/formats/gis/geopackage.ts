// OGC GeoPackage 1.3, and the tables of any other SQLite database.
import startSqlite, { type Database } from 'sql.js/dist/sql-wasm-inline.js';
import { asDamage, gatherExactly } from '../../bytes/streams.ts';
import { centreAsText } from '../../cells/coordinates.ts';
import { checkSize, INTAKE_LIMITS, tooManyRows } from '../../limits.ts';
import { inBatches, type Parts, type RawRecord, type Table, typedCell } from '../../records.ts';
import type { ByteSource } from '../../source.ts';
import { UNREAD_GEOMETRY, viewOf, wkbAsText } from './wkb.ts';

const WHAT = 'GeoPackage';
const BLOB_HEADER_BYTES = 8;
/** By the envelope's code in a geometry's flags. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY_FLAG = 0x10;
/** Only stored tables: a view or a virtual table is a program of the file's, which could run for ever. */
const STORED_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0";
const BOOKKEEPING = /^(gpkg|rtree_|sqlite_|layer_styles$|qgis_projects$)/i;

type Query = (sql: string, ...values: unknown[]) => Iterable<unknown[]>;

function quoted(name: unknown): string {
  return `"${String(name).replaceAll('"', '""')}"`;
}

/** The envelope serves where there is one, so that shapes with curves have a centre too. */
function geometryCell(blob: unknown): string {
  if (!(blob instanceof Uint8Array) || blob[3] & EMPTY_FLAG) return '';
  const start = BLOB_HEADER_BYTES + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
  if (!(start < blob.length)) return UNREAD_GEOMETRY;
  if (start === BLOB_HEADER_BYTES) return wkbAsText(blob.subarray(start));
  const [west, east, south, north] = [8, 16, 24, 32].map((at) => viewOf(blob).getFloat64(at, (blob[3] & 1) === 1));
  return centreAsText([
    [west, south],
    [east, north],
  ]);
}

/** Systems 0 and -1 stand for none. */
function systemOf(query: Query, id: unknown): string | undefined {
  const sql = 'SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?';
  const [[organization, code, definition] = []] = query(sql, Number(id));
  if (typeof definition === 'string' && /^\w+\[/.test(definition) && Number(id) > 0) return definition;
  return /^epsg$/i.test(String(organization)) ? `EPSG:${code}` : undefined;
}

function openLayer(query: Query, layer: string, tables: string[]): Table {
  const isSpatial = ['gpkg_geometry_columns', 'gpkg_spatial_ref_sys'].every((name) => tables.includes(name));
  const sql = 'SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ?';
  const [[geometry, system] = []] = isSpatial ? query(sql, layer) : [];
  const columns = [...query('SELECT name, type FROM pragma_table_info(?)', layer)];
  const names = columns.map(([name]) => String(name));
  const geometryPlace = names.findIndex((name) => name.toLowerCase() === String(geometry).toLowerCase());
  const readers = columns.map(([, type], place) => {
    if (place === geometryPlace) return geometryCell;
    return /^BOOL/i.test(String(type))
      ? (value: unknown) => typedCell(typeof value === 'bigint' ? value !== 0n : value)
      : typedCell;
  });
  function* records(): Iterable<RawRecord> {
    let row = 0;
    for (const values of query(`SELECT ${names.map(quoted)} FROM ${quoted(layer)} NOT INDEXED`)) {
      if (++row > INTAKE_LIMITS.rows) throw tooManyRows();
      yield { row, cells: values.map((value, place) => readers[place](value)) };
    }
  }
  return {
    format: tables.includes('gpkg_contents') ? 'geopackage' : 'sqlite',
    encoding: 'utf-8',
    header: names.map((name, place) => (place === geometryPlace ? 'geometry' : name)),
    crs: geometryPlace < 0 ? undefined : systemOf(query, system),
    warnings: [],
    async *records() {
      yield* inBatches(records());
    },
  };
}

export async function geoPackageLayers(source: ByteSource): Promise<Parts> {
  checkSize(source.size, INTAKE_LIMITS.geoPackageBytes, 'export the layer of this GeoPackage as Parquet or CSV');
  const bytes = await gatherExactly(source.read(), source.size);
  const sqlite = await startSqlite();
  // An open database is never collected, so each query has its own.
  const query: Query = function* (sql, ...values) {
    let database: Database | undefined;
    try {
      database = new sqlite.Database(bytes);
      const statement = database.prepare(sql, values);
      while (statement.step()) yield statement.get(null, { useBigInt: true });
    } catch (error) {
      throw asDamage(error, WHAT);
    } finally {
      database?.close();
    }
  };
  const tables = [...query(STORED_TABLES)].map(([name]) => String(name));
  const layers = tables.filter((name) => !BOOKKEEPING.test(name));
  return { kind: 'layer', parts: layers.map((name) => ({ name, open: async () => openLayer(query, name, tables) })) };
}
