// The feedback loop of Tan 2021 (chapter 4, appendix B; chapter 5, appendices A.5 and F): few incidents make managers
// feel safe, the organisation slips, checks miss faults, incidents rise, and after a delay the managers react.
import { clamp } from '../../common/numbers.ts';
import type { TimeParameters } from '../../parameters/time.ts';

const BEST_LEVEL = 4;
const VALVE_RAMP_START_YEAR = 1;
const VALVE_RAMP_END_YEAR = 20;
const DELAY_STAGES = 3;

/** The level of organisation, and incidents (1 when newly maintained) on their way through a third-order delay. */
export interface Stocks {
  level: number;
  occurred: number;
  reported: number;
  experienced: number;
}

export const NEWLY_MAINTAINED: Stocks = { level: BEST_LEVEL, occurred: 1, reported: 1, experienced: 1 };

function perceivedSafety(parameters: TimeParameters, stocks: Stocks): number {
  return parameters.time_perception * (1 + parameters.time_tolerated_rise - stocks.experienced);
}

/** The integral of the gain x the change in perceived safety. The routine checks are always made. */
function checksPerYear(parameters: TimeParameters, stocks: Stocks): number {
  const further = parameters.time_checks_gain * perceivedSafety(parameters, stocks);
  return parameters.time_routine_checks_per_year + Math.max(0, further);
}

function deficientTraining(level: number): number {
  return 1 - clamp(level, 0, BEST_LEVEL) / BEST_LEVEL;
}

/** One less the reliability. The three terms are Table A6's; their signs and the gain are ours. */
export function unreliability(parameters: TimeParameters, stocks: Stocks, year: number): number {
  const checkFailure = Math.min(
    1,
    parameters.time_check_failure_base + parameters.time_check_failure_slope * deficientTraining(stocks.level),
  );
  const rampYears = clamp(year, VALVE_RAMP_START_YEAR, VALVE_RAMP_END_YEAR) - VALVE_RAMP_START_YEAR;
  const valveClosed = parameters.time_valve_closed * (1 + parameters.time_valve_growth_per_year * rampYears);
  const unnoticedFaults = (19 * checkFailure + 1) / 20 + 1 / checksPerYear(parameters, stocks);
  return Math.min(1, valveClosed + parameters.time_unreliability_gain * unnoticedFaults);
}

/** `start` after `years` of the flows that `source` drives. `incidents` is 1 for newly maintained systems. */
function flow(parameters: TimeParameters, start: Stocks, source: Stocks, incidents: number, years: number): Stocks {
  const safety = perceivedSafety(parameters, source);
  const slip = parameters.time_organisation_decay_per_year * safety * (safety < 0 ? parameters.time_reaction_gain : 1);
  const passed = (years * DELAY_STAGES) / parameters.time_perception_delay_years;
  return {
    level: clamp(start.level - slip * years, 0, BEST_LEVEL),
    occurred: start.occurred + passed * (incidents - source.occurred),
    reported: start.reported + passed * (source.occurred - source.reported),
    experienced: start.experienced + passed * (source.reported - source.experienced),
  };
}

/** A function that takes the stocks one step on from a year, by the midpoint rule. */
export function createStepper(parameters: TimeParameters, stepYears: number): (stocks: Stocks, year: number) => Stocks {
  const whenNew = unreliability(parameters, NEWLY_MAINTAINED, 0);
  const half = stepYears / 2;
  return (stocks, year) => {
    const middle = flow(parameters, stocks, stocks, unreliability(parameters, stocks, year) / whenNew, half);
    return flow(parameters, stocks, middle, unreliability(parameters, middle, year + half) / whenNew, stepYears);
  };
}
