// A dBase table (III to V, and FoxPro's), which holds a shapefile's columns.
import { Buffer, isAscii } from 'node:buffer';
import { decoderFor, isKnownEncoding } from '../../../common/encodings.ts';
import { asDamage, BLOCK_BYTES, ByteCursor, damaged, readRange } from '../../bytes/streams.ts';
import { findEncoding } from '../../bytes/text.ts';
import { INTAKE_LIMITS, tooManyColumns, tooManyRows } from '../../limits.ts';
import type { Cell, HeaderScore, RawRecord, Table } from '../../records.ts';
import type { ByteSource } from '../../source.ts';

const WHAT = 'dBase table (.dbf)';
const FIELD_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
/** By the language driver's number. 0x57 is left out: it means "the writer's own", and programs put it on anything. */
const CODE_PAGES: Record<number, string> = {
  1: 'cp437',
  2: 'cp850',
  19: 'shift_jis',
  38: 'cp866',
  77: 'gbk',
  78: 'euc-kr',
  79: 'big5',
  100: 'cp852',
  101: 'cp866',
  120: 'big5',
  121: 'euc-kr',
  122: 'gbk',
  123: 'shift_jis',
  200: 'windows-1250',
  201: 'windows-1251',
  202: 'windows-1254',
  203: 'windows-1253',
};

interface Field {
  name: Buffer;
  type: string;
  start: number;
  end: number;
}

interface Layout {
  rows: number;
  headerBytes: number;
  rowBytes: number;
  fields: Field[];
  codePage?: string;
}

function fieldsIn(head: Buffer): Field[] {
  const fields: Field[] = [];
  for (let at = FIELD_BYTES; at + FIELD_BYTES <= head.length && head[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    const start = fields.at(-1)?.end ?? 1;
    const name = head.subarray(at, at + 11);
    const type = String.fromCharCode(head[at + 11]);
    fields.push({
      name: name.subarray(0, name.includes(0) ? name.indexOf(0) : 11),
      type,
      start,
      end: start + head[at + 16],
    });
  }
  return fields;
}

async function readLayout(source: ByteSource): Promise<Layout> {
  const head = await readRange(source, 0, Math.min(source.size, BLOCK_BYTES)).catch((error) => {
    throw asDamage(error, WHAT);
  });
  if (head.length < FIELD_BYTES) throw damaged(WHAT);
  const [rows, headerBytes, rowBytes] = [head.readUInt32LE(4), head.readUInt16LE(8), head.readUInt16LE(10)];
  const fields = fieldsIn(head.subarray(0, headerBytes));
  if (rows > INTAKE_LIMITS.rows) throw tooManyRows();
  if (fields.length > INTAKE_LIMITS.columns) throw tooManyColumns();
  const fits = fields.length > 0 && fields[fields.length - 1].end <= rowBytes;
  if (!fits || headerBytes + rows * rowBytes > source.size) throw damaged(WHAT);
  return { rows, headerBytes, rowBytes, fields, codePage: CODE_PAGES[head[29]] };
}

/** Whole rows, about a block at a time. */
async function* rowBlocks(source: ByteSource, { rows, headerBytes, rowBytes }: Layout): AsyncIterable<Buffer> {
  const cursor = new ByteCursor(source.read(headerBytes));
  const step = Math.ceil(BLOCK_BYTES / rowBytes);
  try {
    for (let done = 0; done < rows; done += step) yield await cursor.take(Math.min(step, rows - done) * rowBytes);
    await cursor.finish();
  } finally {
    await cursor.close();
  }
}

function cellValue(block: Buffer, at: number, { type, start, end }: Field, decode: (bytes: Buffer) => string): Cell {
  if (type === 'I' && end - start === 4) return block.readInt32LE(at + start);
  if (type === 'B' && end - start === 8) return block.readDoubleLE(at + start);
  let last = at + end;
  while (last > at + start && (block[last - 1] === 0x20 || block[last - 1] === 0)) last--;
  if (last === at + start) return '';
  if (type === 'C') return decode(block.subarray(at + start, last));
  const text = block.toString('latin1', at + start, last).trim();
  if (type === 'L') return text === '?' ? '' : text;
  if (type === 'D') return /^0*$/.test(text) ? '' : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  // Stars stand for no number. The other types point into a memo file, or are binary.
  if (!'NF'.includes(type) || text.startsWith('*')) return '';
  return /^\d{16,}$/.test(text) || !Number.isFinite(Number(text)) ? text : Number(text);
}

/** A .cpg file names an encoding, or gives a code page's number, perhaps after a word such as ANSI. */
export function encodingOfCpg(text: string): string | undefined {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/^(ansi|oem) */, '')
    .replace(/^8859-?/, 'iso-8859-')
    .replace(/^65001$/, 'utf-8');
  if (name === '' || !isKnownEncoding(name)) return undefined;
  return /^\d+$/.test(name) ? `cp${name}` : name;
}

/** Rows keep their numbers past deleted ones, as each belongs to the shape of its number. */
export async function openDbase(
  source: ByteSource,
  given: string | undefined,
  score: HeaderScore,
  declared?: string,
): Promise<Table> {
  const layout = await readLayout(source);
  const { fields, rowBytes } = layout;
  async function* texts(): AsyncIterable<Uint8Array> {
    yield Buffer.from(`${fields.map(({ name }) => name.toString('latin1'))},`, 'latin1');
    for await (const block of rowBlocks(source, layout)) {
      const text = Buffer.alloc(block.length, ' ');
      for (const { start, end } of fields.filter(({ type }) => type === 'C')) {
        for (let at = 0; at < block.length; at += rowBytes) block.copy(text, at + start, at + start, at + end);
      }
      yield text.map((byte) => byte || 0x20);
    }
  }
  const stated = given === undefined ? (declared ?? layout.codePage) : undefined;
  const { encoding, warnings } = stated ? { encoding: stated, warnings: [] } : await findEncoding(texts, given, score);
  const decode = (bytes: Buffer): string => {
    if (isAscii(bytes)) return bytes.toString('latin1');
    const decoder = decoderFor(encoding);
    return decoder.write(bytes) + decoder.end();
  };
  return {
    format: 'dbf',
    encoding,
    header: fields.map(({ name }) => decode(name).trim()),
    namesCutAt: 10,
    warnings,
    async *records() {
      let row = 0;
      for await (const block of rowBlocks(source, layout)) {
        const batch: RawRecord[] = [];
        for (let at = 0; at < block.length; at += rowBytes) {
          row++;
          if (block[at] !== DELETED)
            batch.push({ row, cells: fields.map((field) => cellValue(block, at, field, decode)) });
        }
        yield batch;
      }
    },
  };
}
