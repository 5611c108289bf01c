import { LRUCache } from 'lru-cache';
import { ByPlace } from '../common/by-place.ts';
import { InputError, ModelError } from '../common/errors.ts';
import { type AssessOptions, assess } from './assess.ts';
import type { Engine } from './engine.ts';
import { type BuildingInput, LABEL_FIELDS } from './fields.ts';
import { createEras } from './likelihood/code-history.ts';
import type { BuildingAssessment } from './result.ts';
import { type Learned, subjectOf } from './subject.ts';

/** A row that says more than this, or gives a floor area, seldom has a twin. */
const MOST_FIELDS_OF_A_KIND = 6;
const KEPT_KINDS = 10_000;

/** Most registers say so little that thousands of their rows are alike in all that bears on the risk. */
class Kinds {
  readonly assessments = new LRUCache<string, BuildingAssessment>({ max: KEPT_KINDS });
  readonly #isLabel = new ByPlace((field) => LABEL_FIELDS.has(field));
  readonly #eraOf: (year: number) => number;

  constructor({ settings }: Engine) {
    this.#eraOf = createEras(settings);
  }

  keyOf(input: BuildingInput, { packages }: AssessOptions): string | undefined {
    if (input.floor_area_m2 !== undefined) return undefined;
    const fields: string[] = [];
    let place = 0;
    for (const field in input) {
      const value = input[field as keyof BuildingInput];
      const bearsOnRisk = value !== undefined && !this.#isLabel.at(place, field);
      if (bearsOnRisk && (typeof value === 'object' || fields.push(field) > MOST_FIELDS_OF_A_KIND)) return undefined;
      place++;
    }
    let key = packages ? 'packages' : '';
    for (const field of fields) {
      const value = input[field as keyof BuildingInput];
      const alike = field === 'year_built' ? this.#eraOf(value as number) : value;
      key += ` ${field} ${typeof alike === 'string' ? JSON.stringify(alike) : alike}`;
    }
    return key;
  }
}

const kindsByEngine = new WeakMap<Engine, Kinds>();

/**
 * One of many rows: its assessment, or the reason why it has none. Any other error is a bug, and stops the run.
 * Rows of one kind share an assessment, whose columns are frozen.
 */
export function assessRow(
  input: BuildingInput,
  engine: Engine,
  options: AssessOptions = {},
  learned?: Learned,
): BuildingAssessment | Error {
  const kinds = kindsByEngine.get(engine) ?? (kindsByEngine.set(engine, new Kinds(engine)).get(engine) as Kinds);
  const key = learned ? undefined : kinds.keyOf(input, options);
  const known = key === undefined ? undefined : kinds.assessments.get(key);
  if (known) return known;
  try {
    const assessment = assess(subjectOf(input, engine, learned), options);
    if (key !== undefined) {
      Object.freeze(assessment.columns);
      kinds.assessments.set(key, assessment);
    }
    return assessment;
  } catch (error) {
    if (error instanceof InputError || error instanceof ModelError) return error;
    throw error;
  }
}
