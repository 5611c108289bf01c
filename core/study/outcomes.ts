import { asetOf } from '../building/consequences/aset.ts';
import { type Layout, tabulateCaught } from '../building/consequences/caught.ts';
import { alertTimes } from '../building/consequences/rset.ts';
import { ROUNDING_NOISE, toStateChances } from '../building/likelihood/subsets.ts';
import { fnCurves } from '../building/risk.ts';
import {
  circumstanceOutcomes,
  PLACED_STATES,
  placeOffset,
  type Scenario,
  STATES,
  scenarioOf,
} from '../building/scenarios.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Design } from './design.ts';
import { type ByBasis, onBothBases } from './vocabulary.ts';

/** One path of a growing fire's event tree, and what it would do. It does not depend on any system's reliability. */
export interface Outcome {
  scenario: Scenario;
  circumstanceChance: number;
  placedState: number;
  /** Entry i is the chance of i + 1 or more deaths: in all, and where a neighbour is caught. */
  exceedance: ByBasis<{ all: number[]; floor: number[] }>;
}

/** Seconds from ignition. An ASET is null where the room stays tenable, and an RSET where nobody is in the room. */
export type EscapeTimes = Record<`${'aset' | 'rset'}_${'flat' | 'corridor' | 'stair'}_s`, number | null>;

/** The chances of the sets of defences, when the state is certain. */
function certainly(place: number, state: number): Float64Array {
  const chances = new Float64Array(PLACED_STATES);
  for (let set = 0; set < STATES; set++) if ((set & state) === set) chances[place + set] = 1;
  return chances;
}

/** Every state of each circumstance in turn, as in the engine's own tables. */
export function outcomesOf({ engine, plan, consequences }: Design): Outcome[] {
  const { parameters } = engine.settings;
  const layout = engine.consequences.layoutOf(plan);
  return circumstanceOutcomes(parameters).flatMap(({ path, probability }) => {
    const alone = onBothBases((basis) => ({
      caught: tabulateCaught(basis, layout, [{ path, probability: 1 }], parameters),
      deaths: consequences[basis].deaths,
    }));
    return Array.from({ length: STATES }, (_, state) => ({
      scenario: scenarioOf(path, state),
      circumstanceChance: probability,
      placedState: placeOffset(path) + state,
      exceedance: onBothBases((basis) => fnCurves(alone[basis], certainly(placeOffset(path), state), 1)),
    }));
  });
}

/** Each outcome's probability, given that the fire grows. */
export function outcomeChances(outcomes: Outcome[], { engine, protection }: Design): number[] {
  const states = toStateChances(engine.setChances(protection).slice(), STATES);
  return outcomes.map(({ circumstanceChance, placedState }) =>
    states[placedState] < ROUNDING_NOISE ? 0 : circumstanceChance * states[placedState],
  );
}

/** With the design basis's pre-movement time, which is the expected basis's median. */
export function escapeTimes(scenario: Scenario, { asets, movement }: Layout, parameters: ParameterValues): EscapeTimes {
  const aset = asetOf(asets, scenario);
  const alert = alertTimes(scenario, aset.detector, parameters);
  const route = scenario.exitBlocked ? movement.blocked : movement.clear;
  const available = (seconds: number): number | null => (seconds < parameters.rescue_s ? seconds : null);
  // Whoever cannot leave, or is never alerted, is reached by the fire service.
  const required = (alertS: number, movementS = Infinity): number =>
    Math.min(parameters.rescue_s, alertS + parameters.pre_movement_s + movementS);
  return {
    aset_flat_s: scenario.inCorridor ? null : available(aset.flat),
    rset_flat_s: scenario.inCorridor ? null : required(alert.flatS, movement.flatS),
    aset_corridor_s: available(aset.corridor),
    rset_corridor_s: required(alert.floorS, route?.corridorS),
    aset_stair_s: movement.usesStair ? available(aset.stair) : null,
    rset_stair_s: movement.usesStair ? required(alert.floorS, route?.stairS) : null,
  };
}
