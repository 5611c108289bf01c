import type { BasisName } from './consequences/bases.ts';
import type { Consequences, Plan } from './consequences/model.ts';
import type { ElectricalAssessment } from './electrical.ts';
import type { Engine } from './engine.ts';
import type { BuildingInput } from './fields.ts';
import { designFires, publishedFires } from './fires.ts';
import { geometryOf } from './geometry.ts';
import { inferBuilding } from './infer.ts';
import { type Protection, protectionOf } from './likelihood/protection.ts';
import type { LargeFires } from './routes/large-fires.ts';
import { residentsOf } from './routes/residents.ts';

/** What an agency's own fires say about a row. */
export interface Learned {
  /** Multiplies its fires a year. */
  factor: number;
  /** Multiplies its deaths for each fire, where the log counts fires that harm nobody. */
  harmful_share: number;
  /** The factor's variation coefficient. */
  spread: number;
}

const UNLEARNED: Learned = { factor: 1, harmful_share: 1, spread: 0 };

/** A building as the risk model sees it, on one basis: how often it burns, what protects it, and what fires would do. */
export interface Subject {
  engine: Engine;
  plan: Plan;
  basis: BasisName;
  electrical: ElectricalAssessment;
  /** In the whole row, and those of them to which the death rates apply. */
  firesPerYear: number;
  harmfulFiresPerYear: number;
  learnedSpread: number;
  protection: Protection;
  consequences: Consequences;
  largeFires: LargeFires | undefined;
}

/** On the expected basis. Throws InputError where the row has no size, or its sizes contradict each other. */
export function subjectOf(given: BuildingInput, engine: Engine, learned = UNLEARNED): Subject {
  const { settings } = engine;
  const { parameters } = settings;
  const building = inferBuilding(given, parameters);
  const wear = engine.neglectAt(given.years_since_maintenance ?? 0);
  const protection = protectionOf(given, engine.codeHistory(building), wear, engine.hoe, parameters);
  const plan = {
    building,
    geometry: geometryOf(building, parameters),
    residents: residentsOf(building, parameters),
    stairs: given.stairs ?? (protection.singleStair > 0.5 ? 1 : 2),
  };
  const electrical = engine.electrical(given, building.dwellings);
  const firesPerYear = publishedFires(building, settings) * electrical.ignitionFactor * learned.factor;
  return {
    engine,
    plan,
    basis: 'expected',
    electrical,
    firesPerYear,
    harmfulFiresPerYear: firesPerYear * learned.harmful_share,
    learnedSpread: learned.spread,
    protection,
    consequences: engine.consequences(plan, 'expected'),
    largeFires: engine.largeFires.of(plan),
  };
}

/** The same building by the thesis's rules, which stop at the fire floor. */
export function onDesignBasis({ engine, plan, electrical, protection }: Subject): Subject {
  const firesPerYear = designFires(plan.building, engine.settings) * electrical.ignitionFactor;
  return {
    engine,
    plan,
    basis: 'design',
    electrical,
    firesPerYear,
    harmfulFiresPerYear: firesPerYear,
    learnedSpread: 0,
    protection,
    consequences: engine.consequences(plan, 'design'),
    largeFires: undefined,
  };
}
