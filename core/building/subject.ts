import { ignitionFrequency } from '../models/ignition/frequency.ts';
import type { Building } from './building.ts';
import type { BasisName } from './consequences/bases.ts';
import type { Consequences, Plan } from './consequences/model.ts';
import type { ElectricalAssessment } from './electrical.ts';
import type { Engine } from './engine.ts';
import type { BuildingInput } from './fields.ts';
import { inferBuilding } from './infer.ts';
import { type Protection, protectionOf } from './likelihood/protection.ts';
import { deathsPerGrowingFire } from './risk.ts';

/** A building as the risk model sees it: how often it burns, what protects it, and what each fire would do. */
export interface Subject {
  engine: Engine;
  building: Building;
  plan: Plan;
  electrical: ElectricalAssessment;
  /** In the whole row. */
  firesPerYear: number;
  protection: Protection;
  consequences: Consequences;
}

export function planFor(input: BuildingInput, engine: Engine): Plan {
  return engine.consequences.planOf(inferBuilding(input, engine.settings.parameters));
}

export function subjectOf(plan: Plan, engine: Engine, basis: BasisName = 'expected'): Subject {
  const { building } = plan;
  const { given, buildings } = building;
  const { ignition, parameters } = engine.settings;

  const electrical = engine.electrical(given, building.dwellings);
  const firesPerYear =
    buildings * ignitionFrequency(building.floorAreaM2 / buildings, ignition) * electrical.ignitionFactor;
  const protection = protectionOf(given, engine.wearAt(given.years_since_maintenance ?? 0), engine.hoe, parameters);
  const consequences = engine.consequences.consequencesOf(plan, basis);
  return { engine, building, plan, electrical, firesPerYear, protection, consequences };
}

/** The row's deaths a year, as it is or with other protection or consequences. */
export function deathsPerYear(
  subject: Subject,
  protection = subject.protection,
  consequences = subject.consequences,
): number {
  const { engine, firesPerYear } = subject;
  return (
    firesPerYear * engine.settings.parameters.grows * deathsPerGrowingFire(consequences, engine.setChances(protection))
  );
}

/** On the expected basis, were there this many stairs. */
export function deathsWithStairs(subject: Subject, stairs: number): number {
  if (stairs === subject.building.stairs) return deathsPerYear(subject);
  const { consequences } = subject.engine;
  const plan = consequences.planOf({ ...subject.building, stairs });
  return deathsPerYear(subject, subject.protection, consequences.consequencesOf(plan, 'expected'));
}
