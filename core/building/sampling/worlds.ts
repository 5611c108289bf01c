import { LRUCache } from 'lru-cache';
import type { ParameterValues } from '../../parameters/all.ts';
import { SYSTEMS } from '../../parameters/vocabulary.ts';
import { type BasisName, trappedCaughtShare } from '../consequences/bases.ts';
import type { Zone } from '../consequences/caught.ts';
import { FAILURE_PARAMETERS, type HoeModel, meanSurvival } from '../likelihood/hoe.ts';
import { type Evidence, errorChance, evidenceKey } from '../likelihood/protection.ts';
import { circumstanceOutcomes, SYSTEM_SETS } from '../scenarios.ts';
import type { Columns } from './inputs.ts';

const KEPT_SURVIVAL_BYTES = 64 * 2 ** 20;

/** The circumstances whose chances are sampled. Bit i of a mask stands for entry i. */
const BRANCHES = [
  { event: 'concealed', name: 'concealed' },
  { event: 'nobodyRaisesAlarm', name: 'nobody_raises_alarm' },
  { event: 'exitBlocked', name: 'exit_blocked' },
] as const;
const CONCEALED = 1;
export const CIRCUMSTANCE_SETS = 1 << BRANCHES.length;

/** The sampled worlds, which every building shares. Each array holds one value for each world. */
export interface Worlds {
  count: number;
  ignitionFactor: Float64Array;
  doorFails: Float64Array;
  /** In the order of circumstanceOutcomes: the share of fires in that place, and the masks of BRANCHES that fit the path. */
  circumstances: { inCorridor: boolean; share: number; masks: number[] }[];
  /** For each set of BRANCHES, the chance that all happen. */
  allHappen: Float64Array[];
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

  const branchColumns = BRANCHES.map(({ name }) => column(name));
  const allHappen = Array.from({ length: CIRCUMSTANCE_SETS }, (_, set) =>
    eachWorld((world) =>
      branchColumns.reduce((product, chances, bit) => ((set >> bit) & 1 ? product * chances[world] : product), 1),
    ),
  );
  const circumstances = circumstanceOutcomes(parameters).map(({ path }) => {
    const mask = BRANCHES.reduce((bits, { event }, bit) => (path[event] ? bits | (1 << bit) : bits), 0);
    const { starts_in_corridor } = parameters;
    // A corridor's fire is the same whether or not a flat's would have been concealed.
    return path.inCorridor
      ? { inCorridor: true, share: starts_in_corridor, masks: [mask, mask | CONCEALED] }
      : { inCorridor: false, share: 1 - starts_in_corridor, masks: [mask] };
  });

  const errorColumns = hoe.errors.map(({ name }) => column(name));
  const failureColumns = SYSTEMS.map((system) => column(FAILURE_PARAMETERS[system]));
  const byEvidence = new LRUCache<number, Float64Array[], Evidence>({
    maxSize: KEPT_SURVIVAL_BYTES,
    sizeCalculation: () => SYSTEM_SETS * ignitionFactor.byteLength,
    memoMethod: (_key, _stale, { context }) => sampleAllWork(hoe, context, errorColumns, failureColumns),
  });

  return {
    count,
    ignitionFactor,
    doorFails: column('door_fails'),
    circumstances,
    allHappen,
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
