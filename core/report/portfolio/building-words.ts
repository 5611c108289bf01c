// The sentences on one building: how bad, why, and what to do.
import { fireKilling, howOften, listed, lowerFirst, oneIn, percent, roughly } from '../../common/wording.ts';
import { individualLimits, societalLimits } from '../../models/criteria/limits.ts';
import { type ByRoute, ROUTES, VERDICT_LABELS } from '../../parameters/vocabulary.ts';
import type { BuildingRecord } from '../../portfolio/summary.ts';
import type { Settings } from '../../settings/settings.ts';
import { inWords, stepLabel } from './names.ts';

type Criteria = Settings['criteria'];

const LEAST_ROUTE_SHARE = 0.1;
const ROUTE_PHRASES: ByRoute<string> = {
  flat: 'in the home that burns',
  floor: 'among neighbours on its floor',
  stair: 'from smoke in the stair',
  wall: 'from fire that climbs the outer wall',
};

/** Where the curve is highest against the upper limit. */
function worstPoint(fn: number[], criteria: Criteria): { n: number; f: number; excess: number } {
  const { upperAt } = societalLimits(criteria);
  return fn
    .map((f, more) => ({ n: more + 1, f, excess: f / (upperAt(more + 1) ?? Infinity) }))
    .reduce((worst, point) => (point.excess > worst.excess ? point : worst), { n: 0, f: 0, excess: 0 });
}

/** A verdict is the worse of two tests, so one that a resident's risk does not explain comes from the curve. */
function verdictReason({ erl, verdict, fn }: BuildingRecord, criteria: Criteria): string {
  const { upper, lower } = individualLimits(criteria);
  if (erl > upper) return `That is intolerable: above the limit of ${oneIn(upper)}.`;
  if (verdict === 'intolerable') {
    const { n, f, excess } = worstPoint(fn, criteria);
    // Rounding can hide a curve that is only just over.
    const crossing = `: ${fireKilling(n)} comes ${howOften(f)}, and the limit is ${howOften(f / excess).replace('about ', '')}`;
    return `That is within the limit of ${oneIn(upper)}, but the building is intolerable because its F-N curve crosses the upper limit${excess > 1 ? crossing : ''}.`;
  }
  if (verdict === 'broadly_acceptable') return 'That is low enough to need no more than upkeep.';
  return lower === undefined || erl > lower
    ? `That is within the limit of ${oneIn(upper)}, but should be reduced where practicable.`
    : 'That is low, but the building’s F-N curve is above the lower limit.';
}

function doubt({ erl, erl_p05, verdict, verdict_p95, fn }: BuildingRecord, criteria: Criteria): string {
  if (verdict_p95 !== verdict) {
    return ` The verdict is not certain: at the pessimistic end of the range it is “${lowerFirst(VERDICT_LABELS[verdict_p95])}”.`;
  }
  const excess = Math.max(erl / individualLimits(criteria).upper, worstPoint(fn, criteria).excess);
  return verdict === 'intolerable' && excess * erl_p05 <= erl
    ? ' The verdict is not certain: at the optimistic end of the range the building could be within the limits. That is no reason to wait.'
    : '';
}

export function riskSentences(building: BuildingRecord, criteria: Criteria): string {
  const { erl, erl_p05, erl_p95 } = building;
  return (
    `A resident’s chance of dying in a fire is about ${oneIn(erl)} a year (likely range ${oneIn(erl_p05)} to ` +
    `${oneIn(erl_p95)}). ${verdictReason(building, criteria)}${doubt(building, criteria)}`
  );
}

/** The routes that matter, the worst first. */
export function routeShares(routes: ByRoute<{ deaths_per_year: number }>, deaths: number): string {
  const shares = ROUTES.filter((route) => routes[route].deaths_per_year > LEAST_ROUTE_SHARE * deaths)
    .sort((first, second) => routes[second].deaths_per_year - routes[first].deaths_per_year)
    .map((route) => `${percent(routes[route].deaths_per_year, deaths)} ${ROUTE_PHRASES[route]}`);
  return shares.length > 0 ? `Of the deaths, expect ${listed(shares)}.` : '';
}

export function routeSentences(building: BuildingRecord): string {
  const { routes, deaths_per_year, ten_or_more_per_year, learned_reason, learned_factor = 1 } = building;
  const whose = building.buildings > 1 ? 'each building' : 'this building';
  return [
    routeShares(routes, deaths_per_year),
    ten_or_more_per_year > 0 && `In ${whose}, ${fireKilling(10)} comes ${howOften(ten_or_more_per_year)}.`,
    learned_reason && `Your log: ${learned_reason}. Its fires were multiplied by ${roughly(learned_factor)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function whyToAsk({ verdict, flags, questions: [field] }: BuildingRecord): string {
  if (flags.includes(`implausible_${field}`))
    return 'The register’s figure is hard to believe, and the risk rests on it.';
  return verdict === 'intolerable'
    ? 'The verdict rests on a guess at that, so treat the building as dangerous until you know.'
    : 'A bad answer would make the risk intolerable.';
}

/** A routine building's first step can be a work that is not worth its cost. */
export function firstStepOf({ action, first_step }: Pick<BuildingRecord, 'action' | 'first_step'>): string {
  if (first_step === undefined)
    return action === 'routine' ? 'Keep up the usual checks' : 'Get a fire engineer’s advice';
  const isOptional = action === 'routine' && !first_step.startsWith('check_');
  return isOptional ? `If there is money to spare, ${lowerFirst(stepLabel(first_step))}` : stepLabel(first_step);
}

export function adviceSentences(building: BuildingRecord): string {
  const others = building.questions.filter((field) => `check_${field}` !== building.first_step);
  return [
    `${firstStepOf(building)}.`,
    building.action === 'survey' && whyToAsk(building),
    others.length > 0 && `Also ask about the ${listed(others.map(inWords))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
