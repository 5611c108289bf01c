import { STEP_YEARS } from '../../models/time/decline.ts';
import type { BuildingResult } from '../result.ts';
import { deathsPerYear, trialOf } from '../risk.ts';
import type { Subject } from '../subject.ts';

/** Maintenance falls due when risk has risen by the trigger, and at the latest when reliability is at its lowest. */
export function maintenanceColumns(
  subject: Subject,
): Pick<BuildingResult, 'maintenance_year' | 'maintenance_due_in_years'> {
  const { decline, settings } = subject.engine;
  const protection = trialOf(subject);
  const deathsAt = (step: number): number => {
    protection.wear = decline[step];
    return deathsPerYear(subject, protection);
  };
  const whenNew = deathsAt(0);
  let due = decline.length - 1;
  const atWorst = deathsAt(due);
  if (atWorst <= whenNew * (1 + 1e-9)) return { maintenance_year: undefined, maintenance_due_in_years: undefined };

  const trigger = whenNew * (1 + settings.parameters.maintenance_trigger);
  for (let before = 0; atWorst >= trigger && due - before > 1; ) {
    const middle = (before + due) >> 1;
    if (deathsAt(middle) >= trigger) due = middle;
    else before = middle;
  }
  const since = subject.plan.building.given.years_since_maintenance;
  const year = due * STEP_YEARS;
  return { maintenance_year: year, maintenance_due_in_years: since === undefined ? undefined : year - since };
}
