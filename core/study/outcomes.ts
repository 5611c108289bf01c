import { asetOf } from '../building/consequences/aset.ts';
import { type Caught, householdsCaught, type Layout, type Zone } from '../building/consequences/caught.ts';
import { deathsPerCaught } from '../building/consequences/fire-floor.ts';
import { alertTimes } from '../building/consequences/rset.ts';
import { zoneCurves } from '../building/consequences/zone-curves.ts';
import { scaledTo } from '../building/curves.ts';
import { stateChancesOf } from '../building/likelihood/chances.ts';
import { ROUNDING_NOISE } from '../building/likelihood/subsets.ts';
import { floorScenarios } from '../building/sampling/sampler.ts';
import { circumstanceOutcomes, placeOffset, type Scenario, STATES, scenarioOf } from '../building/scenarios.ts';
import type { Subject } from '../building/subject.ts';
import type { ParameterValues } from '../parameters/all.ts';
import { type Design, subjectOn } from './design.ts';
import { type ByBasis, onBothBases } from './vocabulary.ts';

/** Entry i is the chance of i + 1 or more deaths in the flat, and what the floor adds to that. */
type Exceedance = Record<Zone, number[]>;

/** One path of a growing fire's event tree, and what it would do. It does not depend on any system's reliability. */
export interface Outcome {
  scenario: Scenario;
  circumstanceChance: number;
  placedState: number;
  exceedance: ByBasis<Exceedance>;
}

/** Seconds from ignition. An ASET is null where the room stays tenable, and an RSET where nobody is in the room. */
export type EscapeTimes = Record<`${'aset' | 'rset'}_${'flat' | 'corridor' | 'stair'}_s`, number | null>;

function exceedanceOf(caught: Caught, { consequences }: Subject): Exceedance {
  const shapes = zoneCurves(householdsCaught(caught, Math.ceil(consequences.flats)), caught.flat, consequences.deaths);
  const inZone = (zone: Zone): number[] =>
    scaledTo(shapes[zone].fn, caught[zone] * deathsPerCaught(consequences, zone, caught.inCorridor));
  return { flat: inZone('flat'), floor: inZone('floor') };
}

/** For each scenario, the mean over the building's layouts. */
function exceedances(subject: Subject): Exceedance[] {
  const layouts = floorScenarios(subject);
  const all = layouts[0].value.map((): Exceedance => ({ flat: [], floor: [] }));
  for (const { value: scenarios, weight } of layouts) {
    const ofCaught = new Map([...new Set(scenarios)].map((caught) => [caught, exceedanceOf(caught, subject)]));
    for (const [scenario, total] of all.entries()) {
      for (const zone of ['flat', 'floor'] as const) {
        ofCaught.get(scenarios[scenario])?.[zone].forEach((chance, more) => {
          total[zone][more] = (total[zone][more] ?? 0) + weight * chance;
        });
      }
    }
  }
  return all;
}

/** Every state of each circumstance in turn. */
export function outcomesOf(design: Design): Outcome[] {
  const byBasis = onBothBases((basis) => exceedances(subjectOn(design, basis)));
  return circumstanceOutcomes(design.engine.settings.parameters).flatMap(({ path, probability }, circumstance) =>
    Array.from({ length: STATES }, (_, state) => ({
      scenario: scenarioOf(path, state),
      circumstanceChance: probability,
      placedState: placeOffset(path) + state,
      exceedance: onBothBases((basis) => byBasis[basis][circumstance * STATES + state]),
    })),
  );
}

/** Each outcome's probability, given that the fire grows. */
export function outcomeChances(outcomes: Outcome[], { engine, protection }: Design): number[] {
  const states = stateChancesOf(engine.defences.of(protection));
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
