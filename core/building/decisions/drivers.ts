import type { ByRoute, DriverName, MeasureName } from '../../parameters/vocabulary.ts';
import { NO_ERRORS } from '../likelihood/protection.ts';
import type { BuildingResult, MeasureResult } from '../result.ts';
import { deathsPerYear, routeDeaths, totalOf } from '../risk.ts';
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

/** Why a building's risk is what it is: the share of its deaths that would go with each weakness. */
export function rankDrivers(
  subject: Subject,
  byRoute: ByRoute<number>,
  measures: MeasureResult[],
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
  const asNew = protection.wear === 1 ? deaths : deathsPerYear(subject, { ...protection, wear: 1 });
  add('wear', deaths - asNew);
  add('system_faults', asNew - deathsPerYear(subject, { ...protection, wear: 0 }));
  add('human_error', deaths - deathsPerYear(subject, { ...protection, errors: NO_ERRORS }));
  add('open_doors', deaths - totalOf(routeDeaths(subject, protection, 0)));
  if (protection.singleStair > 0 && building.dwellings > building.buildings) {
    const lost = deaths - deathsPerYear(subject, { ...protection, singleStair: 0 });
    add(building.given.stairs === undefined ? 'stairs_unconfirmed' : 'single_stair', lost);
  }

  const onFireFloor = byRoute.flat + byRoute.floor;
  const indoors = onFireFloor + byRoute.stair;
  add('frail_residents', indoors * (1 - 1 / residents.frailty));
  add('deprivation', indoors * (1 - 1 / residents.deprivation));
  add('slow_response', onFireFloor * (1 - residents.usualRescue / residents.rescue));
  return drivers.sort((first, second) => second.share - first.share);
}
