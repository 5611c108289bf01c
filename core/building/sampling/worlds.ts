import { Memo } from '../../common/memo.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { ByRoute } from '../../parameters/vocabulary.ts';
import { SYSTEMS } from '../../parameters/vocabulary.ts';
import { type BasisName, trappedCaughtShare } from '../consequences/bases.ts';
import { FAILURE_PARAMETERS, type HoeModel, meanSurvival } from '../likelihood/hoe.ts';
import { type Evidence, errorChance, evidenceKey } from '../likelihood/protection.ts';
import { circumstanceOutcomes, SYSTEM_SETS } from '../scenarios.ts';
import type { Columns } from './inputs.ts';

const KEPT_SURVIVAL_BYTES = 64 * 2 ** 20;
const KEPT_DOORS = 16;

/** The sampled worlds, which every building shares. Each array holds one value for each world. */
export interface Worlds {
  count: number;
  ignitionFactor: Float64Array;
  doorFails: Float64Array;
  /** The same for a door that fails so many times as often. */
  doorOpen(factor: number): Float64Array;
  nobodyRaisesAlarm: Float64Array;
  /** The chance of each circumstance, in the order of circumstanceOutcomes. */
  circumstances: Float64Array[];
  /** What multiplies all of a route's deaths alike, beside the building's point frequency of fires. */
  commonFactor: Record<BasisName, ByRoute<Float64Array>>;
  /** For each set of systems, the chance that all work where they are fitted and newly maintained. */
  allWork(errors: Evidence): Float64Array[];
}

function times(values: Float64Array, factors: Float64Array): Float64Array {
  const products = values.slice();
  for (let world = 0; world < products.length; world++) products[world] *= factors[world];
  return products;
}

export function createWorlds(columns: Columns, hoe: HoeModel, parameters: ParameterValues): Worlds {
  const column = (name: string): Float64Array => columns.get(name) as Float64Array;
  const ignitionFactor = column('ignition_factor');
  const growing = times(ignitionFactor, column('grows'));
  const flat = times(growing, column('lethality_factor'));
  const [entersSmoke, serviceFails] = [column('enters_smoke'), column('fire_service_fails')];
  const pointShare = trappedCaughtShare(parameters.enters_smoke, parameters.fire_service_fails) || 1;
  const floor = flat.map(
    (factor, world) => (factor * trappedCaughtShare(entersSmoke[world], serviceFails[world])) / pointShare,
  );
  const beyond = {
    stair: times(ignitionFactor, column('stair_factor')),
    wall: times(ignitionFactor, column('wall_factor')),
  };

  const [concealed, nobodyRaisesAlarm, exitBlocked] = ['concealed', 'nobody_raises_alarm', 'exit_blocked'].map(column);
  const branch = (happens: boolean, chance: number): number => (happens ? chance : 1 - chance);
  const circumstances = circumstanceOutcomes(parameters).map(({ path }) => {
    const chances = new Float64Array(ignitionFactor.length);
    for (let world = 0; world < chances.length; world++) {
      chances[world] =
        branch(path.inCorridor, parameters.starts_in_corridor) *
        (path.inCorridor ? 1 : branch(path.concealed, concealed[world])) *
        branch(path.nobodyRaisesAlarm, nobodyRaisesAlarm[world]) *
        branch(path.exitBlocked, exitBlocked[world]);
    }
    return chances;
  });

  const errorColumns = hoe.errors.map(({ name }) => column(name));
  const failureColumns = SYSTEMS.map((system) => column(FAILURE_PARAMETERS[system]));
  const doorFails = column('door_fails');
  const byDoor = new Memo<Float64Array>(KEPT_DOORS);
  const byEvidence = new Memo<Float64Array[]>(KEPT_SURVIVAL_BYTES / (SYSTEM_SETS * ignitionFactor.byteLength));

  return {
    count: ignitionFactor.length,
    ignitionFactor,
    doorFails,
    doorOpen: (factor) => byDoor.get([factor], () => doorFails.map((fails) => Math.min(1, factor * fails))),
    nobodyRaisesAlarm,
    circumstances,
    commonFactor: { design: { flat: growing, floor: growing, ...beyond }, expected: { flat, floor, ...beyond } },
    allWork: (errors) =>
      byEvidence.get([evidenceKey(errors)], () => sampleAllWork(hoe, errors, errorColumns, failureColumns)),
  };
}

function sampleAllWork(
  hoe: HoeModel,
  evidence: Evidence,
  errorColumns: Float64Array[],
  failureColumns: Float64Array[],
): Float64Array[] {
  const count = failureColumns[0].length;
  const allWork = Array.from({ length: SYSTEM_SETS }, () => new Float64Array(count));
  const errorChances = new Float64Array(errorColumns.length);
  const survival = new Float64Array(hoe.survival.length / 2);
  for (let world = 0; world < count; world++) {
    // Worlds often differ in no error: where all are known, or one other input is varied.
    let differs = world === 0;
    for (let error = 0; error < errorChances.length; error++) {
      const chance = errorChance(evidence, error, errorColumns[error][world]);
      differs ||= chance !== errorChances[error];
      errorChances[error] = chance;
    }
    if (differs) meanSurvival(hoe, errorChances, survival);
    for (let set = 0; set < SYSTEM_SETS; set++) allWork[set][world] = survival[set];
  }
  for (const [system, failures] of failureColumns.entries()) {
    for (const chances of allWork.filter((_, set) => (set >> system) & 1)) {
      for (let world = 0; world < count; world++) chances[world] *= 1 - failures[world];
    }
  }
  return allWork;
}
