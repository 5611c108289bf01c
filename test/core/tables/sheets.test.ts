import { describe, expect, test } from 'vitest';
import { workbookParts, zip } from '../register/support.ts';
import { fixture, ods, odsCell, odsSheet, tableOf } from './support.ts';

const HEADER = ['Ref', 'Storeys Below ground', 'Storeys Above ground', 'Flats'];
const COVERED = '<table:covered-table-cell/>';
const DOWN = 'table:number-rows-spanned="2"';

function mergedXlsx() {
  const rows = [
    ['Ref', 'Storeys', null, 'Flats'],
    [null, 'Below ground', 'Above ground'],
    ['A1', 2, 22, 130],
    ['A2', 1, null, 120],
    ['A3', 0, 4, 16],
  ];
  const parts = workbookParts({ Stock: rows });
  const merges = ['C3:C4', 'A1:A2', 'B1:C1', 'D1:D2'].map((range) => `<mergeCell ref="${range}"/>`).join('');
  const path = 'xl/worksheets/sheet1.xml';
  return zip({ ...parts, [path]: parts[path].replace('</sheetData>', `$&<mergeCells>${merges}</mergeCells>`) });
}

const mergedOds = ods(
  odsSheet('Stock', [
    [odsCell('Ref', DOWN), odsCell('Storeys', 'table:number-columns-spanned="2"'), COVERED, odsCell('Flats', DOWN)],
    [COVERED, odsCell('Below ground'), odsCell('Above ground'), COVERED],
    [odsCell('A1'), odsCell(2), odsCell(22, DOWN), odsCell(130)],
    [odsCell('A2'), odsCell(1), COVERED, odsCell(120)],
    [odsCell('A3'), odsCell(0), odsCell(4), odsCell(16)],
  ]),
);

test.each([
  ['XLSX', mergedXlsx()],
  ['XLS', fixture('merged.xls')],
  ['ODS', mergedOds],
])('in %s, merged headings are joined, and a merged value holds for each of its rows', async (_, bytes) => {
  const { header, cells, mergedDown } = await tableOf(bytes);
  expect(header).toEqual(HEADER);
  expect(cells).toEqual([
    ['A1', 2, 22, 130],
    ['A2', 1, 22, 120],
    ['A3', 0, 4, 16],
  ]);
  expect([...mergedDown]).toEqual([2]);
});

describe('a header of several rows in CSV', () => {
  test.each([
    ['with blanks for merged cells', 'Ref,Storeys,,Flats\n,Below ground,Above ground,', HEADER],
    ['with the headings repeated', 'Ref,Storeys,Storeys,Flats\nRef,Below ground,Above ground,Flats', HEADER],
    ['with the plain names below', ',Storeys,,\nRef,Below ground,Above ground,Flats', HEADER],
    ['under a title', 'Stock list,,,\nRef,Storeys,,Flats\n,Below ground,Above ground,', HEADER],
    ['with a row of units', 'Ref,Storeys,,Flats\n,Below ground,Above ground,\n,(count),(count),(count)', HEADER],
    ['with years for names', 'Ref,Storeys,Flats,\n,,2022,2023', ['Ref', 'Storeys', 'Flats 2022', 'Flats 2023']],
    ['with names that say enough', 'Identity,Size,,\nRef,Wings,Storeys,Flats', ['Ref', 'Wings', 'Storeys', 'Flats']],
    ['with one name twice', ',,Shops,Homes\nRef,Storeys,Units,Units', ['Ref', 'Storeys', 'Shops Units', 'Homes Units']],
    [
      'of three rows',
      'Ref,Storeys,,\n,Below ground,Above ground,\n,,Front,Back',
      ['Ref', 'Storeys Below ground', 'Storeys Above ground Front', 'Storeys Above ground Back'],
    ],
  ])('%s', async (_, top, names) => {
    const { header, cells } = await tableOf(`${top}\nA1,2,22,130\nA2,1,22,120`);
    expect(header).toEqual(names);
    expect(cells.map(([id]) => id)).toEqual(['A1', 'A2']);
  });

  test('a first building with no figures is not taken for names', async () => {
    expect((await tableOf('Ref,Flats,Note,\nA1,unknown,old,damp\nA2,12,new,dry')).cells).toHaveLength(2);
  });

  test('blanks where cells were merged are not filled, but pointed out', async () => {
    const { cells, warnings } = await tableOf('Ref,Storeys,Flats\nA1,22,130\nA2,,130\nA3,,130\nA4,4,16\nA5,,16');
    expect(cells[1]).toEqual(['A2', '', '130']);
    expect(warnings).toEqual([expect.stringContaining('Each value of "Storeys" has blanks below it')]);
  });
});

describe('ODS', () => {
  const names = [odsCell('id'), odsCell('name'), odsCell('storeys'), odsCell('flats')];
  const repeated = (times: number, cell: string) =>
    ods(
      odsSheet('Stock', [names, [cell]]).replace(
        `<table:table-row>${cell}`,
        `<table:table-row table:number-rows-repeated="${times}">${cell}`,
      ),
    );

  test('cells read as they are shown, without their comments', async () => {
    const padded = odsCell(7).replace('>7<', '>007<');
    const noted = odsCell('Rose<text:s/><text:span>Court</text:span>').replace(
      '<text:p>',
      '<office:annotation><text:p>Ask</text:p></office:annotation>$&',
    );
    const { cells } = await tableOf(
      ods(odsSheet('Stock', [names, [padded, noted, odsCell(4, 'table:number-columns-repeated="2"')]])),
    );
    expect(cells).toEqual([['007', 'Rose Court', 4, 4]]);
  });

  test('a hidden sheet is passed over', async () => {
    const style = '<style:style style:name="ta2"><style:table-properties table:display="false"/></style:style>';
    const sheets =
      odsSheet('Old', [names, [odsCell('a')]], 'table:style-name="ta2"') + odsSheet('New', [names, [odsCell('b')]]);
    expect((await tableOf(ods(sheets, style))).cells).toEqual([['b']]);
  });

  test('repeats cost nothing when empty, and are limited when not', async () => {
    const wide = (times: number) => `table:number-columns-repeated="${times}"`;
    expect((await tableOf(repeated(2, odsCell(1)))).records.map(({ row }) => row)).toEqual([2, 3]);
    expect((await tableOf(repeated(1e9, `<table:table-cell ${wide(1e9)}/>`))).cells).toEqual([]);
    await expect(tableOf(repeated(1, odsCell(1, wide(1e9))))).rejects.toThrow('limit of 2,000 columns');
    await expect(tableOf(repeated(1e6, odsCell(1, wide(1000))))).rejects.toThrow('limit of 10,000,000 cells');
  });
});
