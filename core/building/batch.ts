import { InputError, ModelError } from '../common/errors.ts';
import { type AssessOptions, assessPlan } from './assess.ts';
import type { Plan } from './consequences/model.ts';
import type { Engine } from './engine.ts';
import { type BuildingInput, buildingInput } from './fields.ts';
import type { BuildingAssessment } from './result.ts';
import { planFor } from './subject.ts';

/** Rows come with any of the fields. Giving all of them the same keys makes each later read much quicker. */
const NO_FIELDS: BuildingInput = Object.fromEntries(
  Object.keys(buildingInput.shape).map((field) => [field, undefined]),
);

/** Visits each row once, with its assessment or the reason why it has none. Like buildings go together, for speed. */
export function assessBuildings(
  inputs: BuildingInput[],
  engine: Engine,
  visit: (index: number, outcome: BuildingAssessment | Error) => void,
  options: AssessOptions = {},
): void {
  const alike = new Map<string, { index: number; plan: Plan }[]>();
  inputs.forEach((input, index) => {
    const plan = orFault(() => planFor(Object.assign({ ...NO_FIELDS }, input), engine));
    if (plan instanceof Error) visit(index, plan);
    else if (!alike.get(plan.key)?.push({ index, plan })) alike.set(plan.key, [{ index, plan }]);
  });
  for (const key of [...alike.keys()].sort()) {
    for (const { index, plan } of alike.get(key) ?? [])
      visit(
        index,
        orFault(() => assessPlan(plan, engine, options)),
      );
  }
}

/** Any other error is a bug, and stops the run. */
function orFault<Result>(step: () => Result): Result | Error {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError || error instanceof ModelError) return error;
    throw error;
  }
}
