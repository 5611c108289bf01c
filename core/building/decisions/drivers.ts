import type { DriverName, System } from '../../parameters/vocabulary.ts';
import { NO_ERRORS } from '../likelihood/protection.ts';
import type { BuildingResult, MeasureResult } from '../result.ts';
import { deathsPerYear, deathsWithStairs, type Subject } from '../subject.ts';

/** Smaller shares are not worth naming. */
const LEAST_SHARE = 0.005;

const MISSING: Record<System, { known: DriverName; unconfirmed: DriverName }> = {
  sprinklers: { known: 'no_sprinklers', unconfirmed: 'sprinklers_unconfirmed' },
  detection: { known: 'no_detection', unconfirmed: 'detection_unconfirmed' },
  warning: { known: 'no_warning', unconfirmed: 'warning_unconfirmed' },
  smoke_control: { known: 'no_smoke_control', unconfirmed: 'smoke_control_unconfirmed' },
};

/** Why a building's risk is what it is: the share of its deaths that would go with each weakness. */
export function rankDrivers(subject: Subject, deaths: number, measures: MeasureResult[]): BuildingResult['drivers'] {
  const { building, protection } = subject;
  const drivers: BuildingResult['drivers'] = [];
  const add = (driver: DriverName, deathsLost: number): void => {
    if (deathsLost / deaths >= LEAST_SHARE) drivers.push({ driver, share: deathsLost / deaths });
  };

  for (const { measure, deaths_averted_per_year } of measures) {
    if (measure === 'electrical_repairs') add('electrical_faults', deaths_averted_per_year);
    if (!(measure in MISSING)) continue;
    const given = building.given[measure as System];
    add(
      MISSING[measure as System][given === undefined || given === 'yes' ? 'unconfirmed' : 'known'],
      deaths_averted_per_year,
    );
  }
  const asNew = protection.wear === 1 ? deaths : deathsPerYear(subject, { ...protection, wear: 1 });
  add('wear', deaths - asNew);
  add('system_faults', asNew - deathsPerYear(subject, { ...protection, wear: 0 }));
  add('human_error', deaths - deathsPerYear(subject, { ...protection, errors: NO_ERRORS }));
  add('open_doors', deaths - deathsPerYear(subject, { ...protection, doorFactor: 0 }));
  if (building.stairs === 1) add('single_stair', deaths - deathsWithStairs(subject, 2));
  return drivers.sort((first, second) => second.share - first.share);
}
