import { doorFactor, evidenceOf, type Protection, sprinklerCover } from '../likelihood/protection.ts';
import { deathsPerYear, deathsWithStairs, type Subject } from '../subject.ts';

/** For each field that the register leaves open: deaths a year at its worst value less those at its best. */
export function missingFieldSwings(subject: Subject, deaths: number): Record<string, number> {
  const { given } = subject.building;
  const { hoe, decline, settings } = subject.engine;
  const { parameters } = settings;
  const swings: Record<string, number> = {};
  const { protection } = subject;
  const between = (worst: Protection, best: Protection): number =>
    Math.max(0, deathsPerYear(subject, worst) - deathsPerYear(subject, best));

  if (given.sprinklers === undefined || given.sprinklers === 'yes') {
    swings.sprinklers = between(
      { ...protection, ...sprinklerCover(given.sprinklers ? 'partial' : 'none', parameters) },
      { ...protection, ...sprinklerCover('full', parameters) },
    );
  }
  if (given.detection === undefined)
    swings.detection = between({ ...protection, detection: 0 }, { ...protection, detection: 1 });
  if (given.warning === undefined)
    swings.warning = between({ ...protection, warning: 0 }, { ...protection, warning: 1 });
  if (given.smoke_control === undefined)
    swings.smoke_control = between({ ...protection, smokeControl: 0 }, { ...protection, smokeControl: 1 });
  if (given.door_closers === undefined) {
    swings.door_closers = between(
      { ...protection, doorFactor: doorFactor(false, parameters) },
      { ...protection, doorFactor: doorFactor(true, parameters) },
    );
  }
  if (given.organisation === undefined) {
    swings.organisation = between(
      { ...protection, errors: evidenceOf(given, 'low', hoe) },
      { ...protection, errors: evidenceOf(given, 'high', hoe) },
    );
  }
  if (given.years_since_maintenance === undefined)
    swings.years_since_maintenance = between(
      { ...protection, wear: decline[decline.length - 1] },
      { ...protection, wear: 1 },
    );
  if (given.stairs === undefined)
    swings.stairs = Math.max(0, deathsWithStairs(subject, 1) - deathsWithStairs(subject, 2));
  // Fires go nearly in proportion to the area, and deaths in each to the head count.
  for (const field of ['floor_area_m2', 'occupants'] as const) {
    if (given[field] === undefined) swings[field] = 2 * parameters.size_spread * deaths;
  }
  return swings;
}
