import { type Circuit, countUses, type Literal, Logic } from './logic.ts';
import { findModules } from './modules.ts';

/** Copies a circuit. `rewrite` gives a used node's new literal, from the literals of the nodes before it. */
function rebuild(
  { nodes, root }: Circuit,
  wanted: (index: number) => boolean,
  rewrite: (index: number, logic: Logic, moved: (literal: Literal) => Literal) => Literal,
): Circuit {
  const logic = new Logic();
  const literals = new Int32Array(nodes.length);
  const moved = (literal: Literal): Literal => literals[literal >> 1] ^ (literal & 1);
  for (let index = 1; index <= root >> 1; index++) if (wanted(index)) literals[index] = rewrite(index, logic, moved);
  return { nodes: logic.nodes, root: moved(root) };
}

/** An or that only feeds another or is merged into it. */
function mergeGates(circuit: Circuit): Circuit {
  const { nodes } = circuit;
  const uses = countUses(circuit);
  const merged = new Uint8Array(nodes.length);
  nodes.forEach(({ kind, inputs }, index) => {
    if (kind !== 'or' || uses[index] === 0) return;
    for (const input of inputs) {
      if ((input & 1) === 0 && uses[input >> 1] === 1 && nodes[input >> 1].kind === 'or') merged[input >> 1] = 1;
    }
  });
  return rebuild(
    circuit,
    (index) => uses[index] > 0 && !merged[index],
    (index, logic, moved) => {
      const inputs: Literal[] = [];
      const stack = nodes[index].inputs.toReversed();
      for (let input = stack.pop(); input !== undefined; input = stack.pop()) {
        if (merged[input >> 1]) for (const inner of nodes[input >> 1].inputs.toReversed()) stack.push(inner);
        else inputs.push(moved(input));
      }
      return logic.like(nodes[index], inputs);
    },
  );
}

/** Modules that always stand together in the same ors become one module, and so one variable. */
function groupCompanions(circuit: Circuit): Circuit {
  const { nodes } = circuit;
  const uses = countUses(circuit);
  const isModule = findModules(circuit);
  const parentsOf = new Map<Literal, number[]>();
  nodes.forEach(({ kind, inputs }, index) => {
    if (kind !== 'or' || uses[index] === 0) return;
    for (const input of inputs) {
      if (!isModule[input >> 1]) continue;
      const parents = parentsOf.get(input);
      if (parents) parents.push(index);
      else parentsOf.set(input, [index]);
    }
  });
  const groups = new Map<string, Literal[]>();
  const groupOf = new Map<Literal, Literal[]>();
  for (const [literal, parents] of parentsOf) {
    if (parents.length < uses[literal >> 1]) continue;
    const key = parents.join();
    const group = groups.get(key) ?? [];
    group.push(literal);
    groups.set(key, group);
    groupOf.set(literal, group);
  }
  return rebuild(
    circuit,
    (index) => uses[index] > 0,
    (index, logic, moved) => {
      const inputs: Literal[] = [];
      for (const input of nodes[index].inputs) {
        const group = groupOf.get(input);
        if (!group || group.length === 1) inputs.push(moved(input));
        else if (group[0] === input) inputs.push(logic.or(group.map(moved)));
      }
      return logic.like(nodes[index], inputs);
    },
  );
}

/** The same function, with fewer gates and more modules. */
export function simplify(circuit: Circuit): Circuit {
  return groupCompanions(mergeGates(circuit));
}
