import { sortShort } from '../../common/sorting.ts';
import type { ByRoute, DriverName, MeasureName } from '../../parameters/vocabulary.ts';
import { NO_ERRORS } from '../likelihood/protection.ts';
import type { BuildingResult, MeasureResult } from '../result.ts';
import { type Change, deathsIf, totalOf } from '../risk.ts';
import { type Makeup, PART, partOf } from '../sampling/makeup.ts';
import type { Subject } from '../subject.ts';

/** Smaller shares are not worth naming. */
const LEAST_SHARE = 0.005;

/** The weakness that a measure removes: where the register shows it, and where it only leaves it open. */
const WEAKNESSES: Partial<Record<MeasureName, [DriverName, DriverName]>> = {
  sprinklers: ['no_sprinklers', 'sprinklers_unconfirmed'],
  detection: ['no_detection', 'detection_unconfirmed'],
  warning: ['no_warning', 'warning_unconfirmed'],
  smoke_control: ['no_smoke_control', 'smoke_control_unconfirmed'],
  electrical_repairs: ['electrical_faults', 'electrical_faults'],
  replace_cladding: ['combustible_wall', 'wall_unconfirmed'],
  protect_stair: ['unprotected_stair', 'stair_unconfirmed'],
  clear_exit: ['hazard_at_exit', 'exit_unconfirmed'],
};

const newlyMaintained: Change = (protection) => {
  protection.wear = 1;
};
const faultless: Change = (protection) => {
  protection.wear = 0;
};
export const withoutErrors: Change = (protection) => {
  protection.errors = NO_ERRORS;
};
const withSecondStair: Change = (protection) => {
  protection.singleStair = 0;
};

/** Why a building's risk is what it is: the share of its deaths that would go with each weakness. */
export function rankDrivers(
  subject: Subject,
  byRoute: ByRoute<number>,
  measures: MeasureResult[],
  makeup: Makeup,
): BuildingResult['drivers'] {
  const { protection } = subject;
  const { building, residents } = subject.plan;
  const deaths = totalOf(byRoute);
  const drivers: BuildingResult['drivers'] = [];
  const add = (driver: DriverName, deathsLost: number): void => {
    if (deathsLost / deaths >= LEAST_SHARE) drivers.push({ driver, share: deathsLost / deaths });
  };

  for (const { measure, deaths_averted_per_year, unconfirmed } of measures) {
    const weakness = WEAKNESSES[measure];
    if (weakness) add(weakness[unconfirmed ? 1 : 0], deaths_averted_per_year);
  }
  const asNew = protection.wear === 1 ? deaths : deathsIf(subject, newlyMaintained);
  add('wear', deaths - asNew);
  add('system_faults', asNew - deathsIf(subject, faultless));
  add('human_error', deaths - deathsIf(subject, withoutErrors));
  add('open_doors', partOf(makeup, PART.doors));
  if (protection.singleStair > 0 && building.dwellings > building.buildings) {
    const lost = deaths - deathsIf(subject, withSecondStair);
    add(building.given.stairs === undefined ? 'stairs_unconfirmed' : 'single_stair', lost);
  }

  const onFireFloor = byRoute.flat + byRoute.floor;
  const indoors = onFireFloor + byRoute.stair;
  add('frail_residents', indoors * (1 - 1 / residents.frailty));
  add('deprivation', indoors * (1 - 1 / residents.deprivation));
  add('slow_response', onFireFloor * (1 - residents.usualRescue / residents.rescue));
  return sortShort(drivers, (first, second) => second.share - first.share);
}
