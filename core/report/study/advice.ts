// The questions and the verification's finding in words, for the page and the terminal.
import type { BuildingResult } from '../../building/result.ts';
import type { Verification } from '../../study/verification/verify.ts';
import type { Finding } from '../../study/vocabulary.ts';
import { inWords } from '../portfolio/names.ts';

const QUESTIONS = new Map([
  ['sprinklers', 'Do the flats have sprinklers?'],
  ['detection', 'Do the flats have smoke detection?'],
  ['warning', 'Is there a building-wide alarm?'],
  ['smoke_control', 'Do the corridors have smoke control?'],
  ['door_closers', 'Do the flats’ doors close by themselves?'],
  ['emergency_plan', 'Is there an approved emergency plan?'],
  ['staff_trained', 'Are the staff trained?'],
  ['test_records', 'Do the fire systems have test records?'],
  ['maintenance_adequate', 'Are the fire systems well maintained?'],
  ['years_since_maintenance', 'When were the fire systems last overhauled?'],
  ['organisation', 'How well is safety organised?'],
  ['afdd', 'Are arc fault detection devices fitted?'],
  ['wall', 'How combustible is the outer wall?'],
  ['stairs', 'How many stairs are there?'],
  ['stair_protection', 'Is the stair enclosed?'],
  ['hazard_at_exit', 'Does a car park, shop or store open onto the only way out?'],
  ['mobility_impaired_share', 'How many residents cannot use stairs unaided?'],
  ['storeys', 'How many storeys are there?'],
]);

function questionAbout(field: string): string {
  return QUESTIONS.get(field) ?? `What is the true ${inWords(field)}?`;
}

export interface Question {
  text: string;
  /** What works would avert, times the chance that they are needed. Absent where no measure goes with the question. */
  deaths?: number;
}

/** The result's own questions first, and then that of every other measure on an unconfirmed weakness. */
export function openQuestions({ questions, measures }: BuildingResult): Question[] {
  const open = measures.toSorted((first, second) => second.deaths_averted_per_year - first.deaths_averted_per_year);
  const fields = new Set([...questions, ...open.flatMap(({ unconfirmed }) => unconfirmed ?? [])]);
  return [...fields].map((field) => ({
    text: questionAbout(field),
    deaths: open.find(({ unconfirmed }) => unconfirmed === field)?.deaths_averted_per_year,
  }));
}

/** Each follows "Against its reference, the design", and `findingDetail` ends the sentence. */
export const FINDING_PHRASES: Record<Finding, string> = {
  passes: 'passes',
  not_distinguishable: 'is not distinguishable',
  fails: 'fails',
  unlike_reference: 'cannot pass',
};

export function findingDetail({ finding, scenarios }: Verification): string {
  const count = (counts: (check: (typeof scenarios)[number]) => boolean): number | string =>
    scenarios.filter(counts).length || 'none';
  return {
    passes: `: it is no worse in any of the ${scenarios.length} checks, and robustly better in ${count((check) => check.passes_robustly)}.`,
    not_distinguishable: `: no check fails, and its risk is slightly higher in ${count((check) => !check.passes)} of the ${scenarios.length}.`,
    fails: ` ${count((check) => check.finding === 'fails')} of the ${scenarios.length} checks.`,
    unlike_reference: ': the two are unlike buildings.',
  }[finding];
}
