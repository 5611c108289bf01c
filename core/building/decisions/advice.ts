// What to do about a building. Works are advised only for a weakness that is known; otherwise, to find out.

import { sum } from '../../common/numbers.ts';
import type { Verdict } from '../../parameters/vocabulary.ts';
import { routeRisks, WholeCurve } from '../curves.ts';
import type { FieldName } from '../fields.ts';
import type { Protection } from '../likelihood/protection.ts';
import type { BuildingResult, MeasureResult } from '../result.ts';
import { routeDeaths, totalOf } from '../risk.ts';
import type { Subject } from '../subject.ts';
import { MEASURES } from './measures.ts';
import type { Unknown } from './unknowns.ts';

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

function isIntolerable(subject: Subject, protection: Protection): boolean {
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
    sum(answers.map(({ chance, protection }) => (chance > 0 && !isIntolerable(subject, protection) ? chance : 0)));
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
  const chanceOf = ({ answers }: Unknown): number => answers[answers.length - 1].chance;
  return unknowns
    .filter(
      (unknown) =>
        chanceOf(unknown) > 0 &&
        subject.engine.judge.couldBeIntolerable(unknown.worstDeaths / occupants, unknown.worstDeaths / buildings) &&
        isIntolerable(subject, unknown.answers[unknown.answers.length - 1].protection),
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
  const rank = (measure: MeasureResult): number => Number(isSeriousDefect(measure, deaths, subject));
  return measures.sort((first, second) => rank(second) - rank(first) || byDeathsAverted(first, second));
}

export function adviceFor(subject: Subject, findings: Findings): Advice {
  const { deaths, verdict, measures } = findings;
  const doubtfulSizes = subject.plan.building.flags
    .filter((flag) => flag.startsWith(IMPLAUSIBLE))
    .map((flag) => flag.slice(IMPLAUSIBLE.length) as FieldName);
  const open = inOrder(
    measures.filter(({ unconfirmed }) => unconfirmed !== undefined),
    deaths,
    subject,
  );
  // A material that the register names, and that is likely behind much of the risk, must be tested.
  const cladding = subject.plan.building.given.wall && open.find(({ measure }) => measure === 'replace_cladding');
  const suspects: FieldName[] =
    verdict === 'alarp' && cladding && isSeriousDefect(cladding, deaths, subject) ? ['wall'] : [];
  const deciding = [
    ...new Set([
      ...doubtfulSizes,
      ...suspects,
      ...(verdict === 'intolerable' ? guessesBehind : threatsTo)(subject, findings),
    ]),
  ];

  // Knowing averts the deaths that the works would, times the chance that they are needed and if they would be done.
  const mostJValue = subject.engine.settings.parameters.most_j_value_for_works;
  const worthAsking = open.filter(
    ({ deaths_averted_per_year, j_value = 0 }) =>
      deaths_averted_per_year >= LEAST_QUESTION_SHARE * deaths && j_value <= mostJValue,
  );
  const questions = [...new Set([...deciding, ...worthAsking.map(({ unconfirmed }) => unconfirmed as FieldName)])];
  questions.length = Math.min(questions.length, Math.max(MOST_QUESTIONS, deciding.length));
  let left = 1;
  for (const { unconfirmed, deaths_averted_per_year } of open) {
    if (questions.includes(unconfirmed as FieldName)) left *= 1 - deaths_averted_per_year / deaths;
  }
  const advise = (action: Advice['action'], first_step: Advice['first_step']): Advice => ({
    action,
    first_step,
    questions,
    questions_deaths_averted_per_year: deaths * (1 - left),
  });

  const known = measures.filter(({ unconfirmed }) => unconfirmed === undefined);
  const question = questions.at(0) ?? open.at(0)?.unconfirmed;
  const check = question && `check_${question}`;
  if (deciding.length > 0) return advise('survey', check);
  // An intolerable risk must come down whatever it costs.
  if (verdict === 'intolerable') return advise('act_now', inOrder(known, deaths, subject).at(0)?.measure ?? check);
  const worthDoing = verdict === 'alarp' ? known.filter((measure) => isWorthDoing(measure, deaths, subject)) : [];
  // With costs they are in order of value already.
  const works = worthDoing.at(0)?.cost === undefined ? inOrder(worthDoing, deaths, subject).at(0) : worthDoing[0];
  return works ? advise('improve', works.measure) : advise('routine', check ?? known.at(0)?.measure);
}
