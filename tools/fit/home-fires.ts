import type { Engine } from '../../core/building/engine.ts';
import type { BuildingInput } from '../../core/building/fields.ts';
import { NO_ERRORS, type Protection } from '../../core/building/likelihood/protection.ts';
import { fnCurves } from '../../core/building/risk.ts';
import { planFor, subjectOf } from '../../core/building/subject.ts';
import { sum } from '../../core/common/numbers.ts';

export interface Home {
  shareOfFires: number;
  building: BuildingInput;
}

/** The homes behind the US statistics, assumed: about seven fires in ten are in houses. */
export const HOUSE: Home = {
  shareOfFires: 0.7,
  building: { dwellings: 1, storeys: 2, floor_area_m2: 170, occupants: 2.6, sprinklers: 'none' },
};
export const BLOCK: Home = { shareOfFires: 0.3, building: { dwellings: 24, storeys: 3, sprinklers: 'none' } };

/** Deaths in 1,000 home fires (NFPA, 2007 to 2011), and the middle of the 5 to 13% of fatal fires that kill two or more. */
export const OBSERVED = { withAlarm: 5.3, withoutAlarm: 11.8, multipleShare: 0.09 };

/** Entry i is the chance that a fire in one of the homes kills i + 1 or more. */
function exceedance(homes: Home[], engine: Engine, change: Partial<Protection>): number[] {
  const total: number[] = [];
  const allShares = sum(homes.map(({ shareOfFires }) => shareOfFires));
  for (const { shareOfFires, building } of homes) {
    const { consequences, protection } = subjectOf(planFor(building, engine), engine);
    const growing = (shareOfFires / allShares) * engine.settings.parameters.grows;
    fnCurves(consequences, engine.setChances({ ...protection, ...change }), growing).all.forEach((chance, index) => {
      total[index] = (total[index] ?? 0) + chance;
    });
  }
  return total;
}

/** Our figures for what OBSERVED holds. */
export function homeFireFigures(engine: Engine): typeof OBSERVED {
  const homes = [HOUSE, BLOCK];
  // The statistics sort fires by whether the alarm worked, so here a fitted one never fails.
  const perThousand = (detection: number): number =>
    1000 * sum(exceedance(homes, engine, { detection, wear: 0, errors: NO_ERRORS }));
  const [fatal, multiple] = exceedance(homes, engine, {});
  return { withAlarm: perThousand(1), withoutAlarm: perThousand(0), multipleShare: multiple / fatal };
}

/** The share of deaths that go when sprinklers are fitted, with all their chances of failing. */
export function sprinklerReduction(homes: Home[], engine: Engine): number {
  return (
    1 -
    sum(exceedance(homes, engine, { flatSprinklers: 1, corridorSprinklers: 1 })) / sum(exceedance(homes, engine, {}))
  );
}
