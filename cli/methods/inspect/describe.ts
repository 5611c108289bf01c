import type { Cause, InspectionResult } from '../../../core/models/inspection/inspect.ts';
import { table } from '../../terminal/print.ts';

const shown = (value: number): string => value.toFixed(2);

function describeAnswers(result: InspectionResult): string[] {
  const { answered, unanswered, findings, possibility, possibility_if_unanswered_found: worst } = result;
  const lines = [
    `Questions answered: ${answered} of ${answered + unanswered.length}. Faults found: ${findings.length}.`,
  ];
  if (unanswered.length > 0) lines.push(`Unanswered: ${unanswered.join(', ')}`);
  if (worst > possibility) lines.push(`Faults there could raise the possibility to ${shown(worst)}.`);
  return lines;
}

function reasonFor({ origin, rule, from }: Cause): string {
  if (origin === 'rule') return `${rule}, from ${from.join(' and ')}`;
  return origin === 'found' ? 'found' : 'possible in any installation';
}

function describeChain({ chain }: InspectionResult): string {
  if (chain.length === 0) return 'No chain of causes reaches a fire at this threshold.';
  const rows = chain.map((cause) => [`${cause.place} ${cause.label}`, shown(cause.truth), reasonFor(cause)]);
  return table(['Chain of causes', 'Truth', 'Why'], rows);
}

function describeRepairs({ repair_plan, findings }: InspectionResult): string[] {
  if (repair_plan.length === 0) return [];
  const alone = new Map(findings.map(({ place, possibility_alone }) => [place, possibility_alone]));
  const rows = repair_plan.map(({ place, repair, possibility_after }, step) => [
    `${step + 1}. ${repair} (${place})`,
    shown(alone.get(place) as number),
    shown(possibility_after),
  ]);
  return [table(['Repair plan', 'Fault alone', 'Possibility after'], rows), ''];
}

export function describeInspection(result: InspectionResult, isLinked: boolean): string[] {
  const { possibility_without, possibility_with, reduction } = result.afdd_effect;
  const gain = reduction > 0 ? ` (${Math.round(100 * reduction)}% lower)` : '';
  return [
    `Possibility of an electrical fire: ${shown(result.possibility)}, on a scale of 0 to 1 (not a probability)`,
    ...describeAnswers(result),
    '',
    describeChain(result),
    '',
    ...describeRepairs(result),
    `Arc fault detection (${result.afdd ? 'fitted' : 'not counted'}): ${shown(possibility_without)} without, ${shown(possibility_with)} with${gain}`,
    `Additive index, for comparison: ${shown(result.additive_index)}`,
    `Factor on the ignition frequency: ${shown(result.ignition_factor)} (${isLinked ? 'an assumed link' : 'the link is off'})`,
  ];
}
