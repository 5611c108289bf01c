import { listNames } from '../../../common/wording.ts';
import {
  type Branch,
  type EventTree,
  type FaultTreeModel,
  type Fork,
  type Formula,
  faultAt,
  type Instruction,
  type NamedBranch,
  type Sequence,
} from './model.ts';
import { postOrder } from './post-order.ts';

const NOTHING: readonly never[] = [];

export type TreePart = EventTree | NamedBranch | Branch | Fork | Sequence | Instruction;

export function inputsOf(formula: Formula): readonly Formula[] {
  if (formula.kind === 'basic-event') return formula.causes ?? NOTHING;
  if (formula.kind === 'gate') return [formula.formula];
  return 'inputs' in formula ? formula.inputs : NOTHING;
}

export function treePartsOf(part: TreePart): readonly TreePart[] {
  switch (part.kind) {
    case 'event-tree':
      return part.initialState ? [part.initialState] : NOTHING;
    case 'named-branch':
      return part.branch ? [part.branch] : NOTHING;
    case 'branch':
      return [...part.instructions, part.next];
    case 'fork':
      return part.paths.map((path) => path.branch);
    case 'if':
      return part.whenFalse ? [part.whenTrue, part.whenFalse] : [part.whenTrue];
    case 'link':
      return [part.tree];
    default:
      return 'instructions' in part ? part.instructions : NOTHING;
  }
}

/** Only definitions can be referred to, so every cycle holds at least one. */
export function cycleError(cycle: (Formula | TreePart | FaultTreeModel['parameters'][number])[]): Error {
  const named = cycle.filter((item) => 'name' in item);
  const chain = listNames(
    named.map(({ name }) => name),
    ' -> ',
  );
  return faultAt(named[0].place, `a cycle: ${chain} -> ${named[0].name}`);
}

export function allTreeParts(model: FaultTreeModel): TreePart[] {
  return postOrder<TreePart>([...model.eventTrees, ...model.branches, ...model.rules], treePartsOf, cycleError);
}
