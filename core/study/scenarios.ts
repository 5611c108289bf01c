import type { Scenario } from '../building/scenarios.ts';
import { sum } from '../common/numbers.ts';
import { type Design, layoutOf } from './design.ts';
import { type EscapeTimes, escapeTimes, type Outcome, outcomeChances } from './outcomes.ts';
import { type ByBasis, type EventName, onBothBases } from './vocabulary.ts';

export interface ScenarioRow extends Record<EventName, boolean>, EscapeTimes, ByBasis<ScenarioDeaths> {
  /** Given a fire. With the fires that stay small, the rows sum to 1. */
  probability: number;
  /** On the expected basis. The design basis counts fires by floor area, so its own can differ. */
  frequency_per_year: number;
}

interface ScenarioDeaths {
  /** The mean in one such fire. */
  deaths: number;
  deaths_per_year: number;
}

export function eventsOf(scenario: Scenario): Record<EventName, boolean> {
  return {
    in_corridor: scenario.inCorridor,
    concealed: scenario.concealed,
    sprinklers_out: !scenario.sprinklers,
    detection_out: !scenario.detection,
    nobody_raises_alarm: scenario.nobodyRaisesAlarm,
    warning_out: !scenario.warning,
    smoke_control_out: !scenario.smokeControl,
    door_open: scenario.doorOpen,
    exit_blocked: scenario.exitBlocked,
  };
}

/** Every growing fire that can happen in the building, in the order of the event tree. */
export function scenarioRows(design: Design, outcomes: Outcome[]): ScenarioRow[] {
  const { parameters } = design.engine.settings;
  const layout = layoutOf(design);
  const chances = outcomeChances(outcomes, design);
  return outcomes.flatMap(({ scenario, exceedance }, index) => {
    const probability = parameters.grows * chances[index];
    if (probability === 0) return [];
    return {
      ...eventsOf(scenario),
      probability,
      frequency_per_year: design.subjects.expected.firesPerYear * probability,
      ...escapeTimes(scenario, layout, parameters),
      ...onBothBases((basis) => {
        const deaths = sum(exceedance[basis].flat) + sum(exceedance[basis].floor);
        return { deaths, deaths_per_year: deaths * probability * design.subjects[basis].firesPerYear };
      }),
    };
  });
}
