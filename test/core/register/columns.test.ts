import { describe, expect, test } from 'vitest';
import { findingPlaces } from '../../../core/models/inspection/findings.ts';
import { Recogniser } from '../../../core/register/columns/recognise.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';
import { read, withColumn } from './support.ts';

const settings = resolveSettings();
const recogniser = new Recogniser(settings);
const numbered = (count: number, row: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => row(index)).join('\n');

describe('names', () => {
  test.each<[string | undefined, string[]]>([
    [
      'storeys',
      [
        'Stories',
        'NumberofFloors',
        'Number of floors (above ground)',
        'building:levels',
        "Nombre d'étages",
        'Anzahl Vollgeschosse',
        'Nº plantas',
        'aantal_bouwlagen',
        '地上階数',
        '層數 No. of Storeys',
      ],
    ],
    [
      'dwellings',
      [
        '# of Units',
        'TOTAL_DWELLING_UNITS',
        'numberOfDwellings',
        'nb_log',
        'Wohneinheiten',
        'Número de viviendas',
        '総戸数',
        '세대수',
        'No. of Flats.en',
      ],
    ],
    [
      'floor_area_m2',
      ['GFA', 'Gross Floor Area - Buildings (sq ft)', 'Floor area [m²]', 'BGF', '延床面積（㎡）', '연면적'],
    ],
    ['id', ['ID', 'BuildingID', 'Asset Ref', 'UPRN', 'Gebäude-ID']],
    ['sprinklers', ['Has sprinklers?', 'Sprinkler system installed (Y/N)']],
    ['latitude', ['LAT', 'location.lat', 'Estate map latitude']],
    ['findings.p01', ['P01', 'findings.p01', findingPlaces(settings)[0].label]],
    ['appliances.iron.count', ['irons', 'iron_count']],
    [
      undefined,
      [
        'Floor',
        'Unit number',
        'Flat no',
        'Floors below ground',
        'Units per floor',
        'Units per building',
        '% units',
        'Commercial units',
        'Number of non-residential buildings',
        'No sprinklers',
        'Sprinkler year installed',
        'Shape_Area',
        'Lot area',
        'constructor',
      ],
    ],
  ])('%s', (field, names) => {
    expect(names.map((name) => [name, recogniser.claimOf(name)?.field])).toEqual(names.map((name) => [name, field]));
  });
});

describe('choosing between columns', () => {
  test('a filled column is preferred to an empty one', async () => {
    const { mapping } = await read('storeys,Confirmed storeys,Units,flats\n,6,40,n/a\n,7,50,');
    expect(mapping).toEqual({ storeys: 'Confirmed storeys', dwellings: 'Units' });
  });

  test('two candidates for a size are never guessed between, unless they agree', async () => {
    await expect(read('storeys,floors,units\n6,7,40')).rejects.toThrow(
      'storeys could be any of "storeys", "floors". Choose with --map',
    );
    expect((await read('storeys,floors,units\n6,7,40', { map: { storeys: 'FLOORS' } })).buildings[0].storeys).toBe(7);
    expect((await read('storeys,floors,units\n6,6,40')).buildings[0].storeys).toBe(6);
  });

  test('columns of one name are told apart by number', async () => {
    await expect(read('units,units\n4,5')).rejects.toThrow('"#1", "#2"');
    expect((await read('units,units\n4,5', { map: { dwellings: '#2' } })).buildings[0].dwellings).toBe(5);
  });

  test('two candidates for another field leave it unread, with a warning', async () => {
    const { buildings, warnings } = await read('units,Sprinkler system,Sprinklered\n4,yes,no');
    expect(buildings).toEqual([{ id: '2', dwellings: 4 }]);
    expect(warnings).toEqual([expect.stringContaining('sprinklers was not read')]);
  });

  test('two uses stop the run where one tells of offices, unless --where picks one', async () => {
    const text = 'units,Building type,Property type\n4,Multifamily low,Flats\n5,NonResidential,Office';
    await expect(read(text)).rejects.toThrow('use could be any of');
    expect((await read(text, { where: { 'Building type': ['multifamily*'] } })).mapping.use).toBe('Building type');
  });

  test('a column whose values belie its name is left unread, unless it is mapped', async () => {
    const text = `units,Lat,Lon\n${numbered(6, (index) => `4,48000${index},52000${index}`)}`;
    const guessed = await read(text);
    expect(guessed.buildings).toHaveLength(6);
    expect(guessed.warnings[0]).toContain('"Lat" was not read as latitude');
    expect((await read(text, { map: { latitude: 'Lat' } })).flags).toEqual(Array(6).fill(['coordinates_unread']));
  });

  test('a word in the data is not taken for the header, and data above the header is reported', async () => {
    await expect(read('bina,tur,daire\nA,Flats,4\nB,Flats,5')).rejects.toThrow('"bina", "tur", "daire"');
    expect((await read('ward,fires\nEast,4\n\nname,units\nA,5')).warnings).toEqual([
      expect.stringContaining('Row 4 was taken as the header'),
    ]);
  });

  test('a bare area is read only where it can hardly be the land, or nothing else gives a size', async () => {
    expect((await read('units,area_m2\n4,400')).buildings[0].floor_area_m2).toBe(400);
    expect((await read('units,area_m2,acres\n4,400,0.1')).warnings).toEqual([
      expect.stringContaining('"area_m2" was not read'),
    ]);
    expect((await read('area\n900')).buildings[0].floor_area_m2).toBe(900);
    expect(await read('units,Total area\n4,900')).toMatchObject({
      mapping: { dwellings: 'units' },
      unused_columns: ['Total area'],
    });
  });

  test('a file with no size says what was looked for and how to map it', async () => {
    await expect(read('colour,shape\nred,round')).rejects.toThrow(
      /Looked for .*flats.*--map dwellings=COLUMN.*"colour", "shape"/,
    );
  });
});

describe('ids', () => {
  test('the first row with an id is assessed, and later ones name it', async () => {
    const { buildings, rejected } = await read('id,units\n01,4\n1,5\n01,6\n,7');
    expect(buildings.map(({ id }) => id)).toEqual(['01', '1', 'row-5']);
    expect(rejected).toMatchObject([{ row: 4, id: '01', cause: 'repeats the id of row 2' }]);
  });

  test('every repeat is found among many ids, and nothing else', async () => {
    const { rejected } = await read(`id,units\n${numbered(20_500, (index) => `B${index % 20_000},4`)}`);
    expect(rejected.map(({ row, cause }) => [row, cause])).toEqual(
      Array.from({ length: 500 }, (_, index) => [20_002 + index, `repeats the id of row ${index + 2}`]),
    );
  });

  test('a recognised column that is plainly no id gives way to row numbers, but a mapped one does not', async () => {
    const text = `Building ID,street,units\n${numbered(30, (index) => `${index % 3},Street ${index},4`)}`;
    expect(await read(text)).toMatchObject({ rejected: [], warnings: [expect.stringContaining('its values repeat')] });
    expect((await read(text, { map: { id: 'Building ID' } })).rejected).toHaveLength(27);
    expect((await read(text, { map: { id: 'Building ID+street' } })).buildings[29].id).toBe('2 Street 29');
  });
});

describe('options', () => {
  const TEXT = 'id,Kind,Ward,units,sprinklers\na,Multifamily LR,01,4,\nb,multifamily HR,02,5,no\nc,Shed,01,bad,';

  test('--where keeps any of the values, in all of the columns', async () => {
    const { rows, warnings } = await read(TEXT, { where: { kind: ['Multi*R', 'Tower'], Ward: ['01'] } });
    expect(rows).toMatchObject([{ status: 'accepted' }, { cause: 'Ward is not "01"' }, { status: 'filtered' }]);
    expect(warnings).toEqual([expect.stringContaining('No row has "Tower"')]);
  });

  test('--default fills blanks and missing columns, and is recorded', async () => {
    const { rows } = await read(TEXT, { defaults: { sprinklers: 'partial', storeys: '3' }, group_by: ['ward'] });
    expect(rows.slice(0, 2)).toMatchObject([
      { building: { sprinklers: 'partial', storeys: 3 }, defaulted: ['sprinklers', 'storeys'], groups: ['01'] },
      { building: { sprinklers: 'none' }, defaulted: ['storeys'], groups: ['02'] },
    ]);
  });

  test('an empty --map leaves a column unread', async () => {
    expect((await read(withColumn('use', ['Hotel']), { map: { use: '' } })).buildings).toHaveLength(1);
  });

  test.each([
    [{ map: { floors: 'units' } }, 'Did you mean storeys?'],
    [{ map: { constructor: 'units' } }, 'there is no field "constructor"'],
    [{ map: { storeys: 'Height' } }, 'there is no column "Height". The columns are "id"'],
    [{ map: { storeys: 'units+Ward' } }, 'joins only texts'],
    [{ where: { Town: ['x'] } }, '--where: there is no column "Town"'],
    [{ where: { Kind: ['Tower'] } }, 'whose values include "Multifamily LR"'],
    [{ defaults: { storeys: '-2' } }, 'storeys must be from 1 to 200'],
    [{ defaults: { dwellings: '' } }, '--default dwellings'],
    [{ group_by: ['Town'] }, '--group-by: there is no column'],
  ])('%j is refused', async (options, message) => {
    await expect(read(TEXT, options)).rejects.toThrow(message);
  });
});
