import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { readSmallTable } from '../../../core/tables/small-table.ts';
import { read } from '../register/support.ts';

const CLEAN = 'id,name,storeys,dwellings\n007,"Café, Élan",6,40\n008,Rose Court,12,1200\n';
const BUILDINGS = [
  { id: '007', name: 'Café, Élan', storeys: 6, dwellings: 40 },
  { id: '008', name: 'Rose Court', storeys: 12, dwellings: 1200 },
];
const withSeparator = (separator: string) => CLEAN.replace(/,(?! )/g, separator);

describe('a file as people save it reads like a clean one', () => {
  test.each<[string, string | Uint8Array]>([
    ['as it is', CLEAN],
    ['with a byte-order mark', `\uFEFF${CLEAN}`],
    ['in UTF-16', iconv.encode(withSeparator('\t'), 'utf16le', { addBOM: true })],
    ['in UTF-16 with no mark', iconv.encode(CLEAN, 'utf16be')],
    ['in Windows-1252', iconv.encode(CLEAN, 'cp1252')],
    ['with one stray byte', Buffer.from(Buffer.from(CLEAN).toString('latin1').replace('\xc3\x89', '\xc9'), 'latin1')],
    ['with decomposed accents', CLEAN.normalize('NFD')],
    ['with mixed line ends', CLEAN.replace('\n', '\r').replace('\n', '\r\n').trimEnd()],
    ['with semicolons', withSeparator(';')],
    ['with bars', withSeparator('|')],
    ['with a space after each comma', withSeparator(', ')],
    ['with a line that names the separator', `sep=^\n${withSeparator('^')}`],
    ['under titles', `Buildings\nExported by:,Housing office\n\n${CLEAN}`],
    ['under group names', `Identity,,Size,\n${CLEAN}`],
    ['with a row of units', CLEAN.replace('\n', '\n-,-,(count),(count)\n')],
    ['with dashes under the header', CLEAN.replace('\n', '\n,----,-,-\n')],
    ['with empty rows', `${CLEAN.replace('40\n', '40\n\n  \n,,,\n')},,,\n`],
    ['with a separator after each row', CLEAN.replaceAll('\n', ',\n')],
    ['with a line break in a cell', CLEAN.replace('Rose Court', '"Rose\r\nCourt"')],
    [
      'with other case and spacing',
      CLEAN.replace('id,name,storeys,dwellings', ' ID ,Name,"No. of\nStoreys",DWELLINGS'),
    ],
    ['with ids kept as formulas', CLEAN.replace('007', '="007"')],
    ['in a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ])('%s', async (_, content) => {
    const { buildings, rejected } = await read(content);
    expect(buildings).toEqual(BUILDINGS);
    expect(rejected).toEqual([]);
  });

  test.each([
    ['shift_jis', '住宅名,階数,戸数', '桜ヶ丘団地'],
    ['euc-jp', '住宅名,階数,戸数', '桜ヶ丘団地'],
    ['gb18030', '小区名称,层数,总户数', '阳光花园'],
    ['big5', '社區名稱,地上層數,戶數', '陽光花園'],
    ['euc-kr', '단지명,층수,세대수', '행복아파트'],
    ['windows-1251', 'Название,Этажность,Количество квартир', 'Дом на набережной'],
    ['windows-1252', 'Bezeichnung,Geschosse,Wohnungen', 'Größeres Haus Süd'],
  ])('in %s, which is detected and reported', async (encoding, header, name) => {
    const register = await read(iconv.encode(`${header}\n${name},5,40\n`, encoding));
    expect(register.buildings).toEqual([{ id: '2', name, storeys: 5, dwellings: 40 }]);
    expect(register.warnings[0]).toContain(`read as ${encoding}`);
  });

  test('the encoding can be given, and must exist', async () => {
    const bytes = iconv.encode('name,dwellings\nŁódź,4', 'cp1250');
    expect((await read(bytes, { encoding: 'windows-1250' })).buildings[0].name).toBe('Łódź');
    await expect(read(bytes, { encoding: 'klingon' })).rejects.toThrow('--encoding "klingon" is not known');
  });

  test('the only accent may be in the last row of a long file', async () => {
    const register = await read(iconv.encode(`name,dwellings\n${'Plain house,4\n'.repeat(6000)}Café,4`, 'cp1252'));
    expect(register.buildings.at(-1)?.name).toBe('Café');
  });

  test('a single column keeps its commas', async () => {
    expect((await read('dwellings\n1,200\n2,450\n3,100')).buildings.map(({ dwellings }) => dwellings)).toEqual([
      1200, 2450, 3100,
    ]);
  });
});

describe('a malformed row costs only itself', () => {
  const names = async (rows: string) => {
    const { buildings, rejected } = await read(`id,name,dwellings\n${rows}`);
    return [buildings.map(({ name }) => name), rejected.map(({ row }) => row)];
  };

  test('a quotation mark that is never closed', async () => {
    expect(await names('1,"Big house,4\n2,B,5\n3,"C, D",6')).toEqual([['"Big house', 'B', 'C, D'], []]);
  });

  test('two stray marks with whole rows between them', async () => {
    expect(await names('1,"A,4\n2,B,5\n3,C",6')).toEqual([['"A', 'B', 'C"'], []]);
  });

  test('but an address of two lines is one cell', async () => {
    expect(await names('1,"Flat 1, Rose Court\nHigh Street, Leeds",4')).toEqual([
      ['Flat 1, Rose Court High Street, Leeds'],
      [],
    ]);
  });

  test('a cell too many or too few', async () => {
    expect(await names('1,Smith, John,4\n2,B,5\n3,6\n4,D,7\n5,E,8')).toEqual([
      ['B', 'D', 'E'],
      [2, 4],
    ]);
  });

  test('unless leaving out the last cells is the habit of the file', async () => {
    const { flags } = await read('id,dwellings,sprinklers\n1,4\n2,5\n3,6,yes');
    expect(flags).toEqual([['short_row'], ['short_row'], []]);
  });

  test('rows are numbered as a spreadsheet shows them', async () => {
    const { rejected } = await read('Title\n\nid,name,dwellings\n1,"two\nlines",4\n\n2,B,many');
    expect(rejected).toMatchObject([{ row: 6, id: '2', column: 'dwellings', value: 'many' }]);
  });
});

describe('side tables', () => {
  const table = (text: string) => readSmallTable(Buffer.from(text), 'counts.csv');

  test('whatever a CSV writer writes is read back', async () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', '"', ',', ';', ' ', '\n', '7'), maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1 }), fc.boolean(), async (pairs, quotes) => {
        const rows = pairs.map((pair, index) => [`key${index}`, ...pair, 'end']);
        const { rows: found } = await table(
          `sep=,\n${Papa.unparse([['key', 'one', 'two', 'last'], ...rows], { quotes })}`,
        );
        expect(found.map(({ cells }) => cells)).toEqual(
          rows.map((cells) => cells.map((text) => text.replaceAll('\n', ' ').trim())),
        );
      }),
    );
  });

  test('numbers follow the decimal mark of the table', async () => {
    const { header, rows, numberAt } = await table('Fires 2020\n\nuse;area;years\nflats;1.234;2,5\nshops;x;');
    expect(header).toEqual(['use', 'area', 'years']);
    expect(rows.map(({ cells }) => cells.map(numberAt))).toEqual([
      [undefined, 1234, 2.5],
      [undefined, undefined, undefined],
    ]);
  });

  test('a number that the table leaves open is not guessed', async () => {
    const { numberAt } = await table('use;area\nflats;1.234');
    expect(() => numberAt('1.234')).toThrow('could be 1.234 or 1234');
  });
});
