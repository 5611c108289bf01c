import { doorFactor, evidenceOf, type Protection, sprinklerCover } from '../likelihood/protection.ts';
import { deathsPerYear, deathsWithStairs, type Subject } from '../subject.ts';

/** For each field that the register leaves open: deaths a year at its worst value less those at its best. */
export function missingFieldSwings(subject: Subject, deaths: number): Record<string, number> {
  const { given } = subject.building;
  const { hoe, decline, settings } = subject.engine;
  const { parameters } = settings;
  const swings: Record<string, number> = {};
  const between = (worst: Partial<Protection>, best: Partial<Protection>): number =>
    Math.max(
      0,
      deathsPerYear(subject, { ...subject.protection, ...worst }) -
        deathsPerYear(subject, { ...subject.protection, ...best }),
    );

  if (given.sprinklers === undefined || given.sprinklers === 'yes') {
    swings.sprinklers = between(
      sprinklerCover(given.sprinklers ? 'partial' : 'none', parameters),
      sprinklerCover('full', parameters),
    );
  }
  if (given.detection === undefined) swings.detection = between({ detection: 0 }, { detection: 1 });
  if (given.warning === undefined) swings.warning = between({ warning: 0 }, { warning: 1 });
  if (given.smoke_control === undefined) swings.smoke_control = between({ smokeControl: 0 }, { smokeControl: 1 });
  if (given.door_closers === undefined) {
    swings.door_closers = between(
      { doorFactor: doorFactor(false, parameters) },
      { doorFactor: doorFactor(true, parameters) },
    );
  }
  if (given.organisation === undefined) {
    swings.organisation = between(
      { errors: evidenceOf(given, 'low', hoe) },
      { errors: evidenceOf(given, 'high', hoe) },
    );
  }
  if (given.years_since_maintenance === undefined)
    swings.years_since_maintenance = between({ wear: decline[decline.length - 1] }, { wear: 1 });
  if (given.stairs === undefined)
    swings.stairs = Math.max(0, deathsWithStairs(subject, 1) - deathsWithStairs(subject, 2));
  // Fires go nearly in proportion to the area, and deaths in each to the head count.
  for (const field of ['floor_area_m2', 'occupants'] as const) {
    if (given[field] === undefined) swings[field] = 2 * parameters.size_spread * deaths;
  }
  return swings;
}
