import { InputError } from '../../../common/errors.ts';
import { listNames } from '../../../common/wording.ts';
import { sequenceFormulas } from './event-tree.ts';
import type { EventTree, FaultTreeModel, Formula, Gate } from './model.ts';
import { postOrder } from './post-order.ts';
import { allTreeParts } from './structure.ts';

/** A gate, or a sequence as reached from one initiating event. */
export interface Top {
  name: string;
  label?: string;
  initiatingEvent?: string;
  formula: Formula;
  warning?: string;
}

export interface TopChoice {
  top?: string;
  initiatingEvent?: string;
  missionTimeH: number;
}

function gateTop(gate: Gate): Top {
  return { name: gate.name, label: gate.label, formula: gate };
}

function unusedGates(model: FaultTreeModel): Gate[] {
  const gates = model.events.filter((event) => event.kind === 'gate');
  const collected = allTreeParts(model).flatMap((part) => (part.kind === 'collect-formula' ? [part.formula] : []));
  const formulas = [...gates.map((gate) => gate.formula), ...collected, ...model.constraints];
  const used = new Set(postOrder(formulas, (formula) => ('inputs' in formula ? formula.inputs : [])));
  return gates.filter((gate) => !used.has(gate));
}

function sequenceTops(model: FaultTreeModel, choice: TopChoice): (Top & { linkedTo: boolean })[] {
  const linked = new Set(allTreeParts(model).flatMap((part) => (part.kind === 'link' ? [part.tree] : [])));
  const starts: { name?: string; tree?: EventTree }[] = [
    ...model.initiatingEvents,
    ...model.eventTrees
      .filter((tree) => !linked.has(tree) && !model.initiatingEvents.some((event) => event.tree === tree))
      .map((tree) => ({ name: tree.name, tree })),
  ];
  const chosen = starts.filter(({ name }) => choice.initiatingEvent === undefined || name === choice.initiatingEvent);
  if (chosen.length === 0 && choice.initiatingEvent !== undefined) {
    throw new InputError(`${model.source}: there is no initiating event ${choice.initiatingEvent}`);
  }
  return chosen.flatMap(({ name: initiatingEvent, tree }) =>
    tree === undefined
      ? []
      : [...sequenceFormulas(tree, choice.missionTimeH, initiatingEvent)].map(([{ name, label }, formula]) => ({
          name,
          label,
          initiatingEvent,
          formula,
          linkedTo: linked.has(tree),
        })),
  );
}

function namedTop(model: FaultTreeModel, name: string, choice: TopChoice): Top {
  const sequences = sequenceTops(model, choice).filter((top) => top.name === name);
  const gates = model.events.filter((event) => event.kind === 'gate');
  const gate = gates.find((each) => each.name === name) ?? model.paths.get(name);
  if (gate?.kind === 'gate' && choice.initiatingEvent === undefined) {
    if (sequences.length === 0 || gate.name !== name) return gateTop(gate);
    throw new InputError(
      `${model.source}: ${name} is both a gate and a sequence; give the gate's full path, or the initiating event`,
    );
  }
  if (sequences.length === 1) return sequences[0];
  if (sequences.length > 1) {
    const several = `${name} follows from several initiating events (${listNames(sequences.map((top) => `${top.initiatingEvent}`))})`;
    const whole = sequences.filter((top) => !top.linkedTo);
    if (whole.length !== 1) throw new InputError(`${model.source}: ${several}; name one`);
    return { ...whole[0], warning: `${several}; this is from ${whole[0].initiatingEvent}, where the chain starts` };
  }
  const privately = gates.filter((each) => each.name.endsWith(`.${name}`));
  if (privately.length === 1 && choice.initiatingEvent === undefined) return gateTop(privately[0]);
  const offered = (privately.length > 0 ? privately : allTops(model, choice)).map((top) => top.name);
  throw new InputError(`${model.source}: ${name} is not a gate or a reachable sequence; try ${listNames(offered)}`);
}

function allTops(model: FaultTreeModel, choice: TopChoice): Top[] {
  const gates = choice.initiatingEvent === undefined ? unusedGates(model).map(gateTop) : [];
  const tops = [...sequenceTops(model, choice), ...gates];
  if (tops.length === 0) throw new InputError(`${model.source}: there is no gate or sequence to work out`);
  return tops;
}

/** The top that was asked for; otherwise every sequence, and every gate that nothing uses. */
export function chooseTops(model: FaultTreeModel, choice: TopChoice): Top[] {
  const tops = choice.top === undefined ? allTops(model, choice) : [namedTop(model, choice.top, choice)];
  if (model.constraints.length === 0) return tops;
  return tops.map((top) => ({ ...top, formula: { kind: 'and', inputs: [top.formula, ...model.constraints] } }));
}
