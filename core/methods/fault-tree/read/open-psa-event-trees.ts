import {
  type Branch,
  type Definition,
  type EventTree,
  type Fork,
  faultAt,
  type HouseEvent,
  type InitiatingEvent,
  type Instruction,
  type NamedBranch,
  type Rule,
  type Sequence,
} from '../model/model.ts';
import type { Draft } from './draft.ts';
import { MODEL_SCOPE, Names, type Scope } from './names.ts';
import { readExpression, readFormula, readReference } from './open-psa-formulas.ts';
import {
  attribute,
  childrenOf,
  childrenTagged,
  type Element,
  headingOf,
  leaf,
  onlyChild,
  truthOf,
  unsupported,
} from './xml.ts';

/** Branches and functional events belong to their own tree. */
interface TreeContext {
  draft: Draft;
  scope: Scope;
  functionalEvents: Names<Definition>;
}

function readHouseSetting(element: Element, draft: Draft): Instruction {
  const direction = element.attributes.direction?.trim() ?? 'forward';
  if (direction !== 'forward') throw faultAt(element.place, `unsupported direction ${direction}; only forward is`);
  const [constant] = childrenTagged({ ...element, children: [onlyChild(element)] }, 'constant');
  const house = readReference({ ...element, children: [] }, 'house-event', draft, MODEL_SCOPE) as HouseEvent;
  return { kind: 'set-house-event', house, state: truthOf(constant) };
}

function readInstruction(element: Element, draft: Draft): Instruction {
  const { tag, place } = element;
  switch (tag) {
    case 'collect-formula':
      return { kind: tag, formula: readFormula(onlyChild(element), draft, MODEL_SCOPE), place };
    case 'collect-expression':
      return { kind: tag, expression: readExpression(onlyChild(element), draft, MODEL_SCOPE), place };
    case 'set-house-event':
      return readHouseSetting(element, draft);
    case 'block':
      return { kind: tag, instructions: readInstructions(element.children, draft) };
    case 'if': {
      const [condition, ...outcomes] = childrenOf(element, [2, 3]);
      const [whenTrue, whenFalse] = readInstructions(outcomes, draft);
      return { kind: tag, condition: readExpression(condition, draft, MODEL_SCOPE), whenTrue, whenFalse };
    }
    case 'rule':
      return draft.rules.find(attribute(leaf(element), 'name'), place);
    case 'event-tree':
      return { kind: 'link', tree: draft.eventTrees.find(attribute(leaf(element), 'name'), place), place };
    default:
      throw unsupported(element, 'as an instruction');
  }
}

function readInstructions(elements: Element[], draft: Draft): Instruction[] {
  return elements.map((element) => readInstruction(element, draft));
}

function readFork(element: Element, context: TreeContext): Fork {
  const { place } = element;
  const functionalEvent = context.functionalEvents.find(attribute(element, 'functional-event'), place).name;
  const states = new Names<Definition>('state');
  const paths = childrenTagged(element, 'path').map((path) => ({
    state: states.define({ name: attribute(path, 'state'), place: path.place }).name,
    branch: readBranch(path, context),
  }));
  return { kind: 'fork', functionalEvent, paths, place };
}

function readBranch(element: Element, context: TreeContext): Branch {
  const { draft, scope } = context;
  const end = element.children.at(-1);
  if (end?.tag !== 'fork' && end?.tag !== 'sequence' && end?.tag !== 'branch') {
    throw faultAt((end ?? element).place, `<${element.tag}> must end in a <fork>, a <sequence> or a <branch>`);
  }
  const instructions = readInstructions(element.children.slice(0, -1), draft);
  if (end.tag === 'fork') return { kind: 'branch', instructions, next: readFork(end, context) };
  const names = end.tag === 'sequence' ? draft.sequences : draft.branches;
  return { kind: 'branch', instructions, next: names.find(attribute(leaf(end), 'name'), end.place, scope) };
}

export function defineEventTree(element: Element, draft: Draft): void {
  const tree = draft.eventTrees.define<EventTree>({ kind: 'event-tree', ...headingOf(element) });
  const scope = { path: tree.name, isPrivate: true };
  const context: TreeContext = { draft, scope, functionalEvents: new Names('functional event') };
  const initialStates = element.children.filter((child) => child.tag === 'initial-state');
  if (initialStates.length !== 1) throw faultAt(element.place, `${tree.name} needs exactly one <initial-state>`);
  draft.bodies.push(() => {
    tree.initialState = readBranch(initialStates[0], context);
  });
  for (const child of element.children) {
    if (child.tag === 'define-functional-event') context.functionalEvents.define(headingOf(leaf(child)));
    else if (child.tag === 'define-sequence') {
      const sequence: Sequence = { kind: 'sequence', ...headingOf(child), instructions: [] };
      readLater(draft.sequences.define(sequence), child, draft);
    } else if (child.tag === 'define-branch') {
      const named = draft.branches.define<NamedBranch>({ kind: 'named-branch', ...headingOf(child) }, scope);
      draft.bodies.push(() => {
        named.branch = readBranch(child, context);
      });
    } else if (child.tag !== 'initial-state') throw unsupported(child, 'in an event tree');
  }
}

function readLater(holder: Rule | Sequence, element: Element, draft: Draft): void {
  draft.bodies.push(() => {
    holder.instructions = readInstructions(element.children, draft);
  });
}

export function defineRule(element: Element, draft: Draft): void {
  readLater(draft.rules.define<Rule>({ kind: 'rule', ...headingOf(element), instructions: [] }), element, draft);
}

export function defineInitiatingEvent(element: Element, draft: Draft): void {
  const event = draft.initiatingEvents.define<InitiatingEvent>(headingOf(leaf(element)));
  if (element.attributes['event-tree'] === undefined) return;
  draft.bodies.push(() => {
    event.tree = draft.eventTrees.find(attribute(element, 'event-tree'), element.place);
  });
}
