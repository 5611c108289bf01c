import { LRUCache } from 'lru-cache';
import type { Path } from '../../event-tree/event-tree.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { type BasisName, trappedCaughtShare } from '../consequences/bases.ts';
import type { Zone } from '../consequences/caught.ts';
import { FAILURE_PARAMETERS, type HoeModel, meanSurvival } from '../likelihood/hoe.ts';
import { type Evidence, errorChance, evidenceKey } from '../likelihood/protection.ts';
import { type Circumstance, circumstanceOutcomes, SYSTEM_SETS } from '../scenarios.ts';
import { SYSTEMS } from '../vocabulary.ts';
import type { Columns } from './inputs.ts';

const KEPT_SURVIVAL_BYTES = 48 * 2 ** 20;

/** The sampled worlds, which every building shares. Each array holds one value for each world. */
export interface Worlds {
  count: number;
  ones: Float64Array;
  ignitionFactor: Float64Array;
  doorFails: Float64Array;
  /** In the order of circumstanceOutcomes. */
  circumstances: { path: Path<Circumstance>; probability: Float64Array }[];
  /** What multiplies every scenario's deaths a year alike, beside the building's point frequency of fires. */
  commonFactor: Record<BasisName, Record<Zone, Float64Array>>;
  /** For each set of systems, the chance that all work where they are fitted and newly maintained. */
  allWork(errors: Evidence): Float64Array[];
}

export function createWorlds(columns: Columns, hoe: HoeModel, parameters: ParameterValues): Worlds {
  const column = (name: string): Float64Array => columns.get(name) as Float64Array;
  const ignitionFactor = column('ignition_factor');
  const count = ignitionFactor.length;
  const eachWorld = (valueIn: (world: number) => number): Float64Array =>
    ignitionFactor.map((_, world) => valueIn(world));
  const chance = (happens: boolean, probability: number): number => (happens ? probability : 1 - probability);

  const [grows, lethality, entersSmoke, serviceFails] = [
    'grows',
    'lethality_factor',
    'enters_smoke',
    'fire_service_fails',
  ].map(column);
  const growingFires = eachWorld((world) => ignitionFactor[world] * grows[world]);
  const inFlat = eachWorld((world) => growingFires[world] * lethality[world]);
  const pointShare = trappedCaughtShare(parameters.enters_smoke, parameters.fire_service_fails) || 1;
  const onFloor = eachWorld(
    (world) => (inFlat[world] * trappedCaughtShare(entersSmoke[world], serviceFails[world])) / pointShare,
  );

  const [concealed, nobodyRaisesAlarm, exitBlocked] = ['concealed', 'nobody_raises_alarm', 'exit_blocked'].map(column);
  const circumstances = circumstanceOutcomes(parameters).map(({ path }) => ({
    path,
    probability: eachWorld(
      (world) =>
        chance(path.inCorridor, parameters.starts_in_corridor) *
        (path.inCorridor ? 1 : chance(path.concealed, concealed[world])) *
        chance(path.nobodyRaisesAlarm, nobodyRaisesAlarm[world]) *
        chance(path.exitBlocked, exitBlocked[world]),
    ),
  }));

  const errorColumns = hoe.errors.map(({ name }) => column(name));
  const failureColumns = SYSTEMS.map((system) => column(FAILURE_PARAMETERS[system]));
  const byEvidence = new LRUCache<number, Float64Array[], Evidence>({
    maxSize: KEPT_SURVIVAL_BYTES,
    sizeCalculation: () => SYSTEM_SETS * ignitionFactor.byteLength,
    memoMethod: (_key, _stale, { context }) => sampleAllWork(hoe, context, errorColumns, failureColumns),
  });

  return {
    count,
    ones: eachWorld(() => 1),
    ignitionFactor,
    doorFails: column('door_fails'),
    circumstances,
    commonFactor: { design: { flat: growingFires, floor: growingFires }, expected: { flat: inFlat, floor: onFloor } },
    allWork: (errors) => byEvidence.memo(evidenceKey(errors), { context: errors }),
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
  const work = new Float64Array(hoe.survival.length / 2);
  for (let world = 0; world < count; world++) {
    for (let error = 0; error < errorChances.length; error++)
      errorChances[error] = errorChance(evidence, error, errorColumns[error][world]);
    const survival = meanSurvival(hoe, errorChances, work);
    for (let set = 0; set < SYSTEM_SETS; set++) {
      let chance = survival[set];
      for (let system = 0; system < failureColumns.length; system++)
        if ((set >> system) & 1) chance *= 1 - failureColumns[system][world];
      allWork[set][world] = chance;
    }
  }
  return allWork;
}
