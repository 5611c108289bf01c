import { expect, test } from 'vitest';
import { read, withColumn } from './support.ts';

const _ = undefined;
const [SAFE, BURNS, WORST] = ['non_combustible', 'combustible', 'highly_combustible'];

test.each<[string, string, string[], unknown[]]>([
  ['wall', 'wall', ['Non-combustible', 'highly_combustible', 'ACM', 'Brick', 'unknown'], [SAFE, WORST, 'acm', SAFE, _]],
  [
    'wall',
    'ExternalWallMaterials',
    ['masonry,glass', 'masonry,hpl,render', 'metal-composite-panels', 'masonry,other', 'green-walls', 'timber'],
    [SAFE, 'hpl', 'acm', _, BURNS, 'timber'],
  ],
  [
    'wall',
    'Cladding system',
    ['MetalCompositePanelAcmCategory3', 'MetalCompositePanelMcmCategory2', 'ACM, category 1', 'ACM with PE core'],
    [WORST, BURNS, SAFE, WORST],
  ],
  [
    'wall',
    'Cladding type',
    ['HighPressureLaminateHpl', 'EticsRender', 'Render on EPS', 'Non-ACM', 'None', 'Brick, no ACM', 'ACM removed'],
    ['hpl', 'render', BURNS, 'clad', SAFE, SAFE, _],
  ],
  ['wall', 'Has cladding?', ['Yes', 'No'], ['clad', SAFE]],
  ['wall', 'ACM present', ['Y', 'N'], ['acm', _]],
  ['wall', 'ACM category', ['1', '2', 'Cat 3'], [SAFE, BURNS, WORST]],
  ['wall_share', 'Cladding coverage (%)', ['40', '100', '0,5'], [0.4, 1, 0.005]],
  ['wall_share', 'wall_share', ['6E-01', '1E+00', '0.0e0'], [0.6, 1, 0]],
  ['wall_share', 'wall_share', ['1', '1', '1', '3', '40'], [1, 1, 1, _, _]],
  ['access', 'k-복도유형', ['계단식', '복도식', '혼합식'], ['stair', 'corridor', _]],
  ['access', 'Deck access', ['yes', 'no'], ['open_deck', _]],
  ['stair_protection', 'Stair type', ['Pressurized', 'Protected', 'open'], ['pressurised', 'enclosed', 'open']],
  ['travel_distance_m', 'Travel distance (ft)', ['100'], [30.48]],
  ['aged_65_share', 'aged_65_share', ['0.25', '40%', '0,5', '1'], [0.25, 0.4, 0.5, 1]],
  ['aged_65_share', '% aged 65+', ['25', '1', '-4', '*'], [0.25, 0.01, _, _]],
  ['aged_65_share', 'PCT_AGE62PLUS', ['80', '-1'], [0.8, _]],
  ['aged_65_share', 'SENIOR DEVELOPMENT', ['EXCLUSIVELY', 'PARTIALLY'], [1, _]],
  ['aged_65_share', 'Residents aged 65+', ['25'], [_]],
  ['aged_65_share', '% under 65', ['25'], [_]],
  ['mobility_impaired_share', 'pct_disabled_all', ['12'], [0.12]],
  ['mobility_impaired_share', 'pct_disabled_lt62', ['12'], [_]],
  ['deprivation', 'deprivation', ['0.9', '0', '1'], [0.9, 0, 1]],
  ['deprivation', 'deprivation', ['0.55', '0.55', '1.1'], [0.55, 0.55, _]],
  ['deprivation', 'IMD decile', ['1', '10'], [0.95, 0.05]],
  ['deprivation', 'NZDep2018 decile', ['1', '10'], [0.05, 0.95]],
  ['deprivation', 'Deprivation quintile (5 = most deprived)', ['1', '5'], [0.1, 0.9]],
  ['deprivation', 'Deprivation quintile', ['1 - most deprived', '3'], [0.9, 0.5]],
  ['response_time_min', 'Response time', ['6.5', '5:30', '7 min'], [6.5, 5.5, 7]],
  ['response_time_min', 'Attendance time (seconds)', ['330'], [5.5]],
  [
    'evacuation',
    'StrategyEvacuateBuilding',
    ['temporary_simultaneous', 'StayPut', 'NotCaptured'],
    ['full', 'stay_put', _],
  ],
  ['detection', 'Smoke detector', ['yes'], [true]],
  ['detection', 'Smoke detectors', ['yes'], [true]],
  ['smoke_detector', 'smoke_detector', ['yes'], [true]],
])('%s from %s', async (field, column, cells, expected) => {
  const { buildings } = await read(withColumn(column, cells));
  expect(buildings.map((building) => building[field])).toEqual(expected);
});

test.each(['Deprivation decile', 'deprivation', 'IMD score'])(
  'the direction of %s is never guessed',
  async (column) => {
    const { buildings, warnings } = await read(withColumn(column, ['1', '4', '9']));
    expect(buildings.map(({ deprivation }) => deprivation)).toEqual([_, _, _]);
    expect(warnings.join()).toContain('which end is the most deprived');
  },
);

test('the worst layer of a wall counts, and a bare yes gives way to a material', async () => {
  const text = 'units,Has cladding,Wall material,Insulation type\n9,yes,render,eps_xps\n9,yes,brick,mineral wool';
  expect((await read(text)).buildings.map(({ wall }) => wall)).toEqual([BURNS, SAFE]);
});

test('an address also serves as the name, and the smaller area as the neighbourhood', async () => {
  const text = 'units,borough,zipcode,Address,no.,road\n9,Bronx,10465,1 Elm St,1,Elm Street';
  expect(await read(text)).toMatchObject({
    buildings: [{ name: '1 Elm St', address: '1 Elm St', neighbourhood: '10465' }],
    warnings: [],
  });
  expect((await read(text, { map: { address: 'no.+road' } })).buildings[0].address).toBe('1 Elm Street');
});

test('a column headed as percentages, with few values above 1, says how it was read', async () => {
  const { warnings } = await read(withColumn('% aged 65+', ['0.4', '0.5', '0.6', '1.5']));

  expect(warnings).toEqual([expect.stringContaining('has a few values above 1, and was read as percentages')]);
});
