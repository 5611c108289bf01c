import { join } from 'node:path';
import jStat from 'jstat';
import { messageOf } from '../../../core/common/errors.ts';
import type { SmokeCase } from '../../../core/methods/smoke/case.ts';
import type { RoomSeries } from '../../../core/methods/smoke/series.ts';
import { simulateSmoke } from '../../../core/methods/smoke/simulate.ts';
import type { Comparison } from '../comparison.ts';
import { randomBlock, randomLayout, randomTower } from './buildings.ts';
import {
  agreesWithCfast,
  BY_STOREY,
  casesInFolder,
  pairWithCfast,
  pairWithHalfSteps,
  type ReferenceCase,
  readTable,
  survivesHalving,
  type TimePair,
} from './reference.ts';
import { compareWithSteckler } from './steckler.ts';

const RANDOM_BUILDINGS = 10_000;
const RANDOM_TOWERS = 2000;
const HALVED_BUILDINGS = 300;
const MOST_MASS_ERROR = 1e-9;
const MOST_ENERGY_ERROR = 0.01;

const share = (part: number, whole: number): string => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;

function compareTimes(cases: ReferenceCase[], kind: string): Comparison[] {
  const pairs = cases.flatMap(pairWithCfast);
  const reached = pairs.filter(({ isReached }) => isReached);
  const atLandings = reached.filter(({ name }) => name.includes(BY_STOREY));
  const agreement = (name: string, chosen: TimePair[]): Comparison => {
    const agreeing = chosen.filter(agreesWithCfast).length;
    return {
      name,
      measured: share(agreeing, chosen.length),
      target: '90% or more',
      met: agreeing >= 0.9 * chosen.length,
    };
  };
  const median = jStat.median(reached.map(({ ours, other }) => ours / other));
  return [
    agreement(`Times within 15% or 15 s of CFAST's, ${cases.length} ${kind}`, pairs),
    agreement('  without those that neither model reaches', reached),
    ...(atLandings.length > 0 ? [agreement('  of which on landings', atLandings)] : []),
    {
      name: '  their median, ours / CFAST',
      measured: median.toFixed(3),
      target: '0.9 to 1.05',
      met: median >= 0.9 && median <= 1.05,
    },
    ...pairs
      .filter((pair) => !agreesWithCfast(pair))
      .map(({ name, ours, other }) => ({
        name: `  outside: ${name}`,
        measured: `${ours} s`,
        target: `CFAST: ${other} s`,
      })),
  ];
}

/** Each is compared where CFAST's has moved from its value at ignition by at least `least`. */
const SERIES: { name: string; quantity: keyof RoomSeries; least: number }[] = [
  { name: 'upper temperature rise', quantity: 'upper_C', least: 5 },
  { name: 'lower temperature rise', quantity: 'lower_C', least: 5 },
  { name: 'upper optical density', quantity: 'upper_od_per_m', least: 0.1 },
  { name: 'layer depth', quantity: 'interface_m', least: 0.1 },
];

function compareSeries(cases: ReferenceCase[], folder: string): Comparison[] {
  const runs = cases.map(({ id, input }) => ({
    rooms: Object.entries(simulateSmoke(input, { series: true }).series.rooms),
    rows: readTable(join(folder, `series/${id}.csv`)),
  }));
  return SERIES.map(({ name, quantity, least }) => {
    const ratios = runs.flatMap(({ rooms, rows }) =>
      rooms.flatMap(([room, { [quantity]: ours }]) => {
        const cfast = rows.map((row) => Number(row[`${room}_${quantity}`]));
        return cfast.flatMap((value, row) =>
          Math.abs(value - cfast[0]) < least ? [] : (ours[row] - ours[0]) / (value - cfast[0]),
        );
      }),
    );
    const close = ratios.filter((ratio) => Math.abs(ratio - 1) <= 0.15).length;
    const measured = `median ${jStat.median(ratios).toFixed(3)}; ${share(close, ratios.length)} within 15%`;
    return { name: `Series, ours / CFAST: ${name}`, measured, target: '' };
  });
}

function compareHalvedSteps(cases: ReferenceCase[], kind: string, building: (seed: number) => SmokeCase): Comparison[] {
  const reached = (label: string, input: SmokeCase): TimePair[] =>
    pairWithHalfSteps(label, input).filter(({ isReached }) => isReached);
  const inCases = cases.flatMap(({ id, input }) => reached(id, input));
  const inRandom = Array.from({ length: HALVED_BUILDINGS }, (_, seed) =>
    reached(`seed ${seed}`, building(seed)),
  ).flat();
  const steady = (pairs: TimePair[]): string => share(pairs.filter(survivesHalving).length, pairs.length);
  return [
    {
      name: 'Times that halved steps move by 2% or 2 s at most',
      measured: steady(inCases),
      target: 'all',
      met: inCases.every(survivesHalving),
    },
    {
      name: `  in ${HALVED_BUILDINGS} random ${kind}`,
      measured: steady(inRandom),
      target: 'all',
      met: inRandom.every(survivesHalving),
      aim: true,
    },
  ];
}

/** The model checks each layer's mass and temperature at every step, and counts its steps: any fault throws. */
function runRandomBuildings(count: number, kind: string, building: (seed: number) => SmokeCase): Comparison[] {
  const failures: string[] = [];
  let massError = 0;
  let energyError = 0;
  for (let seed = 0; seed < count; seed++) {
    try {
      const { balance } = simulateSmoke(building(seed));
      massError = Math.max(massError, Math.abs(balance.mass_error));
      energyError = Math.max(energyError, Math.abs(balance.energy_error));
    } catch (error) {
      failures.push(`seed ${seed}: ${messageOf(error)}`);
    }
  }
  const worst = (name: string, error: number, most: number): Comparison => ({
    name: `  their worst ${name} imbalance`,
    measured: error.toExponential(1),
    target: `under ${most.toExponential(0)}`,
    met: error < most,
  });
  return [
    {
      name: `Failed runs in ${count.toLocaleString('en')} random ${kind}`,
      measured: failures.length === 0 ? '0' : `${failures.length}, first ${failures[0]}`,
      target: '0',
      met: failures.length === 0,
    },
    worst('mass', massError, MOST_MASS_ERROR),
    worst('energy', energyError, MOST_ENERGY_ERROR),
  ];
}

export function validateSmoke(referenceFolder: string): Comparison[] {
  const [levelFolder, tallFolder] = ['zone-model', 'tall-stairs'].map((name) => join(referenceFolder, name));
  const level = casesInFolder(levelFolder);
  const tall = casesInFolder(tallFolder);
  return [
    ...compareTimes(level, 'cases'),
    ...compareSeries(level, levelFolder),
    ...compareWithSteckler(referenceFolder),
    ...compareHalvedSteps(level, 'blocks', randomBlock),
    ...runRandomBuildings(RANDOM_BUILDINGS, 'buildings', (seed) => (seed % 2 === 0 ? randomBlock : randomLayout)(seed)),
    ...compareTimes(tall, 'runs of tall stairs'),
    ...compareSeries(tall, tallFolder),
    ...compareHalvedSteps(tall, 'towers', randomTower),
    ...runRandomBuildings(RANDOM_TOWERS, 'towers', randomTower),
  ];
}
