import { eventTreeOutcomes, type Outcome, type Path } from '../methods/event-tree/event-tree.ts';
import type { ParameterValues } from '../parameters/all.ts';

// A growing fire's event tree has two parts. The circumstances are the same for every building. The state of its
// defences is the building's own, and is held as bits: the four systems that work, and the door that fails.

export type Circumstance = 'inCorridor' | 'concealed' | 'nobodyRaisesAlarm' | 'exitBlocked';

/** The systems' bits are in the order of SYSTEMS. */
export const STATE_BIT = { sprinklers: 1, detection: 2, warning: 4, smokeControl: 8, doorOpen: 16 } as const;
export const SYSTEM_SETS = 16;
export const STATES = 32;

export type Scenario = Path<Circumstance | keyof typeof STATE_BIT>;

/** The paths' probabilities are given that the fire grows. */
export function circumstanceOutcomes(parameters: ParameterValues): Outcome<Circumstance>[] {
  return eventTreeOutcomes<Circumstance>([
    { event: 'inCorridor', probability: parameters.starts_in_corridor },
    { event: 'concealed', probability: ({ inCorridor }) => (inCorridor ? 0 : parameters.concealed) },
    { event: 'nobodyRaisesAlarm', probability: parameters.nobody_raises_alarm },
    { event: 'exitBlocked', probability: parameters.exit_blocked },
  ]).filter(({ path }) => !(path.inCorridor && path.concealed));
}

export function scenarioOf(path: Path<Circumstance>, state: number): Scenario {
  return {
    inCorridor: path.inCorridor,
    concealed: path.concealed,
    nobodyRaisesAlarm: path.nobodyRaisesAlarm,
    exitBlocked: path.exitBlocked,
    sprinklers: (state & STATE_BIT.sprinklers) !== 0,
    detection: (state & STATE_BIT.detection) !== 0,
    warning: (state & STATE_BIT.warning) !== 0,
    smokeControl: (state & STATE_BIT.smokeControl) !== 0,
    doorOpen: (state & STATE_BIT.doorOpen) !== 0,
  };
}

/** Partial sprinklers make the states' chances differ by where the fire is, so tables hold both places. */
export const PLACED_STATES = 2 * STATES;

export function placeOffset({ inCorridor }: { inCorridor: boolean }): number {
  return inCorridor ? STATES : 0;
}
