import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import * as library from '../../../core/index.ts';

const {
  assessBuilding,
  assessPortfolio,
  bayes,
  faultTree,
  ignition,
  InputError,
  inspection,
  lopa,
  smoke,
  studyBuilding,
} = library;
const example = (file) => ({ file, text: readFileSync(`examples/${file}`, 'utf8') });
const block = { storeys: 12, dwellings: 96, sprinklers: 'none' };

it('exports these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'ModelError',
    'assessBuilding',
    'assessPortfolio',
    'bayes',
    'faultTree',
    'ignition',
    'inspection',
    'lopa',
    'smoke',
    'studyBuilding',
  ]);
});

it('gives a building the same result alone, in a portfolio and in a study', async () => {
  const { erl, erl_p95 } = assessBuilding(block, { seed: 3 });

  const { summary, files } = await assessPortfolio('id,storeys,dwellings,sprinklers\nA,12,96,none\nB,5,x,none\n', {
    seed: 3,
  });
  const [row] = Papa.parse(new TextDecoder().decode(files.get('buildings.csv')), {
    header: true,
    dynamicTyping: true,
  }).data;

  expect(summary).toMatchObject({ assessed: 1, rejected: 1 });
  expect(row).toMatchObject({ id: 'A', erl, erl_p95 });
  expect(studyBuilding({ building: block, seed: 3 }).result).toMatchObject({ erl, erl_p95 });
});

it('runs each method', () => {
  const room = {
    rooms: [{ id: 'flat', width_m: 5.5, length_m: 9, height_m: 2.6 }],
    vents: [{ from: 'flat', to: 'outside', width_m: 2, height_m: 1.2, sill_m: 0.9 }],
  };

  expect(ignition(8500)).toBeCloseTo(0.116, 3);
  expect(inspection({ findings: { p23: true, p24: true, p32: true } }).possibility).toBe(0.75);
  expect(lopa(parse(example('lopa/lighting.yaml').text)).frequency_per_year).toBeCloseTo(0.0126, 4);
  expect(faultTree([example('fault-trees/iron.yaml')], { missionTimeH: 1000 }).tops[0].probability).toBeCloseTo(
    1.75728e-5,
    9,
  );
  expect(bayes(example('settings/hoe-network.bif'), { deficient_maintenance: 'yes' }).sprinklers.fails).toBeCloseTo(
    0.12,
    12,
  );
  expect(smoke({ ...room, fire: { room: 'flat', peak_hrr_kW: 5000 } }).rooms.flat.fed_thermal_0p3_s / 242).toBeCloseTo(
    1,
    1,
  );
});

it.each([
  [() => assessBuilding({ dwellings: -1 }), /building: dwellings/],
  [() => assessBuilding(block, { settings: { parameters: { grows: 2 } } }), /settings.parameters.grows/],
  [() => ignition(Number.NaN), /floor area/],
  [() => smoke({ rooms: [] }), /smoke case/],
  [() => faultTree('top: a'), /files/],
  [() => studyBuilding({ building: { storeys: 3 } }), /no size/],
])('names bad input: %s', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
