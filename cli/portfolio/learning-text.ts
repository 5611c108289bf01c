import { whole } from '../../core/common/wording.ts';
import type { Learning } from '../../core/portfolio/learning/summary.ts';
import { levelSentence, matchingSentence, outcomeSentence } from '../../core/portfolio/learning/wording.ts';

/** What a log of incidents taught, as lines to print. */
export function describeLearning(learning: Learning | undefined): string[] {
  if (!learning) return [];
  const { mapping, fates, back_test: test, warnings } = learning;
  const columns = Object.entries(mapping).map(([field, column]) => `${field} <- ${column}`);
  const gini = (model: 'learned' | 'unlearned'): string => test?.[model].gini.value.toFixed(2) ?? '';
  const lines = [
    matchingSentence(learning),
    `  read as: ${columns.join(', ')}`,
    ...fates.map(({ status, cause, incidents }) => `  ${whole(incidents)} ${status}: ${cause}`),
    outcomeSentence(learning),
    test ? `  Gini for each dwelling: ${gini('learned')} with learning, ${gini('unlearned')} without` : '',
    levelSentence(learning),
    ...warnings.map((warning) => `warning: ${warning}`),
  ];
  return ['', ...lines.filter((line) => line !== '')];
}
