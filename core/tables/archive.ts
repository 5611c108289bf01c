import { packedSource, tooLargeUnpacked } from './bytes/streams.ts';
import type { ZipEntry } from './bytes/zip.ts';
import { squash } from './cells/values.ts';
import { companionsOf, openShapefile } from './formats/gis/shapefile.ts';
import { INTAKE_LIMITS } from './limits.ts';
import { isPattern, openParts } from './parts.ts';
import { inDegrees } from './places/degrees.ts';
import { naming, otherFormat, type Reading } from './reading.ts';
import type { Part, Table } from './records.ts';
import type { ByteSource } from './source.ts';

const TABLE_FILE = /\.(csv|tsv|txt|json|jsonl|ndjson|geojsonl?|xls[xm]?|ods|dbf|gpkg|(geo)?parquet|zip|gz)$/i;
/** What a Mac or an open spreadsheet leaves in a folder. */
const LITTER = /(^|\/)(__MACOSX\/|\._|~\$)/;

/** Its errors name it, as the user sees only the archive. */
function namedPart(name: string, open: () => Promise<Table>): Part {
  const named = (error: unknown): never => {
    throw naming(name, error);
  };
  return {
    name,
    async open() {
      const table = await open().catch(named);
      async function* records(): ReturnType<Table['records']> {
        try {
          yield* table.records();
        } catch (error) {
          named(error);
        }
      }
      return { ...table, records };
    },
  };
}

/** A zip of files, each of which `openFile` reads. */
export async function openArchive(
  entries: ZipEntry[],
  reading: Reading,
  openFile: (source: ByteSource, reading: Reading) => Promise<Table>,
): Promise<Table> {
  const { sheet, encoding, score, depth, room } = reading;
  const byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const files = entries.filter(({ name, size }) => size > 0 && TABLE_FILE.test(name) && !LITTER.test(name));
  if (files.length === 0) {
    const has = (ending: string): boolean => [...byName.keys()].some((name) => name.endsWith(ending));
    if (has('.shp')) throw otherFormat('a shapefile without its .dbf, which holds the columns; zip that with it');
    throw otherFormat(
      has('.gdbtable')
        ? 'a file geodatabase'
        : has('workbook.bin')
          ? 'an XLSB workbook'
          : 'an archive with no table in it',
    );
  }
  // With one file, a name that is not its own is that of a sheet or layer in it.
  const isInner =
    files.length === 1 &&
    sheet !== undefined &&
    squash(sheet) !== squash(files[0].name) &&
    !/\.(csv|tsv|txt|dbf)$/i.test(files[0].name);
  const wanted = isInner ? undefined : sheet;
  const sizeOf = (entry: ZipEntry): number => entry.size + (companionsOf(entry, byName)[0]?.size ?? 0);
  const total =
    wanted === undefined || isPattern(wanted) ? files.reduce((sum, entry) => sum + sizeOf(entry), 0) : undefined;
  if ((total ?? 0) > room) throw tooLargeUnpacked(INTAKE_LIMITS.fileBytes);
  const parts = files.map((entry) =>
    namedPart(entry.name, async () => {
      if (/\.dbf$/i.test(entry.name))
        return inDegrees(await openShapefile(entry, companionsOf(entry, byName), encoding, score), reading);
      if (entry.size > room) throw tooLargeUnpacked(INTAKE_LIMITS.fileBytes);
      const source = packedSource(entry.name, entry.size, () => entry.read(INTAKE_LIMITS.fileBytes));
      const inner = isInner ? sheet : isPattern(sheet) ? '*' : undefined;
      return openFile(source, {
        ...reading,
        sheet: inner,
        depth: depth + 1,
        room: (room * entry.size) / (total ?? entry.size),
      });
    }),
  );
  return openParts({ kind: 'file', parts }, wanted, score);
}
