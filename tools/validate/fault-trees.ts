import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../cli/files/disk.ts';
import { InputError } from '../../core/common/errors.ts';
import { analyseFaultTrees, type TopResult } from '../../core/methods/fault-tree/analyse.ts';
import { readFaultTrees } from '../../core/methods/fault-tree/read/read-model.ts';
import { applianceTree } from '../../core/parameters/appliance-trees.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import type { Comparison } from './comparison.ts';

const TOLERANCE = 1e-5;
const LIMIT_S = 60;
const LIMIT_MB = 2048;

/** Our name for each of the reference's factors. */
const FACTORS = {
  probability: 'probability',
  MIF: 'birnbaum',
  CIF: 'criticality',
  DIF: 'fussell_vesely',
  RAW: 'raw',
  RRW: 'rrw',
} as const;

const HONG_AT_1000_H = { iron: '1.76e-5', heater: '8.81e-5' } as const;

interface Expected {
  file: string;
  topEvent: string;
  initiatingEvent?: string;
  missionTimeHours: number;
  probability: number;
  minimalCutSets: number | null;
  importance?: Record<string, Record<keyof typeof FACTORS, number | null>>;
}

interface Difference {
  subject: string;
  relative: number;
}

function difference(subject: string, ours: number | null | undefined, theirs: number | null): Difference {
  if (ours === theirs) return { subject, relative: 0 };
  return { subject, relative: typeof ours === 'number' && theirs ? Math.abs(ours / theirs - 1) : Infinity };
}

function comparison(name: string, differences: Difference[], tolerance: number): Comparison {
  const missed = differences.filter(({ relative }) => !(relative <= tolerance));
  const worst = Math.max(...differences.map(({ relative }) => relative));
  const detail = missed.length > 0 ? `; missed ${missed[0].subject}` : `; worst ${worst.toExponential(1)}`;
  return {
    name,
    measured: `${differences.length - missed.length} of ${differences.length}${worst > 0 ? detail : ''}`,
    target: tolerance > 0 ? `all within ${tolerance.toExponential()}` : 'all equal',
    met: differences.length > 0 && missed.length === 0,
  };
}

function solve(folder: string, expected: Expected): TopResult {
  const model = readFaultTrees([{ file: expected.file, text: readText(join(folder, expected.file)) }]);
  return analyseFaultTrees(model, {
    top: expected.topEvent,
    initiatingEvent: expected.initiatingEvent,
    missionTimeH: expected.missionTimeHours,
    cutSets: expected.minimalCutSets !== null,
    importance: expected.importance !== undefined,
  }).tops[0];
}

function importanceDifferences(expected: Expected, ours: TopResult): Difference[] {
  return Object.entries(expected.importance ?? {}).flatMap(([event, factors]) =>
    (Object.keys(FACTORS) as (keyof typeof FACTORS)[]).map((factor) =>
      difference(`${expected.file} ${event} ${factor}`, ours.importance?.[event]?.[FACTORS[factor]], factors[factor]),
    ),
  );
}

function appliances(): Comparison[] {
  return (['iron', 'heater'] as const).map((name) => {
    const model = readFaultTrees([applianceTree(name, resolveSettings().parameters)]);
    const [{ rare_event_approximation: sum = Number.NaN }] = analyseFaultTrees(model, { cutSets: true }).tops;
    return {
      name: `The ${name}: sum of cut sets at 1,000 h`,
      measured: sum.toExponential(5),
      target: `${HONG_AT_1000_H[name]} (Hong 2008)`,
      met: sum.toExponential(2) === HONG_AT_1000_H[name],
    };
  });
}

/** The memory is the whole process's peak, so it can only overstate. */
function beyondTheLimit(file: string): Comparison {
  const before = process.cpuUsage();
  let outcome = 'solved';
  try {
    analyseFaultTrees(readFaultTrees([{ file, text: readText(file) }]));
  } catch (error) {
    if (!(error instanceof InputError && /limit of .* nodes/.test(error.message))) throw error;
    outcome = 'refused at the node limit';
  }
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  return {
    name: 'nus9601',
    measured: `${outcome} in ${seconds.toFixed(0)} s of CPU and ${megabytes.toFixed(0)} MB`,
    target: `solved or refused within ${LIMIT_S} s and 2 GB`,
    met: seconds <= LIMIT_S && megabytes <= LIMIT_MB,
  };
}

export function validateFaultTrees(referenceFolder: string): Comparison[] {
  const folder = join(referenceFolder, 'fault-trees');
  const cases = (JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')) as Expected[]).map((expected) => ({
    expected,
    ours: solve(folder, expected),
  }));
  const probabilities = cases.map(({ expected, ours }) =>
    difference(`${expected.file} ${expected.topEvent}`, ours.probability, expected.probability),
  );
  const counts = cases
    .filter(({ expected }) => expected.minimalCutSets !== null)
    .map(({ expected, ours }) => difference(expected.file, ours.cut_set_count, expected.minimalCutSets));
  const factors = cases.flatMap(({ expected, ours }) => importanceDifferences(expected, ours));
  return [
    comparison('Probabilities of gates and sequences', probabilities, TOLERANCE),
    comparison('Minimal cut set counts', counts, 0),
    comparison('Importance factors', factors, TOLERANCE),
    ...appliances(),
    beyondTheLimit(join(folder, 'beyond-cap', 'nus9601.xml')),
  ];
}
