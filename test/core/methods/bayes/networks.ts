import fc from 'fast-check';

/** Up to 7 nodes of 1 to 3 states, in any order, with zeros in their tables. */
export const smallNetwork = fc
  .array(
    fc.record({
      size: fc.integer({ min: 1, max: 3 }),
      parents: fc.uniqueArray(fc.nat(6), { maxLength: 4 }),
      weights: fc.array(fc.nat(5), { minLength: 7, maxLength: 19 }),
    }),
    { minLength: 1, maxLength: 7, size: 'max' },
  )
  .map((drafts) =>
    drafts.map(({ size, parents, weights }, index) => {
      const earlier = parents.filter((parent) => parent < index);
      const states = Array.from({ length: size }, (_, state) => `s${state}`);
      const rows = earlier.reduce((count, parent) => count * drafts[parent].size, 1);
      const table = Array.from({ length: rows }, (_, row) => {
        const own = states.map((_, state) => weights[(row * size + state) % weights.length]);
        const total = own.reduce((sum, weight) => sum + weight);
        return own.map((weight) => (total === 0 ? 1 / size : weight / total));
      }).flat();
      return { name: `n${index}`, states, parents: earlier.map((parent) => `n${parent}`), table };
    }),
  )
  .chain((nodes) => fc.shuffledSubarray(nodes, { minLength: nodes.length }))
  .map((nodes) => ({ nodes }));

/** Every combination of the nodes' states, last node fastest. */
export function combinations(nodes) {
  return nodes.reduce((all, { states }) => all.flatMap((start) => states.map((state) => [...start, state])), [[]]);
}

export function binaryNode(name: string, parents: string[], chanceIn: (row: number) => number) {
  const table = Array.from({ length: 2 ** parents.length }, (_, row) => [chanceIn(row), 1 - chanceIn(row)]).flat();
  return { name, states: ['yes', 'no'], parents, table };
}
