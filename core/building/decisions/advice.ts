// What to do about a building. Works are advised only for a weakness that is known; otherwise, to find out.

import { sum } from '../../common/numbers.ts';
import { sortShort } from '../../common/sorting.ts';
import type { Verdict } from '../../parameters/vocabulary.ts';
import { routeRisks, WholeCurve } from '../curves.ts';
import type { FieldName } from '../fields.ts';
import type { BuildingResult, MeasureResult } from '../result.ts';
import { changed, routeDeaths, totalOf } from '../risk.ts';
import type { Subject } from '../subject.ts';
import { MEASURES } from './measures.ts';
import type { Answer, Unknown } from './unknowns.ts';

const MOST_QUESTIONS = 3;
/** An answer that could avert a smaller share of the deaths is not worth asking for. */
const LEAST_QUESTION_SHARE = 0.02;
const IMPLAUSIBLE = 'implausible_';

export type Advice = Pick<BuildingResult, 'action' | 'first_step' | 'questions' | 'questions_deaths_averted_per_year'>;

export interface Findings {
  deaths: number;
  verdict: Verdict;
  measures: MeasureResult[];
  unknowns: Unknown[];
}

const byDeathsAverted = (first: MeasureResult, second: MeasureResult): number =>
  second.deaths_averted_per_year - first.deaths_averted_per_year;

function mendsDefect({ measure }: MeasureResult, { protection }: Subject): boolean {
  return MEASURES[measure].mendsDefect?.(protection) ?? false;
}

function isIntolerable(subject: Subject, { change }: Answer): boolean {
  const protection = changed(subject, change);
  const deaths = routeDeaths(subject, protection);
  const curve = new WholeCurve(routeRisks(subject, deaths, protection).curves);
  return subject.engine.judge(totalOf(deaths) / subject.plan.building.occupants, curve) === 'intolerable';
}

/**
 * The fields on which an intolerable verdict hangs: an answer could lift it and is its main cause, or is likely to lift
 * it. Where the main cause is a known defect, that must be mended whatever the answers.
 */
function guessesBehind(subject: Subject, { unknowns, measures }: Findings): FieldName[] {
  const mainCause = measures.toSorted(byDeathsAverted).at(0);
  const isKnownDefect =
    mainCause !== undefined && mainCause.unconfirmed === undefined && mendsDefect(mainCause, subject);
  const likely = isKnownDefect ? 1 : subject.engine.settings.parameters.guess_chance;
  const chanceOfLifting = ({ answers }: Unknown): number =>
    sum(answers.map((answer) => (isIntolerable(subject, answer) ? 0 : answer.chance(subject.protection))));
  const guesses = unknowns
    .filter((unknown) => chanceOfLifting(unknown) > (unknown.field === mainCause?.unconfirmed ? 0 : likely))
    .sort((first, second) => second.swing - first.swing)
    .map(({ field }) => field);
  const { given, homes } = subject.plan.building;
  return given.storeys === undefined && homes > 1 ? ['storeys', ...guesses] : guesses;
}

/** The fields whose worst answer would make the building intolerable. */
function threatsTo(subject: Subject, { unknowns }: Findings): FieldName[] {
  const { occupants, buildings } = subject.plan.building;
  const chanceOf = ({ worst }: Unknown): number => worst.chance(subject.protection);
  return unknowns
    .filter(
      ({ worst, worstDeaths }) =>
        subject.engine.judge.couldBeIntolerable(worstDeaths / occupants, worstDeaths / buildings) &&
        isIntolerable(subject, worst),
    )
    .sort((first, second) => chanceOf(second) - chanceOf(first))
    .map(({ field }) => field);
}

function isSeriousDefect(measure: MeasureResult, deaths: number, subject: Subject): boolean {
  const least = subject.engine.settings.parameters.defect_first_share * deaths;
  return measure.deaths_averted_per_year >= least && mendsDefect(measure, subject);
}

function isWorthDoing(measure: MeasureResult, deaths: number, subject: Subject): boolean {
  const { parameters } = subject.engine.settings;
  if (measure.j_value !== undefined) return measure.j_value <= parameters.most_j_value_for_works;
  const gain = measure.deaths_averted_per_year / subject.plan.building.occupants;
  return gain >= parameters.least_gain_for_works || isSeriousDefect(measure, deaths, subject);
}

/** By deaths averted, but a serious defect comes before another defence, even one that would avert more. */
function inOrder(measures: MeasureResult[], deaths: number, subject: Subject): MeasureResult[] {
  sortShort(measures, byDeathsAverted);
  const defects = measures.filter((measure) => isSeriousDefect(measure, deaths, subject));
  return defects.length === 0 ? measures : defects.concat(measures.filter((measure) => !defects.includes(measure)));
}

/** The fields to find out before anything is decided. */
function decidingFields(subject: Subject, findings: Findings): FieldName[] {
  const { given, flags } = subject.plan.building;
  const { deaths, verdict, measures } = findings;
  const fields = (verdict === 'intolerable' ? guessesBehind : threatsTo)(subject, findings);
  // A material that the register names, and that is likely behind much of the risk, must be tested.
  if (given.wall !== undefined && verdict === 'alarp' && !fields.includes('wall')) {
    const cladding = measures.find(({ unconfirmed }) => unconfirmed === 'wall');
    if (cladding && isSeriousDefect(cladding, deaths, subject)) fields.unshift('wall');
  }
  if (flags.length === 0) return fields;
  const sizes = flags
    .filter((flag) => flag.startsWith(IMPLAUSIBLE))
    .map((flag) => flag.slice(IMPLAUSIBLE.length) as FieldName);
  return sizes.length === 0 ? fields : [...new Set([...sizes, ...fields])];
}

/** Knowing averts the deaths that the works would, times the chance that they are needed, if they would be done. */
function questionsFor(
  deciding: FieldName[],
  open: MeasureResult[],
  deaths: number,
  subject: Subject,
): Omit<Advice, 'action'> {
  const questions: string[] = deciding.slice();
  let left = 1;
  for (const { unconfirmed = '', deaths_averted_per_year: averted, j_value = 0 } of open) {
    const isWorthAsking =
      averted >= LEAST_QUESTION_SHARE * deaths && j_value <= subject.engine.settings.parameters.most_j_value_for_works;
    if (isWorthAsking && questions.length < MOST_QUESTIONS && !questions.includes(unconfirmed))
      questions.push(unconfirmed);
    if (questions.includes(unconfirmed)) left *= 1 - averted / deaths;
  }
  const first = questions.at(0) ?? open.at(0)?.unconfirmed;
  return { first_step: first && `check_${first}`, questions, questions_deaths_averted_per_year: deaths * (1 - left) };
}

export function adviceFor(subject: Subject, findings: Findings): Advice {
  const { deaths, verdict, measures } = findings;
  const known = measures.filter(({ unconfirmed }) => unconfirmed === undefined);
  const deciding = decidingFields(subject, findings);
  const open = inOrder(measures.slice(known.length), deaths, subject);
  const {
    first_step: check,
    questions,
    questions_deaths_averted_per_year,
  } = questionsFor(deciding, open, deaths, subject);
  const advise = (action: Advice['action'], first_step: Advice['first_step']): Advice => ({
    action,
    first_step,
    questions,
    questions_deaths_averted_per_year,
  });

  if (deciding.length > 0) return advise('survey', check);
  // An intolerable risk must come down whatever it costs.
  if (verdict === 'intolerable') return advise('act_now', inOrder(known, deaths, subject).at(0)?.measure ?? check);
  const worthDoing = verdict === 'alarp' ? known.filter((measure) => isWorthDoing(measure, deaths, subject)) : [];
  // With costs they are in order of value already.
  const works = worthDoing.at(0)?.cost === undefined ? inOrder(worthDoing, deaths, subject).at(0) : worthDoing[0];
  return works ? advise('improve', works.measure) : advise('routine', check ?? known.at(0)?.measure);
}
