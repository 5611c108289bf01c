import { Memo } from '../../common/memo.ts';
import { clamp } from '../../common/numbers.ts';
import { PARAMETERS } from '../../parameters/all.ts';
import {
  DEFAULT_CODE_HISTORY,
  HISTORY_SHARES,
  type HistoryChances,
  type HistoryRule,
} from '../../parameters/code-history.ts';
import type { Settings } from '../../settings/settings.ts';
import type { Building } from '../building.ts';

const NAMES = Object.keys(HISTORY_SHARES) as (keyof HistoryChances)[];
const KEPT_CHANCES = 100_000;
/** Inferred storeys may be out by up to this factor, either way. */
const HEIGHT_DOUBT = 2;
/** Inferred heights share their chances within steps of 1%. */
const HEIGHT_STEPS = 100;
/** No single stair is assumed on a floor this many times the largest small one. */
const WIDEST_SINGLE_STAIR = 1.5;

/** The chances of what a register leaves unknown, from the building's year and height. */
export type CodeHistory = (building: Building) => HistoryChances;

/** A share that the user has set holds at every age and height, unless they give a history too. */
function rulesOf({ code_history, parameters }: Settings): HistoryRule[] {
  const chosen = NAMES.filter((name) => parameters[HISTORY_SHARES[name]] !== PARAMETERS[HISTORY_SHARES[name]].value);
  const unset = Object.fromEntries(chosen.map((name) => [name, undefined]));
  return code_history ?? DEFAULT_CODE_HISTORY.map((rule) => ({ ...rule, ...unset }));
}

/** Never a whole number: a list of those would have to be turned into doubles at every look-up. */
const keyOf = (year = -1): number => year + 0.5;

/** A rule with years does not hold where the year is unknown. */
function holds(rule: HistoryRule, year: number | undefined, storeys: number): boolean {
  const { built_from = -Infinity, built_to = Infinity, storeys_from = 0, storeys_to = Infinity } = rule;
  const inYears =
    year === undefined ? (rule.built_from ?? rule.built_to) === undefined : built_from <= year && year <= built_to;
  return inYears && storeys_from <= storeys && storeys <= storeys_to;
}

/** Years between two of the rules' limits share their chances. An era goes by its first year. */
export function createEras(settings: Settings): (year: number) => number {
  const limits = rulesOf(settings).flatMap(({ built_from = 0, built_to = -1 }) => [built_from, built_to + 1]);
  const starts = [...new Set(limits)].sort((first, second) => second - first);
  return (year) => {
    for (let era = 0; era < starts.length; era++) if (starts[era] <= year) return starts[era];
    return 0;
  };
}

export function createCodeHistory(settings: Settings): CodeHistory {
  const { parameters } = settings;
  const rules = rulesOf(settings);
  const [atStoreys, aboutHeight] = [new Memo<HistoryChances>(KEPT_CHANCES), new Memo<HistoryChances>(KEPT_CHANCES)];
  const eachChance = (chanceOf: (name: keyof HistoryChances) => number): HistoryChances =>
    Object.fromEntries(NAMES.map((name) => [name, chanceOf(name)])) as HistoryChances;
  const eraOf = createEras(settings);

  const known = (year: number | undefined, storeys: number): HistoryChances =>
    atStoreys.get([keyOf(year), storeys], () => {
      const holding = rules.filter((rule) => holds(rule, year, storeys));
      const isLow = storeys <= parameters.single_stair_most_storeys;
      const otherwise = (name: keyof HistoryChances): number => parameters[HISTORY_SHARES[name]];
      const chances = eachChance(
        (name) => holding.findLast((rule) => rule[name] !== undefined)?.[name] ?? otherwise(name),
      );
      chances.combustible_wall = Math.min(chances.combustible_wall, 1 - chances.highly_combustible_wall);
      return isLow ? { ...chances, single_stair: 1 } : chances;
    });

  /** The mean over the storeys that the building may really have, the nearer counting for more. */
  const inferred = (year: number | undefined, step: number): HistoryChances =>
    aboutHeight.get([keyOf(year), step], () => {
      const height = Math.exp(step / HEIGHT_STEPS);
      const weights = Array.from(
        { length: Math.ceil(height * HEIGHT_DOUBT) },
        (_, below) => Math.max(0, 1 - Math.abs(Math.log((below + 1) / height) / Math.log(HEIGHT_DOUBT))) / (below + 1),
      );
      const total = (valueAt: (storeys: number) => number): number =>
        weights.reduce((all, weight, below) => all + weight * valueAt(below + 1), 0);
      return eachChance((name) => total((storeys) => known(year, storeys)[name]) / total(() => 1));
    });

  return ({ given: { year_built, storeys }, height, flatsPerFloor }) => {
    const year = year_built && eraOf(year_built);
    const chances =
      storeys === undefined
        ? inferred(year, Math.round(HEIGHT_STEPS * Math.log(height)))
        : known(year, Math.round(storeys));
    const most = parameters.single_stair_most_flats;
    if (flatsPerFloor <= most || chances.single_stair === 0) return chances;
    const narrow = clamp((WIDEST_SINGLE_STAIR * most - flatsPerFloor) / ((WIDEST_SINGLE_STAIR - 1) * most), 0, 1);
    return { ...chances, single_stair: chances.single_stair * narrow };
  };
}
