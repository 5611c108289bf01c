import type { Circuit } from './logic.ts';

/**
 * Marks the modules: nodes that share nothing below them with the rest of the circuit. Events are modules too.
 * Dutuit and Rauzy's linear algorithm: all visits to what lies below a module fall within the first visit to it.
 */
export function findModules({ nodes, root }: Circuit): Uint8Array {
  const entered = new Int32Array(nodes.length);
  const left = new Int32Array(nodes.length);
  const lastSeen = new Int32Array(nodes.length);
  let clock = 0;
  // A negative entry is the moment of leaving that node.
  const stack = [root >> 1];
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    clock++;
    if (index < 0) left[-index] = clock;
    else if (entered[index] === 0 && index > 0) {
      entered[index] = clock;
      stack.push(-index);
      for (const input of nodes[index].inputs) stack.push(input >> 1);
    }
    lastSeen[Math.abs(index)] = clock;
  }

  const isModule = new Uint8Array(nodes.length);
  const earliest = entered.slice();
  const latest = lastSeen.slice();
  for (let index = 1; index < nodes.length; index++) {
    if (entered[index] === 0) continue;
    let from = clock;
    let to = 0;
    for (const input of nodes[index].inputs) {
      from = Math.min(from, earliest[input >> 1]);
      to = Math.max(to, latest[input >> 1]);
    }
    isModule[index] = Number(from > entered[index] && to < left[index]);
    earliest[index] = Math.min(from, earliest[index]);
    latest[index] = Math.max(to, latest[index]);
  }
  return isModule;
}
