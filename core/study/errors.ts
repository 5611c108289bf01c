import { WholeCurve } from '../building/curves.ts';
import type { ErrorName } from '../building/likelihood/hoe-network.ts';
import { errorChance, without } from '../building/likelihood/protection.ts';
import { sum } from '../common/numbers.ts';
import { mutualInformation } from '../methods/bayes/information.ts';
import { atLevel, curvesOf, type Design, erlOf, type Risk, riskOf, withProtection } from './design.ts';
import { type Outcome, outcomeChances } from './outcomes.ts';
import { eventsOf } from './scenarios.ts';
import {
  type ByBasis,
  EVENT_NAMES,
  type EventName,
  ORGANISATIONS,
  type Organisation,
  onBothBases,
} from './vocabulary.ts';

/** The errors that Tan 2021 finds most important. */
const THESIS_LEADERS: ErrorName[] = [
  'not_complying_with_instructions',
  'deficient_training',
  'inefficient_emergency_plan',
];
/** A smaller share is rounding. */
const ROUNDING = 1e-9;

export interface ErrorImportance {
  error: string;
  /** Its prior, or 0 or 1 where the building's answers settle it. */
  probability: number;
  probability_given_fatal_fire: number | null;
  /** The share of the ERL that goes when the error is ruled out. */
  fussell_vesely: ByBasis<number>;
  /** Between the error and whether a fire kills. */
  mutual_information_bits: number;
}

export interface FatalFireEvent {
  event: EventName;
  probability_given_growing_fire: number;
  probability_given_fatal_fire: number | null;
  /** The share of fatal fires that would go, were fires with the event as mild as those without. Null if it is certain. */
  excess_share: number | null;
}

/** The errors that lead a ranking, and whether they are the thesis's three. Null if none ranks, or the network lacks those. */
interface Leaders {
  errors: string[];
  as_in_thesis: boolean | null;
}

/** A fatal fire is one on the expected basis. Chances given one are null where no fire can kill. */
export interface HumanErrors {
  levels: ({ organisation: Organisation } & ByBasis<Risk>)[];
  /** By Fussell-Vesely importance on the expected basis. */
  importance: ErrorImportance[];
  leaders: Record<'fussell_vesely' | 'design_fussell_vesely' | 'mutual_information', Leaders>;
  /** For fires that kill on their own floor. Events that are certain come first, and the rest by their excess share. */
  events: FatalFireEvent[];
}

/** For each outcome, the chance that a fire follows it and kills. */
function fatalChances(design: Design, outcomes: Outcome[]): number[] {
  const { grows } = design.engine.settings.parameters;
  return outcomeChances(outcomes, design).map((chance, index) => {
    const { flat, floor } = outcomes[index].exceedance.expected;
    return grows * chance * ((flat[0] ?? 0) + (floor[0] ?? 0));
  });
}

function bitsShared(probability: number, fatalIfPresent: number, fatalIfAbsent: number): number {
  const states = ['yes', 'no'];
  const nodes = [
    { name: 'error', states, parents: [], table: [probability, 1 - probability] },
    {
      name: 'fatal',
      states,
      parents: ['error'],
      table: [fatalIfPresent, 1 - fatalIfPresent, fatalIfAbsent, 1 - fatalIfAbsent],
    },
  ];
  return mutualInformation({ nodes }, 'fatal').get('error') ?? 0;
}

/** The errors are independent roots, so Bayes's rule on each alone is exact. */
function importanceOf(design: Design, index: number): ErrorImportance {
  const { name, prior } = design.engine.hoe.errors[index];
  const { errors } = design.protection;
  const bit = 1 << index;
  const absent = withProtection(design, { errors: without(errors, bit) });
  const present = withProtection(design, { errors: { present: errors.present | bit, absent: errors.absent & ~bit } });
  const firesInOne = design.subjects.expected.firesPerYear / design.building.buildings;
  const [ifPresent, ifAbsent] = [present, absent].map(
    (settled) => new WholeCurve(curvesOf(settled, 'expected')).at(0) / firesInOne,
  );
  const probability = errorChance(errors, index, prior);
  const fatal = probability * ifPresent + (1 - probability) * ifAbsent;
  const tells = probability > 0 && probability < 1 && Math.abs(ifPresent - ifAbsent) > fatal * ROUNDING;
  return {
    error: name,
    probability,
    probability_given_fatal_fire: fatal > 0 ? (probability * ifPresent) / fatal : null,
    fussell_vesely: onBothBases((basis) => {
      const erl = erlOf(design, basis);
      const removed = erl - erlOf(absent, basis);
      return erl > 0 && Math.abs(removed) > erl * ROUNDING ? removed / erl : 0;
    }),
    mutual_information_bits: tells ? bitsShared(probability, ifPresent, ifAbsent) : 0,
  };
}

function leadersBy(importance: ErrorImportance[], score: (error: ErrorImportance) => number): Leaders {
  const errors = importance
    .filter((error) => score(error) > 0)
    .sort((first, second) => score(second) - score(first))
    .slice(0, THESIS_LEADERS.length)
    .map(({ error }) => error);
  const comparable =
    errors.length > 0 && THESIS_LEADERS.every((leader) => importance.some(({ error }) => error === leader));
  return { errors, as_in_thesis: comparable ? THESIS_LEADERS.every((leader) => errors.includes(leader)) : null };
}

function eventsGivenFatalFire(design: Design, outcomes: Outcome[]): FatalFireEvent[] {
  const [chances, fatal] = [outcomeChances(outcomes, design), fatalChances(design, outcomes)];
  const happened = outcomes.map(({ scenario }) => eventsOf(scenario));
  const total = sum(fatal);
  return EVENT_NAMES.map((event) => {
    const whereItHappens = (values: number[]): number => sum(values.filter((_, index) => happened[index][event]));
    const [before, after] = [whereItHappens(chances), total > 0 ? whereItHappens(fatal) / total : null];
    const excess = after === null || 1 - before < ROUNDING ? null : (after - before) / (1 - before);
    return {
      event,
      probability_given_growing_fire: before,
      probability_given_fatal_fire: after,
      excess_share: excess !== null && Math.abs(excess) < ROUNDING ? 0 : excess,
    };
  }).sort((first, second) => (second.excess_share ?? 1) - (first.excess_share ?? 1));
}

export function humanErrors(design: Design, outcomes: Outcome[]): HumanErrors {
  const importance = design.engine.hoe.errors
    .map((_, index) => importanceOf(design, index))
    .sort((first, second) => second.fussell_vesely.expected - first.fussell_vesely.expected);
  return {
    levels: ORGANISATIONS.map((organisation) => ({ organisation, ...riskOf(atLevel(design, organisation)) })),
    importance,
    leaders: {
      fussell_vesely: leadersBy(importance, (error) => error.fussell_vesely.expected),
      design_fussell_vesely: leadersBy(importance, (error) => error.fussell_vesely.design),
      mutual_information: leadersBy(importance, (error) => error.mutual_information_bits),
    },
    events: eventsGivenFatalFire(design, outcomes),
  };
}
