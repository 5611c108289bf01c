import { join } from 'node:path';
import jStat from 'jstat';
import Papa from 'papaparse';
import { readText } from '../../cli/files/disk.ts';
import { createEngine, type Engine } from '../../core/building/engine.ts';
import { toStateChances } from '../../core/building/likelihood/subsets.ts';
import { SYSTEM_SETS } from '../../core/building/scenarios.ts';
import { formatNumber, sum } from '../../core/common/numbers.ts';
import { SYSTEMS, type System } from '../../core/parameters/vocabulary.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { designOf, layoutOf } from '../../core/study/design.ts';
import { BLOCKS, HOMES, HOUSE, homeFireFigures, OBSERVED, sprinklerReduction } from '../fit/home-fires.ts';
import {
  designErl,
  errorSurvival,
  type FittedSystem,
  hoeRises,
  riseOverThesisErls,
  SINGLE_SYSTEM_RISES,
  THESIS_BUILDINGS,
} from '../fit/thesis.ts';
import type { Comparison } from './comparison.ts';

/** Tan 2021, ch. 4 Table 8, for a fire in a flat. Case 5's floor time is its RSET less the other parts: 1110 is a misprint. */
const TABLE_8 = { flatS: [12, 19, 5, 12, 58, 18, 64], floorS: [57, 29, 22, 52, 110, 50, 120] };
const FIT_TOLERANCE = 0.02;

type TrialDesign = Record<System | 'case' | 'erl' | 'erl_with_hoe', number>;

const stateOf = (design: TrialDesign): number => sum(SYSTEMS.map((system, index) => design[system] << index));
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const medianFactor = (ours: number[], theirs: number[]): number =>
  jStat.median(ours.map((value, index) => Math.max(value / theirs[index], theirs[index] / value)));

function fittedFigure(name: string, ours: number, observed: number): Comparison {
  return {
    name: `Fitted: ${name}`,
    measured: formatNumber(ours),
    target: String(observed),
    met: Math.abs(ours / observed - 1) <= FIT_TOLERANCE,
  };
}

function expectedBasis(engine: Engine): Comparison[] {
  const ours = homeFireFigures(engine);
  const reduction = sprinklerReduction(HOMES, engine);
  return [
    fittedFigure('deaths in 1,000 fires, working alarm', ours.withAlarm, OBSERVED.withAlarm),
    fittedFigure('deaths in 1,000 fires, no working alarm', ours.withoutAlarm, OBSERVED.withoutAlarm),
    fittedFigure('share of fatal fires killing two or more', ours.multipleShare, OBSERVED.multipleShare),
    fittedFigure('share killing five or more', ours.fiveOrMoreShare, OBSERVED.fiveOrMoreShare),
    fittedFigure('share killing ten or more', ours.tenOrMoreShare, OBSERVED.tenOrMoreShare),
    {
      name: 'Held out: fewer deaths with sprinklers, all homes',
      measured: percent(reduction),
      target: '79 to 87%',
      met: reduction >= 0.79 && reduction <= 0.87,
      aim: true,
    },
    { name: '  in the house', measured: percent(sprinklerReduction([HOUSE], engine)), target: '' },
    { name: '  in the blocks of flats', measured: percent(sprinklerReduction(BLOCKS, engine)), target: '' },
  ];
}

function designBasis(designs: TrialDesign[], engine: Engine): Comparison[] {
  const ours = designs.map((design) =>
    designErl(
      THESIS_BUILDINGS[design.case - 1],
      SYSTEMS.filter((system) => design[system] === 1),
      engine,
    ),
  );
  const against = (label: string, mine: number[], theirs: number[]): Comparison[] => {
    // Over all the designs the systems set the order, so that one ERL for all seven buildings would score well.
    const ranks = Array.from({ length: SYSTEM_SETS }, (_, state) => {
      const within = (erls: number[]): number[] => erls.filter((_erl, index) => stateOf(designs[index]) === state);
      return jStat.spearmancoeff(within(mine), within(theirs));
    });
    const factor = medianFactor(mine, theirs);
    const ratio = jStat.median(mine.map((erl, index) => erl / theirs[index]));
    return [
      {
        name: `Design ERL ${label}: the seven buildings' rank correlation within a design`,
        measured: `${jStat.mean(ranks).toFixed(2)} (${Math.min(...ranks).toFixed(2)} to ${Math.max(...ranks).toFixed(2)})`,
        target: '',
      },
      {
        name: '  median factor either way',
        measured: factor.toFixed(2),
        target: 'within 3',
        met: factor <= 3,
        aim: true,
      },
      { name: '  median of ours over theirs', measured: ratio.toFixed(2), target: '' },
    ];
  };
  return [
    ...against(
      'without HOE',
      ours.map(({ withoutHoe }) => withoutHoe),
      designs.map(({ erl }) => erl),
    ),
    ...against(
      'with HOE',
      ours.map(({ withHoe }) => withHoe),
      designs.map(({ erl_with_hoe }) => erl_with_hoe),
    ),
  ];
}

/** With errors, the design with all four systems is a mixture of the sixteen without them. */
function allFourOverThesisErls(designs: TrialDesign[], engine: Engine): number {
  const left = toStateChances(errorSurvival(engine), SYSTEM_SETS);
  const rises = designs
    .filter((design) => stateOf(design) === SYSTEM_SETS - 1)
    .map(
      (full) =>
        sum(designs.filter((design) => design.case === full.case).map((design) => left[stateOf(design)] * design.erl)) /
          full.erl -
        1,
    );
  return jStat.mean(rises);
}

function humanError(designs: TrialDesign[], engine: Engine): Comparison[] {
  const rises = hoeRises(SYSTEMS, engine);
  const meanRise = jStat.mean(rises);
  return [
    ...(Object.entries(SINGLE_SYSTEM_RISES) as [FittedSystem, number][]).flatMap(([system, rise]) => [
      fittedFigure(`rise from HOE, ${system} alone, thesis's ERLs`, riseOverThesisErls(system, engine), rise),
      { name: '  over our ERLs', measured: formatNumber(jStat.mean(hoeRises([system], engine))), target: '' },
    ]),
    {
      name: 'Predicted: rise from HOE with all four systems',
      measured: `${percent(meanRise)} (${percent(Math.min(...rises))} to ${percent(Math.max(...rises))})`,
      target: '25 to 37%',
      met: meanRise >= 0.25 && meanRise <= 0.37,
      aim: true,
    },
    { name: "  over the thesis's own ERLs", measured: percent(allFourOverThesisErls(designs, engine)), target: '' },
  ];
}

function movementTimes(engine: Engine): Comparison[] {
  const movements = THESIS_BUILDINGS.map((building) => layoutOf(designOf(building, engine)).movement);
  const row = (name: string, ours: number[], theirs: number[]): Comparison => ({
    name,
    measured: `${ours.map(Math.round).join(' ')} (median factor ${medianFactor(ours, theirs).toFixed(2)})`,
    target: theirs.join(' '),
  });
  return [
    row(
      'Seconds to leave the flat, cases 1 to 7',
      movements.map(({ flatS }) => flatS),
      TABLE_8.flatS,
    ),
    row(
      'Seconds to leave the floor, all floors leaving',
      movements.map(({ clear }) => clear.corridorS),
      TABLE_8.floorS,
    ),
    row(
      'Seconds to leave the floor, it alone leaving',
      THESIS_BUILDINGS.map(
        (building) => layoutOf(designOf({ ...building, evacuation: 'stay_put' }, engine)).movement.clear.corridorS,
      ),
      TABLE_8.floorS,
    ),
  ];
}

export function validateLifeRisk(referenceFolder: string): Comparison[] {
  const engine = createEngine(resolveSettings(), 1);
  const text = readText(join(referenceFolder, 'published/thesis-trial-designs.csv'));
  const designs = Papa.parse<TrialDesign>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  return [
    ...expectedBasis(engine),
    ...designBasis(designs, engine),
    ...humanError(designs, engine),
    ...movementTimes(engine),
  ];
}
