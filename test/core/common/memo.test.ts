import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Memo } from '../../../core/common/memo.ts';

const keyLists = fc.array(fc.tuple(fc.nat(20), fc.constantFrom(0, -1, 0.25, 1e-9, Infinity)), {
  minLength: 200,
  maxLength: 400,
});

it('works each value out once while there is room, as the table grows', () => {
  fc.assert(
    fc.property(keyLists, (lists) => {
      const memo = new Memo(Infinity);
      let computed = 0;
      for (const keys of lists) expect(memo.get(keys, () => ({ keys, order: computed++ })).keys).toEqual(keys);
      expect(computed).toBe(new Set(lists.map(String)).size);
    }),
    { numRuns: 20 },
  );
});

it('forgets when full, and still gives each list its own value', () => {
  const memo = new Memo(3);
  const first = memo.get([0], () => ({ key: 0 }));
  for (const key of [1, 2, 3, 1]) expect(memo.get([key], () => ({ key }))).toEqual({ key });
  expect(memo.get([0], () => ({ key: 0 }))).not.toBe(first);
});
