import { InputError } from '../../common/errors.ts';
import { significant } from '../../common/numbers.ts';
import { type CompiledTop, compileTop, prepareTops, withinNodeLimit } from './compile.ts';
import { eventConditionals } from './diagram/conditionals.ts';
import { CutSets } from './diagram/cut-sets.ts';
import { DEFAULT_LISTED_CUT_SETS, DEFAULT_NODE_LIMIT, MAX_LISTED_CUT_SETS, MAX_NODE_LIMIT } from './limits.ts';
import type { FaultTreeModel } from './model/model.ts';
import type { Top } from './model/tops.ts';

/** Enough to show each tooth of a monthly test over a year. */
const TIME_STEPS = 500;

/** More than a stored result's six, so that rounding uses up none of a comparison's tolerance. */
const DIGITS = 10;

export interface FaultTreeOptions {
  /** A gate or a sequence. Without it: every sequence, and every gate that nothing uses. */
  top?: string;
  initiatingEvent?: string;
  missionTimeH?: number;
  /** The count, the most likely sets and the two approximations. */
  cutSets?: boolean;
  listedCutSets?: number;
  importance?: boolean;
  overTime?: boolean;
  nodeLimit?: number;
}

/** With P the top's probability, p the event's, and P1 and P0 the top's with the event certain and impossible. */
export interface EventImportance {
  label?: string;
  probability: number;
  /** P1 - P0 */
  birnbaum: number;
  /** p (P1 - P0) / P. This and the ratios below are null where their divisor is 0. */
  criticality: number | null;
  /** p P1 / P */
  fussell_vesely: number | null;
  /** P1 / P */
  raw: number | null;
  /** P / P0 */
  rrw: number | null;
}

export interface TopResult {
  top: string;
  label?: string;
  initiating_event?: string;
  mission_time_h: number;
  probability: number;
  basic_events: number;
  cut_set_count?: number;
  rare_event_approximation?: number;
  min_cut_upper_bound?: number;
  /** The most likely, in order. */
  cut_sets?: { events: string[]; probability: number }[];
  /** By basic event. */
  importance?: Record<string, EventImportance>;
  over_time?: { time_h: number; probability: number }[];
}

export interface FaultTreeAnalysis {
  tops: TopResult[];
  warnings: string[];
}

const rounded = (value: number): number => significant(value, DIGITS);

function ratio(amount: number, divisor: number): number | null {
  return Number.isFinite(amount / divisor) ? rounded(amount / divisor) : null;
}

function importanceOf({ events, quantifier }: CompiledTop, chances: Float64Array): Record<string, EventImportance> {
  const whole = quantifier.probability(chances);
  const entries = eventConditionals(quantifier, chances).map(
    ({ whenCertain, whenImpossible, slope }, index): [string, EventImportance] => [
      events[index].name,
      {
        label: events[index].label,
        probability: rounded(chances[index]),
        birnbaum: rounded(slope),
        criticality: ratio(chances[index] * slope, whole),
        fussell_vesely: ratio(chances[index] * whenCertain, whole),
        raw: ratio(whenCertain, whole),
        rrw: ratio(whole, whenImpossible),
      },
    ],
  );
  return Object.fromEntries(
    entries.sort(([, first], [, second]) => (second.criticality ?? 0) - (first.criticality ?? 0)),
  );
}

function cutSetsOf(sets: CutSets, { events }: CompiledTop, chances: Float64Array, listed: number): Partial<TopResult> {
  return {
    cut_set_count: sets.count(),
    rare_event_approximation: rounded(sets.rareEvent(chances)),
    min_cut_upper_bound: rounded(sets.upperBound(chances)),
    cut_sets: sets
      .mostLikely(chances, listed)
      .map((set) => ({ events: set.events.map((index) => events[index].name), probability: rounded(set.probability) })),
  };
}

function overTime({ eventProbabilitiesAt, quantifier }: CompiledTop, missionTimeH: number): TopResult['over_time'] {
  let earlier: { chances: Float64Array; probability: number } | undefined;
  return Array.from({ length: TIME_STEPS + 1 }, (_, step) => {
    const timeH = step === TIME_STEPS ? missionTimeH : (missionTimeH * step) / TIME_STEPS;
    const chances = eventProbabilitiesAt(timeH);
    if (!earlier?.chances.every((chance, index) => chance === chances[index])) {
      earlier = { chances: chances.slice(), probability: rounded(quantifier.probability(chances)) };
    }
    return { time_h: rounded(timeH), probability: earlier.probability };
  });
}

function wholeNumberUpTo(most: number, value: number, name: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new InputError(`${name} must be a whole number from 0 to ${most}, not ${value}`);
}

function analyseTop(model: FaultTreeModel, top: Top, missionTimeH: number, options: FaultTreeOptions): TopResult {
  const nodeLimit = wholeNumberUpTo(MAX_NODE_LIMIT, options.nodeLimit ?? DEFAULT_NODE_LIMIT, 'nodeLimit');
  const listed = wholeNumberUpTo(
    MAX_LISTED_CUT_SETS,
    options.listedCutSets ?? DEFAULT_LISTED_CUT_SETS,
    'listedCutSets',
  );
  const compiled = compileTop(model, top, nodeLimit);
  const chances = compiled.eventProbabilitiesAt(missionTimeH).slice();
  const result: TopResult = {
    top: top.name,
    label: top.label,
    initiating_event: top.initiatingEvent,
    mission_time_h: missionTimeH,
    probability: rounded(compiled.quantifier.probability(chances)),
    basic_events: compiled.events.length,
  };
  if (options.cutSets) {
    const subject = `${model.source}: the cut sets of ${top.name}`;
    const sets = withinNodeLimit(subject, nodeLimit, () => new CutSets(compiled.quantifier.diagram, nodeLimit));
    if (!Number.isFinite(sets.count())) throw new InputError(`${subject} are too many to count: over 1e308`);
    Object.assign(result, cutSetsOf(sets, compiled, chances, listed));
  }
  if (options.importance) result.importance = importanceOf(compiled, chances);
  if (options.overTime) result.over_time = overTime(compiled, missionTimeH);
  return result;
}

/** The exact probability of each top event, and on request its cut sets, importance factors and course over time. */
export function analyseFaultTrees(model: FaultTreeModel, options: FaultTreeOptions = {}): FaultTreeAnalysis {
  const { tops, missionTimeH } = prepareTops(model, options);
  return {
    tops: tops.map((top) => analyseTop(model, top, missionTimeH, options)),
    warnings: [...model.warnings, ...tops.flatMap(({ warning }) => warning ?? [])],
  };
}
