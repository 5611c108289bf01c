import { WholeCurve } from '../building/curves.ts';
import type { BuildingInput } from '../building/fields.ts';
import { ERROR_QUESTIONS, type ErrorName } from '../building/likelihood/hoe-network.ts';
import { sum } from '../common/numbers.ts';
import { STAIR_PROTECTIONS, WALL_CLASSES } from '../parameters/vocabulary.ts';
import { curvesOf, type Design, designOf, type Risk, riskOf, withProtection } from './design.ts';
import type { ByBasis } from './vocabulary.ts';

const WEAR_READINGS = 100;

export interface VariationResult extends ByBasis<Risk> {
  variation: string;
  option: string;
  caution?: string;
  /** On the expected basis, in one building. */
  ten_or_more_per_year: number;
}

interface Variation {
  options: Record<string, Design>;
  caution?: string;
}

function variationsOf(design: Design, years: number): Record<string, Variation> {
  const { engine, building } = design;
  const changed = (fields: BuildingInput): Design => designOf({ ...building.given, ...fields }, engine);
  const settling = (error: ErrorName, absent: string, present: string): Variation => ({
    options: {
      [absent]: changed({ [ERROR_QUESTIONS[error]]: true }),
      [present]: changed({ [ERROR_QUESTIONS[error]]: false }),
    },
    caution: engine.hoe.errors.some(({ name }) => name === error)
      ? undefined
      : `Your network has no error named ${error}, so this changes nothing.`,
  });
  // At the mean wear between two overhauls.
  const overhauledEvery = (interval: number): Design => {
    const readings = Array.from({ length: WEAR_READINGS }, (_, step) =>
      engine.neglectAt(((step + 0.5) * interval) / WEAR_READINGS),
    );
    return withProtection(design, { wear: sum(readings) / WEAR_READINGS });
  };

  return {
    stairs: {
      options: { one_stair: changed({ stairs: 1 }), two_stairs: changed({ stairs: 2 }) },
    },
    smoke_management: {
      options: { smoke_control: changed({ smoke_control: true }), no_smoke_control: changed({ smoke_control: false }) },
    },
    drills: settling('not_complying_with_instructions', 'regular_drills', 'no_drills'),
    maintenance_interval: {
      options: { every_year: overhauledEvery(1), every_two_years: overhauledEvery(2), never: overhauledEvery(years) },
    },
    training: settling('deficient_training', 'trained_staff', 'untrained_staff'),
    evacuation: {
      options: { total_evacuation: changed({ evacuation: 'full' }), stay_put: changed({ evacuation: 'stay_put' }) },
      caution:
        'Staying put keeps people out of a smoke-filled stair, and leaves them in the way of a burning wall. Only the expected basis counts either.',
    },
    wall: { options: Object.fromEntries(WALL_CLASSES.map((wall) => [wall, changed({ wall })])) },
    stair_protection: {
      options: Object.fromEntries(STAIR_PROTECTIONS.map((kind) => [kind, changed({ stair_protection: kind })])),
    },
  };
}

/** Tan 2021, ch. 3 Table 2, with the wall and the stair added: one choice at a time, with the rest of the building as given. */
export function variationResults(design: Design, years: number): VariationResult[] {
  return Object.entries(variationsOf(design, years)).flatMap(([variation, { options, caution }]) =>
    Object.entries(options).map(([option, varied]) => ({
      variation,
      option,
      ...riskOf(varied),
      caution,
      ten_or_more_per_year: new WholeCurve(curvesOf(varied, 'expected')).at(9),
    })),
  );
}
