import { join } from 'node:path';
import jStat from 'jstat';
import type { SmokeCase } from '../../../core/methods/smoke/case.ts';
import { smokeCase } from '../../../core/methods/smoke/case-checks.ts';
import { simulateSmoke } from '../../../core/methods/smoke/simulate.ts';
import type { Comparison } from '../comparison.ts';
import { inScratchFolder, runCfast } from './cfast.ts';
import { readTable } from './reference.ts';

const ALLOWANCE = 0.05;

type Experiment = Record<string, string>;
/** The upper layer's temperature, °C, and the interface's height, m, after 1,800 s. */
type Layering = [temperature: number, interfaceHeight: number];

/** What CFAST 7.7.7 gives for `caseOf` each test. With CFAST_PROGRAM set, they are computed afresh. */
const CFAST_RESULTS: Record<string, Layering> = {
  '11': [142.2, 0.966],
  '12': [124, 1.076],
  '13': [117.8, 1.147],
  '14': [120.3, 1.204],
  '17': [105, 1.288],
  '19': [83.6, 1.209],
  '20': [170.4, 1.187],
  '22': [127.3, 1.172],
  '30': [141.8, 1.044],
  '41': [183.9, 0.471],
  '710': [99.7, 1.202],
  '810': [100.9, 1.203],
};

/** NIST's own description of the room and the methane burner, from CFAST's validation suite. */
function caseOf(test: Experiment): SmokeCase {
  const figure = (column: string): number => Number(test[column]);
  return smokeCase.parse({
    duration_s: 1800,
    ambient: { temperature_C: figure('ambient_C') },
    materials: { board: { thickness_m: 0.013, conductivity_W_mK: 1, density_kg_m3: 200, specific_heat_J_kgK: 1000 } },
    rooms: [
      {
        id: 'room',
        width_m: figure('room_width_m'),
        length_m: figure('room_length_m'),
        height_m: figure('room_height_m'),
        surfaces: { ceiling: 'board', walls: 'board', floor: 'board' },
      },
    ],
    vents: [
      {
        from: 'room',
        to: 'outside',
        width_m: figure('vent_width_m'),
        height_m: figure('vent_height_m'),
        sill_m: figure('vent_sill_m'),
      },
    ],
    fire: {
      room: 'room',
      x_m: figure('burner_x_m'),
      y_m: figure('burner_y_m'),
      base_height_m: figure('burner_height_m'),
      alpha_kW_s2: 100,
      peak_hrr_kW: figure('hrr_kW'),
      hrr_per_area_kW_m2: 10_000,
      min_area_m2: figure('burner_diameter_m') * figure('burner_diameter_m'),
      formula: { C: 1, H: 4 },
      heat_of_combustion_kJ_kg: 50_000,
      radiative_fraction: 0.2,
      soot_yield_kg_kg: 0,
      co_yield_kg_kg: 0,
    },
  });
}

function ourLayering(test: Experiment): Layering {
  const { upper_C, interface_m } = simulateSmoke(caseOf(test), { series: true }).series.rooms.room;
  return [upper_C[upper_C.length - 1], interface_m[interface_m.length - 1]];
}

function cfastLayerings(tests: Experiment[]): Layering[] {
  const program = process.env.CFAST_PROGRAM;
  if (!program) return tests.map(({ test }) => CFAST_RESULTS[test]);
  return inScratchFolder((folder) =>
    tests.map((test): Layering => {
      const { last } = runCfast(program, folder, `steckler-${test.test}`, caseOf(test));
      return [Number(last.get('ULT_1')), Number(last.get('HGT_1'))];
    }),
  );
}

/** Model over measurement. */
const RATIOS: Record<string, (model: Layering, test: Experiment) => number> = {
  'upper temperature rise': ([temperature], { upper_temperature_C, ambient_C }) =>
    (temperature - Number(ambient_C)) / (Number(upper_temperature_C) - Number(ambient_C)),
  'layer depth': ([, height], { room_height_m, interface_height_m }) =>
    (Number(room_height_m) - height) / (Number(room_height_m) - Number(interface_height_m)),
};

/** Steckler, Quintiere and Rinkinen's (1982) steady fires in the middle of a room, for both models alike. */
export function compareWithSteckler(referenceFolder: string): Comparison[] {
  const tests = readTable(join(referenceFolder, 'zone-model/steckler.csv')).filter(
    (test) => test.burner_position === 'centre',
  );
  const models = [tests.map(ourLayering), cfastLayerings(tests)];
  return Object.entries(RATIOS).flatMap(([quantity, ratio]) => {
    const [ours, cfast] = models.map((layerings) => layerings.map((layering, index) => ratio(layering, tests[index])));
    const [ourBias, cfastBias] = [jStat.mean(ours), jStat.mean(cfast)];
    const [ourScatter, cfastScatter] = [jStat.stdev(ours, true), jStat.stdev(cfast, true)];
    return [
      {
        name: `Steckler, ${tests.length} centre fires: ${quantity}, model / measured`,
        measured: ourBias.toFixed(3),
        target: `as near 1 as CFAST's ${cfastBias.toFixed(3)}, to ${ALLOWANCE}`,
        met: Math.abs(ourBias - 1) <= Math.abs(cfastBias - 1) + ALLOWANCE,
      },
      {
        name: '  its standard deviation',
        measured: ourScatter.toFixed(3),
        target: `as small as CFAST's ${cfastScatter.toFixed(3)}, to ${ALLOWANCE}`,
        met: ourScatter <= cfastScatter + ALLOWANCE,
      },
    ];
  });
}
