import { ModelError } from '../../../common/errors.ts';

/**
 * Everything reachable from the roots, once each, with parts before what uses them.
 * It keeps its own stack, because a chain of gates can be far deeper than the call stack.
 */
export function postOrder<Item>(
  roots: Iterable<Item>,
  partsOf: (item: Item) => readonly Item[],
  cycleError: (cycle: Item[]) => Error = () => new ModelError('a cycle was left in a checked model'),
): Item[] {
  const order: Item[] = [];
  const finished = new Map<Item, boolean>();
  const trail: { item: Item; parts: readonly Item[]; next: number }[] = [];
  const enter = (item: Item): void => {
    const state = finished.get(item);
    if (state) return;
    if (state === false) {
      const items = trail.map((step) => step.item);
      throw cycleError(items.slice(items.indexOf(item)));
    }
    const parts = partsOf(item);
    finished.set(item, parts.length === 0);
    if (parts.length === 0) order.push(item);
    else trail.push({ item, parts, next: 0 });
  };
  for (const root of roots) {
    enter(root);
    while (trail.length > 0) {
      const step = trail[trail.length - 1];
      if (step.next < step.parts.length) enter(step.parts[step.next++]);
      else {
        finished.set(step.item, true);
        order.push(step.item);
        trail.pop();
      }
    }
  }
  return order;
}
