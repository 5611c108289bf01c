import { InputError } from '../../common/errors.ts';
import { compileNet } from '../../methods/petri-net/compile.ts';
import type { PetriNet } from '../../methods/petri-net/net.ts';
import { Reasoner } from '../../methods/petri-net/reasoner.ts';
import type { Settings } from '../../settings/settings.ts';
import { type Finding, findingsOf } from './findings.ts';
import { type InspectionNet, inspectionNet, withAfdd } from './net.ts';

/** By place: true where the fault was found, false where it was ruled out. A missing place is unanswered. */
export type Answers = Record<string, boolean>;

interface InspectionModel {
  net: InspectionNet;
  /** By place, in the order of the checklist. */
  findings: Map<string, Finding>;
  withoutAfdd: Reasoner;
  withAfdd: Reasoner;
}

export function createInspectionModel(settings: Settings): InspectionModel {
  const net = inspectionNet(settings);
  const reasonerFor = (variant: PetriNet): Reasoner =>
    new Reasoner(compileNet(variant, 'inspection net'), settings.parameters.inspection_threshold);
  return {
    net,
    findings: new Map(findingsOf(net).map((finding) => [finding.place, finding])),
    withoutAfdd: reasonerFor(net),
    withAfdd: reasonerFor(withAfdd(net)),
  };
}

/** The faults found, and how many questions have an answer either way. */
export function tally({ findings }: InspectionModel, answers: Answers): { found: Finding[]; answered: number } {
  const found: Finding[] = [];
  let answered = 0;
  for (const place of Object.keys(answers)) {
    const finding = findings.get(place);
    if (!finding) throw new InputError(`findings: "${place}" is not a question of the inspection`);
    if (answers[place] === undefined) continue;
    answered++;
    if (answers[place]) found.push(finding);
  }
  return { found, answered };
}

export function possibilityOf(reasoner: Reasoner, found: Finding[]): number {
  return reasoner.run(found.map(({ index }) => index));
}
