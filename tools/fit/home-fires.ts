import { routeRisks, WholeCurve } from '../../core/building/curves.ts';
import type { Engine } from '../../core/building/engine.ts';
import type { BuildingInput } from '../../core/building/fields.ts';
import { NO_ERRORS, type Protection } from '../../core/building/likelihood/protection.ts';
import { routeDeaths, totalOf } from '../../core/building/risk.ts';
import { subjectOf } from '../../core/building/subject.ts';
import { sum } from '../../core/common/numbers.ts';

export interface Home {
  shareOfFires: number;
  building: BuildingInput;
}

// The homes behind the US statistics, assumed: about seven fires in ten are in houses, and one in forty in a high-rise.
export const HOUSE: Home = {
  shareOfFires: 0.7,
  building: { dwellings: 1, storeys: 2, floor_area_m2: 170, occupants: 2.6, sprinklers: 'none' },
};
export const BLOCKS: Home[] = [
  { shareOfFires: 0.12, building: { dwellings: 9, storeys: 3, sprinklers: 'none' } },
  { shareOfFires: 0.1, building: { dwellings: 24, storeys: 3, sprinklers: 'none' } },
  { shareOfFires: 0.055, building: { dwellings: 30, storeys: 5, sprinklers: 'none' } },
  { shareOfFires: 0.025, building: { dwellings: 150, storeys: 15, sprinklers: 'none' } },
];
export const HOMES = [HOUSE, ...BLOCKS];

/**
 * Deaths in 1,000 home fires (NFPA, 2007 to 2011), and the shares of fatal fires that kill two or more (the middle of
 * 5 to 13%), five or more (of 0.3 to 0.5%) and ten or more (1 of England's 1,804). A large household can give five
 * deaths and hardly ten, so the last figure is what parts the households' share from the stair's.
 */
export const OBSERVED = {
  withAlarm: 5.3,
  withoutAlarm: 11.8,
  multipleShare: 0.09,
  fiveOrMoreShare: 0.004,
  tenOrMoreShare: 0.00055,
};

/** England's polyethylene-clad towers had about 290 fires up to 2017, and one killed 50 or more. */
export const DISASTER_SHARE = 0.0035;
export const GRENFELL_LIKE: BuildingInput = {
  storeys: 24,
  dwellings: 129,
  stairs: 1,
  sprinklers: 'none',
  warning: false,
  evacuation: 'stay_put',
  wall: 'highly_combustible',
};

/** For each fire in the homes: the mean deaths, and the chance of so many or more. */
export function perFire(
  homes: Home[],
  engine: Engine,
  change: Partial<Protection> = {},
): { deaths: number; orMore(deaths: number): number } {
  const allShares = sum(homes.map(({ shareOfFires }) => shareOfFires));
  const each = homes.map(({ shareOfFires, building }) => {
    const subject = subjectOf(building, engine);
    const protection = { ...subject.protection, ...change };
    const deaths = routeDeaths(subject, protection);
    const curve = new WholeCurve(routeRisks(subject, deaths, protection).curves);
    return { weight: shareOfFires / allShares / subject.firesPerYear, deaths: totalOf(deaths), curve };
  });
  return {
    deaths: sum(each.map(({ weight, deaths }) => weight * deaths)),
    orMore: (deaths) => sum(each.map(({ weight, curve }) => weight * curve.at(deaths - 1))),
  };
}

/** Our figures for what OBSERVED holds. */
export function homeFireFigures(engine: Engine): typeof OBSERVED {
  // The statistics sort fires by whether the alarm worked, so here a fitted one never fails.
  const perThousand = (detection: number): number =>
    1000 * perFire(HOMES, engine, { detection, wear: 0, errors: NO_ERRORS }).deaths;
  const { orMore } = perFire(HOMES, engine);
  return {
    withAlarm: perThousand(1),
    withoutAlarm: perThousand(0),
    multipleShare: orMore(2) / orMore(1),
    fiveOrMoreShare: orMore(5) / orMore(1),
    tenOrMoreShare: orMore(10) / orMore(1),
  };
}

export function disasterShare(engine: Engine): number {
  return perFire([{ shareOfFires: 1, building: GRENFELL_LIKE }], engine).orMore(50);
}

/** The share of deaths that go when sprinklers are fitted, with all their chances of failing. */
export function sprinklerReduction(homes: Home[], engine: Engine): number {
  return (
    1 - perFire(homes, engine, { flatSprinklers: 1, corridorSprinklers: 1 }).deaths / perFire(homes, engine).deaths
  );
}
