import type { Engine } from '../../core/building/engine.ts';
import type { BuildingInput } from '../../core/building/fields.ts';
import { meanSurvival } from '../../core/building/likelihood/hoe.ts';
import { NO_ERRORS } from '../../core/building/likelihood/protection.ts';
import { deathsPerYear } from '../../core/building/risk.ts';
import { onDesignBasis, subjectOf } from '../../core/building/subject.ts';
import { sum } from '../../core/common/numbers.ts';
import { SYSTEMS, type System } from '../../core/parameters/vocabulary.ts';

/** Tan 2021, ch. 4 Table 3: storeys, area, flats and people on a floor, stairs and their width. */
const TABLE_3 = [
  [21, 1099, 15, 54, 2, 1.2],
  [20, 505, 4, 24, 1, 1],
  [38, 324, 8, 32, 2, 1],
  [21, 1343, 20, 58, 2, 1.5],
  [18, 618, 8, 22, 2, 1.5],
  [20, 556, 6, 18, 1, 1.5],
  [24, 476, 6, 24, 1, 1],
];

export const THESIS_BUILDINGS: BuildingInput[] = TABLE_3.map(
  ([storeys, areaM2, flats, people, stairs, stair_width_m]) => ({
    storeys,
    floor_area_m2: storeys * areaM2,
    dwellings: storeys * flats,
    occupants: storeys * people,
    stairs,
    stair_width_m,
  }),
);

/** A trial design's ERL on the design basis. */
export function designErl(
  building: BuildingInput,
  systems: readonly System[],
  engine: Engine,
): { withHoe: number; withoutHoe: number } {
  const design: BuildingInput = {
    ...building,
    sprinklers: systems.includes('sprinklers') ? 'full' : 'none',
    detection: systems.includes('detection'),
    warning: systems.includes('warning'),
    smoke_control: systems.includes('smoke_control'),
  };
  const subject = onDesignBasis(subjectOf(design, engine));
  const { occupants } = subject.plan.building;
  return {
    withHoe: deathsPerYear(subject) / occupants,
    withoutHoe: deathsPerYear(subject, { ...subject.protection, errors: NO_ERRORS }) / occupants,
  };
}

/** The share by which errors raise the ERL, in each of the seven buildings. */
export function hoeRises(systems: readonly System[], engine: Engine): number[] {
  return THESIS_BUILDINGS.map((building) => {
    const { withHoe, withoutHoe } = designErl(building, systems, engine);
    return withHoe / withoutHoe - 1;
  });
}

/** The mean rise with each system alone, in ch. 4 Table 10. The three error scales are fitted to these. */
export const SINGLE_SYSTEM_RISES = { sprinklers: 0.2, warning: 0.1, smoke_control: 0.11 } as const;
export type FittedSystem = keyof typeof SINGLE_SYSTEM_RISES;

/** Table 10's ERLs without HOE in the seven buildings: with no system, and with one alone. */
const TABLE_10 = {
  none: [1.68e-3, 1.23e-3, 1.82e-3, 2.27e-3, 1.04e-3, 1.77e-3, 8.38e-3],
  sprinklers: [6.56e-5, 6.03e-5, 7.92e-5, 9.41e-5, 9.58e-6, 7.77e-5, 3.31e-4],
  warning: [5.8e-4, 4.18e-4, 6.86e-4, 7.83e-4, 3.98e-4, 6.16e-4, 3.44e-3],
  smoke_control: [6.12e-4, 6.15e-4, 8.11e-4, 8.85e-4, 4.56e-4, 7.58e-4, 4.12e-3],
};

/** For each set of systems, the chance that errors put none of them out of action. */
export function errorSurvival({ hoe }: Engine): Float64Array {
  return meanSurvival(
    hoe,
    hoe.errors.map(({ prior }) => prior),
  );
}

/**
 * The mean rise when our network is laid over the thesis's own ERLs: a system lost to error leaves the building with
 * none. Fitting this way keeps the differences between its smoke results and ours out of the error probabilities.
 */
export function riseOverThesisErls(system: FittedSystem, engine: Engine): number {
  const lost = 1 - errorSurvival(engine)[1 << SYSTEMS.indexOf(system)];
  return sum(TABLE_10[system].map((erl, index) => lost * (TABLE_10.none[index] / erl - 1))) / TABLE_10.none.length;
}
