import { InputError, ModelError } from '../common/errors.ts';
import { type AssessOptions, assess } from './assess.ts';
import type { Engine } from './engine.ts';
import { type BuildingInput, buildingInput } from './fields.ts';
import type { BuildingAssessment } from './result.ts';
import { type Learned, subjectOf } from './subject.ts';

/** Rows come with any of the fields. Giving all of them the same keys makes each later read much quicker. */
const NO_FIELDS: BuildingInput = Object.fromEntries(
  Object.keys(buildingInput.shape).map((field) => [field, undefined]),
);

/** One of many rows: its assessment, or the reason why it has none. Any other error is a bug, and stops the run. */
export function assessRow(
  input: BuildingInput,
  engine: Engine,
  options: AssessOptions = {},
  learned?: Learned,
): BuildingAssessment | Error {
  try {
    return assess(subjectOf(Object.assign({ ...NO_FIELDS }, input), engine, learned), options);
  } catch (error) {
    if (error instanceof InputError || error instanceof ModelError) return error;
    throw error;
  }
}
