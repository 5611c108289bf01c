// ESRI Shapefile Technical Description (1998). Each shape begins with its box, which is all that a building needs.
import type { Buffer } from 'node:buffer';
import { InputError } from '../../../common/errors.ts';
import { BLOCK_BYTES, ByteCursor, damaged, gather, packedSource } from '../../bytes/streams.ts';
import type { ZipEntry } from '../../bytes/zip.ts';
import { centreAsText } from '../../cells/coordinates.ts';
import { INTAKE_LIMITS } from '../../limits.ts';
import type { HeaderScore, RawRecord, Table } from '../../records.ts';
import { encodingOfCpg, openDbase } from './dbase.ts';

const WHAT = 'shapefile';
const HEADER_BYTES = 100;
const FILE_CODE = 9994;
const POINT_TYPES = [1, 11, 21];
const TYPE_AND_BOX_BYTES = 36;

function centreOf(shape: Buffer): string {
  const type = shape.length < 4 ? 0 : shape.readInt32LE(0);
  if (type === 0) return '';
  const corners = POINT_TYPES.includes(type) ? [4] : [4, 20];
  if (shape.length < 4 + 16 * corners.length) throw damaged(WHAT);
  return centreAsText(corners.map((at) => [shape.readDoubleLE(at), shape.readDoubleLE(at + 8)]));
}

async function nextShape(shapes: ByteCursor): Promise<Buffer> {
  const header = await shapes.take(8);
  if (header.length < 8) throw new InputError('the shapefile has fewer shapes in its .shp than rows in its .dbf');
  // Lengths count words of two bytes.
  const length = 2 * header.readUInt32BE(4);
  const shape = await shapes.take(Math.min(length, TYPE_AND_BOX_BYTES));
  for (let left = length - shape.length; left > 0; left -= BLOCK_BYTES) {
    const skipped = Math.min(left, BLOCK_BYTES);
    if ((await shapes.take(skipped)).length < skipped) throw damaged(WHAT);
  }
  return shape;
}

async function* withShapes(table: Table, shp: ZipEntry): AsyncIterable<RawRecord[]> {
  const shapes = new ByteCursor(shp.read(INTAKE_LIMITS.fileBytes));
  try {
    const header = await shapes.take(HEADER_BYTES);
    if (header.length < HEADER_BYTES || header.readInt32BE(0) !== FILE_CODE) throw damaged(WHAT);
    let taken = 0;
    for await (const batch of table.records()) {
      for (const { row, cells } of batch) {
        for (; taken < row - 1; taken++) await nextShape(shapes);
        cells.push(centreOf(await nextShape(shapes)));
        taken++;
      }
      yield batch;
    }
    await shapes.finish();
  } finally {
    await shapes.close();
  }
}

/** The files beside a .dbf that share its name, by their endings. */
export function companionsOf(dbf: ZipEntry, byName: Map<string, ZipEntry>): (ZipEntry | undefined)[] {
  return ['shp', 'prj', 'cpg'].map((ending) => byName.get(dbf.name.toLowerCase().replace(/dbf$/, ending)));
}

export async function openShapefile(
  dbf: ZipEntry,
  [shp, prj, cpg]: (ZipEntry | undefined)[],
  encoding: string | undefined,
  score: HeaderScore,
): Promise<Table> {
  const textOf = async (entry?: ZipEntry): Promise<string> =>
    entry ? (await gather(entry.read(2 ** 20))).toString().trim() : '';
  const source = packedSource(dbf.name, dbf.size, () => dbf.read(INTAKE_LIMITS.fileBytes));
  const table = await openDbase(source, encoding, score, encodingOfCpg(await textOf(cpg)));
  if (!shp) return table;
  return {
    ...table,
    format: 'shapefile',
    header: [...table.header, 'geometry'],
    crs: (await textOf(prj)) || undefined,
    records: () => withShapes(table, shp),
  };
}
