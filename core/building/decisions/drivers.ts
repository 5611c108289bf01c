import { NO_ERRORS } from '../likelihood/protection.ts';
import type { BuildingResult, MeasureResult } from '../result.ts';
import { deathsPerYear, deathsWithStairs, type Subject } from '../subject.ts';
import { type DriverName, SYSTEMS } from '../vocabulary.ts';

/** Smaller shares are not worth naming. */
const LEAST_SHARE = 0.005;

/** Why a building's risk is what it is: the share of its deaths that would go with each weakness. */
export function rankDrivers(subject: Subject, deaths: number, measures: MeasureResult[]): BuildingResult['drivers'] {
  const { building, protection } = subject;
  const averted = (name: MeasureResult['measure']): number =>
    measures.find(({ measure }) => measure === name)?.deaths_averted_per_year ?? 0;
  const asNew = deathsPerYear(subject, { ...protection, wear: 1 });

  const lost: [DriverName, number][] = [
    ...SYSTEMS.map((system): [DriverName, number] => {
      const given = building.given[system];
      return [given === undefined || given === 'yes' ? `${system}_unconfirmed` : `no_${system}`, averted(system)];
    }),
    ['system_faults', asNew - deathsPerYear(subject, { ...protection, wear: 0 })],
    ['wear', deaths - asNew],
    ['human_error', deaths - deathsPerYear(subject, { ...protection, errors: NO_ERRORS })],
    ['open_doors', deaths - deathsPerYear(subject, { ...protection, doorFactor: 0 })],
    ['single_stair', building.stairs === 1 ? deaths - deathsWithStairs(subject, 2) : 0],
    ['electrical_faults', averted('electrical_repairs')],
  ];
  return lost
    .map(([driver, deathsLost]) => ({ driver, share: deathsLost / deaths }))
    .filter(({ share }) => share >= LEAST_SHARE)
    .sort((first, second) => second.share - first.share);
}
