// A component's chance of being down at a time, as the Open-PSA Model Exchange Format defines each law.

export function exponential(rate: number, time: number): number {
  return -Math.expm1(-rate * time);
}

/** Fails on demand, fails in service and is repaired. */
export function repairable(onDemand: number, rate: number, repairRate: number, time: number): number {
  const both = rate + repairRate;
  if (both === 0) return onDemand;
  return (rate / both) * exponential(both, time) + onDemand * Math.exp(-both * time);
}

export function weibull(scale: number, shape: number, shift: number, time: number): number {
  return time <= shift ? 0 : -Math.expm1(-(((time - shift) / scale) ** shape));
}

/** Tests and repairs take no time. At the instant of a test, the value is that just before it. */
export function instantlyRepaired(rate: number, interval: number, firstTest: number, time: number): number {
  return exponential(rate, time <= firstTest ? time : (time - firstTest) % interval || interval);
}

export interface TestRegime {
  rate: number;
  rateInTest: number;
  repairRate: number;
  interval: number;
  firstTest: number;
  /** The chance that the test itself breaks the component. */
  breaks: number;
  duration: number;
  availableInTest: boolean;
  /** The chance that a test finds a failure. */
  detects: number;
  /** The chance that the component is left failed after a repair. */
  badRestart: number;
}

/** Rows are the state before and columns the state after: working, failed unseen, under repair. */
type Transitions = number[][];

function followedBy(first: Transitions, second: Transitions): Transitions {
  return first.map((row) =>
    row.map((_, to) => row[0] * second[0][to] + row[1] * second[1][to] + row[2] * second[2][to]),
  );
}

function inService({ rate, repairRate, badRestart }: TestRegime, span: number): Transitions {
  const repaired = exponential(repairRate, span);
  // The integral over s of repairRate e^(-repairRate s) e^(-rate (span - s)), in a form that is stable at equal rates.
  const gap = Math.abs(repairRate - rate);
  const lasts =
    repairRate * Math.exp(-Math.min(rate, repairRate) * span) * (gap > 0 ? exponential(gap, span) / gap : span);
  const working = (1 - badRestart) * lasts;
  return [
    [Math.exp(-rate * span), exponential(rate, span), 0],
    [0, 1, 0],
    [working, Math.max(0, repaired - working), Math.exp(-repairRate * span)],
  ];
}

function inTest(regime: TestRegime, span: number): Transitions {
  const { breaks, detects } = regime;
  const fails = breaks + (1 - breaks) * exponential(regime.rateInTest, span);
  return [[1 - fails, fails * (1 - detects), fails * detects], [0, 1 - detects, detects], inService(regime, span)[2]];
}

/** A three-state Markov chain. Whole test cycles are taken by repeated squaring, so any number of them is quick. */
export function periodicallyTested(regime: TestRegime, time: number): number {
  const { interval, firstTest, duration } = regime;
  if (time <= firstTest) return exponential(regime.rate, time);
  let state = inService(regime, firstTest).slice(0, 1);
  let cycle = followedBy(inTest(regime, duration), inService(regime, interval - duration));
  const sinceTest = (time - firstTest) % interval;
  for (
    let cycles = Math.round((time - firstTest - sinceTest) / interval);
    cycles >= 1;
    cycles = Math.floor(cycles / 2)
  ) {
    if (cycles === Number.POSITIVE_INFINITY) return Number.NaN;
    if (cycles % 2 === 1) state = followedBy(state, cycle);
    cycle = followedBy(cycle, cycle);
  }
  const testing = inTest(regime, Math.min(sinceTest, duration));
  // One that is out of use for its test is down, though it has not failed.
  if (sinceTest <= duration && !regime.availableInTest) testing[0] = [0, 1, 0];
  state = followedBy(state, testing);
  if (sinceTest > duration) state = followedBy(state, inService(regime, sinceTest - duration));
  return Math.min(1, state[0][1] + state[0][2]);
}
