import type { Reasoner } from '../../methods/petri-net/reasoner.ts';
import type { Finding } from './findings.ts';
import { possibilityOf } from './model.ts';

interface RepairStep {
  finding: Finding;
  possibilityAfter: number;
}

/**
 * The repair that lowers the possibility most. Only a fault on the chain of causes can lower it, and one of those
 * must go even when an equal chain takes over, so a step may show no gain.
 */
export function nextRepair(reasoner: Reasoner, found: Finding[]): RepairStep | undefined {
  const possibility = possibilityOf(reasoner, found);
  const chain = reasoner.chain();
  let best: RepairStep | undefined;
  for (const { place } of chain) {
    const finding = found.find(({ index }) => index === place);
    if (!finding) continue;
    const others = found.filter((other) => other !== finding);
    const possibilityAfter = possibilityOf(reasoner, others);
    if (!best || possibilityAfter < best.possibilityAfter) best = { finding, possibilityAfter };
  }
  if (best || found.length === 0) return best;
  // What remains adds nothing to the answer, so it comes in the checklist's order.
  const finding = found.reduce((first, other) => (other.index < first.index ? other : first));
  return { finding, possibilityAfter: possibility };
}

export function repairPlan(reasoner: Reasoner, found: Finding[]): RepairStep[] {
  const step = nextRepair(reasoner, found);
  if (!step) return [];
  const remaining = found.filter((finding) => finding !== step.finding);
  return [step, ...repairPlan(reasoner, remaining)];
}
