// Apache Parquet, and GeoParquet 1.1. A row group is read at a time.
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type RowGroup,
  snappyUncompress,
} from 'hyparquet';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { InputError } from '../../../common/errors.ts';
import { asDamage, damaged, readRange } from '../../bytes/streams.ts';
import { geometryAsText } from '../../cells/coordinates.ts';
import { describeBytes, INTAKE_LIMITS, tooManyColumns, tooManyRows } from '../../limits.ts';
import { type Cell, inBatches, type RawRecord, type Table } from '../../records.ts';
import type { ByteSource } from '../../source.ts';
import { Flattener } from '../flattener.ts';
import { wkbAsText } from './wkb.ts';

const WHAT = 'Parquet file';
const VALUES_AT_ONCE = 1_000_000;

type Pages = ArrayLike<unknown>[];

interface Column {
  /** In the file. */
  key: string;
  name: string;
  convert?(value: unknown): unknown;
}

function tooLargeGroup(): InputError {
  const { rowGroupBytes, rowGroupValues } = INTAKE_LIMITS;
  const limit = `${describeBytes(rowGroupBytes)} or ${rowGroupValues.toLocaleString('en')} values`;
  return new InputError(`a row group unpacks to more than the limit of ${limit}; write it with smaller row groups`);
}

function checkGroup({ columns, num_rows }: RowGroup): void {
  const chunks = columns.flatMap(({ meta_data }) => meta_data ?? []);
  const bytes = chunks.reduce(
    (sum, chunk) => sum + Math.max(Number(chunk.total_uncompressed_size), Number(chunk.total_compressed_size)),
    0,
  );
  const values = chunks.reduce((sum, chunk) => sum + Math.max(Number(chunk.num_values), Number(num_rows)), 0);
  if (bytes > INTAKE_LIMITS.rowGroupBytes || values > INTAKE_LIMITS.rowGroupValues) throw tooLargeGroup();
  if (chunks.some(({ codec }) => codec === 'LZO'))
    throw new InputError('the Parquet file uses LZO; write it with Snappy or Zstandard');
}

/** For one row group. They count what each page asks for, because the sizes in the file's index may be false. */
function countingCompressors(): Compressors {
  let total = 0;
  const counted = (unpack: (packed: Uint8Array, size: number) => Uint8Array) => (packed: Uint8Array, size: number) => {
    total += Math.abs(size);
    if (total > INTAKE_LIMITS.rowGroupBytes) throw tooLargeGroup();
    return unpack(packed, size);
  };
  return {
    SNAPPY: counted((packed, size) => {
      const page = new Uint8Array(size);
      snappyUncompress(packed, page);
      return page;
    }),
    GZIP: counted((packed, size) => new Uint8Array(gunzipSync(packed, { maxOutputLength: size || 1 }))),
    BROTLI: counted((packed, size) => new Uint8Array(brotliDecompressSync(packed, { maxOutputLength: size || 1 }))),
    ZSTD: counted((packed, size) => decompressZstd(packed, new Uint8Array(size))),
    LZ4: counted(decompressLz4),
    LZ4_RAW: counted(decompressLz4Raw),
  };
}

/** The main geometry, whose system is degrees unless it says otherwise. */
function geometryOf({ key_value_metadata: notes, schema }: FileMetaData): { key?: string; crs?: string } {
  const geo = JSON.parse(notes?.find(({ key }) => key === 'geo')?.value ?? '{}');
  const typed = schema.find(({ logical_type: type }) => type?.type === 'GEOMETRY' || type?.type === 'GEOGRAPHY');
  const key = geo.primary_column ?? typed?.name;
  const crs = geo.columns?.[key]?.crs ?? Object(typed?.logical_type).crs;
  return { key, crs: typeof crs === 'object' ? JSON.stringify(crs) : crs?.toString() };
}

function geometryCell(value: unknown): unknown {
  if (value instanceof Uint8Array) return wkbAsText(value);
  return Array.isArray(value) ? geometryAsText({ type: '', coordinates: value }) : value;
}

/** 3.3 in 32 bits would read as 3.299999952. */
function shortFloat(value: unknown): unknown {
  if (typeof value !== 'number') return value;
  return (
    [6, 7, 8].map((digits) => Number(value.toPrecision(digits))).find((short) => Math.fround(short) === value) ?? value
  );
}

function columnsOf(metadata: FileMetaData, geometry: string | undefined): Column[] {
  // hyparquet decodes neither of these, and no field of a register is one.
  const readable = parquetSchema(metadata).children.filter(
    ({ element }) => !/INTERVAL|BSON/.test(element.converted_type ?? ''),
  );
  return readable.map(({ element: { name, type } }) => {
    if (name === geometry) return { key: name, name: 'geometry', convert: geometryCell };
    return { key: name, name, convert: type === 'FLOAT' ? shortFloat : undefined };
  });
}

/** A few columns at a time where the group is large, as decoding takes several times the room of its result. */
async function readGroup(
  file: AsyncBuffer,
  metadata: FileMetaData,
  group: RowGroup,
  columns: Column[],
): Promise<Pages[]> {
  const pages = new Map(columns.map(({ key }): [string, Pages] => [key, []]));
  const compressors = countingCompressors();
  const step = Math.ceil(VALUES_AT_ONCE / Math.max(1, Number(group.num_rows)));
  for (let at = 0; at < columns.length; at += step) {
    await parquetRead({
      file,
      metadata: { ...metadata, num_rows: group.num_rows, row_groups: [group] },
      columns: columns.slice(at, at + step).map(({ key }) => key),
      compressors,
      parsers: { geometryFromBytes: wkbAsText, geographyFromBytes: wkbAsText },
      onChunk: ({ columnName, columnData }) => pages.get(columnName)?.push(columnData),
    });
  }
  return columns.map(({ key }) => pages.get(key) ?? []);
}

/** Gives a column's next value at each call. */
function reader(pages: Pages, rows: number, { convert }: Column): () => unknown {
  if (pages.reduce((sum, { length }) => sum + length, 0) !== rows) throw damaged(WHAT);
  let [page, index] = [0, 0];
  return () => {
    for (; index === pages[page].length; index = 0) page++;
    const value = pages[page][index++];
    return convert ? convert(value) : value;
  };
}

function fileOf(source: ByteSource): AsyncBuffer {
  const read = async (start: number, end: number): Promise<ArrayBuffer> => {
    if (end - start > INTAKE_LIMITS.rowGroupBytes) throw damaged(WHAT);
    return (await readRange(source, start, end)).buffer as ArrayBuffer;
  };
  return {
    byteLength: source.size,
    slice(start, end = source.size) {
      const bytes = read(start, end);
      // hyparquet asks ahead, and does not await what it asked for once something else has failed.
      bytes.catch(() => {});
      return bytes;
    },
  };
}

async function readIndex(file: AsyncBuffer): Promise<{ metadata: FileMetaData; columns: Column[]; crs?: string }> {
  const metadata = await parquetMetadataAsync(file);
  const { key, crs } = geometryOf(metadata);
  const columns = columnsOf(metadata, key);
  if (metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0) > INTAKE_LIMITS.rows)
    throw tooManyRows();
  if (columns.length > INTAKE_LIMITS.columns) throw tooManyColumns();
  metadata.row_groups.forEach(checkGroup);
  return { metadata, columns, crs };
}

export async function openParquet(source: ByteSource): Promise<Table> {
  const file = fileOf(source);
  const refuse = (error: unknown): never => {
    throw asDamage(error, WHAT);
  };
  const { metadata, columns, crs } = await readIndex(file).catch(refuse);
  const flattener = new Flattener();
  function* groupRecords(pages: Pages[], rows: number, before: number): Iterable<RawRecord> {
    const readers = columns.map((column, place) => reader(pages[place], rows, column));
    for (let row = before + 1; row <= before + rows; row++) {
      const cells: Cell[] = [];
      for (let place = 0; place < columns.length; place++) flattener.put(cells, columns[place].name, readers[place]());
      yield { row, cells };
    }
  }
  /** Many files are one large group, which then serves every pass. */
  let only: Pages[] | undefined;
  return {
    format: 'parquet',
    encoding: 'utf-8',
    header: flattener.header,
    crs,
    warnings: [],
    async *records() {
      let before = 0;
      for (const group of metadata.row_groups) {
        const pages = only ?? (await readGroup(file, metadata, group, columns).catch(refuse));
        if (metadata.row_groups.length === 1) only = pages;
        yield* inBatches(groupRecords(pages, Number(group.num_rows), before));
        before += Number(group.num_rows);
      }
    },
  };
}
