import { parametersBehind } from '../model/evaluate.ts';
import type { FaultTreeModel, Formula } from '../model/model.ts';
import { postOrder } from '../model/post-order.ts';
import { allTreeParts, cycleError, inputsOf } from '../model/structure.ts';
import { Draft, type ModelSource } from './draft.ts';
import { readOpenPsa } from './open-psa.ts';
import { readShortForm } from './short-form.ts';

/** One model from its files, each Open-PSA XML or the short YAML or JSON form, told apart by content. */
export function readFaultTrees(sources: ModelSource[]): FaultTreeModel {
  const draft = new Draft(sources.map(({ file }) => file));
  for (const source of sources) (/^\s*</.test(source.text) ? readOpenPsa : readShortForm)(source, draft);
  for (const readBody of draft.bodies) readBody();
  const model: FaultTreeModel = {
    source: draft.files.join(', '),
    events: draft.events.all,
    paths: draft.events.byPath,
    parameters: parametersBehind([...draft.parameters.all, ...draft.groupLevels]),
    rules: draft.rules.all,
    branches: draft.branches.all,
    eventTrees: draft.eventTrees.all,
    initiatingEvents: draft.initiatingEvents.all,
    constraints: draft.constraints,
    top: draft.top,
    missionTimeH: draft.missionTimeH,
    warnings: draft.warnings,
  };
  // Both walks refuse a cycle, whether or not the top event lies above it.
  postOrder<Formula>(model.events, inputsOf, cycleError);
  allTreeParts(model);
  return model;
}
