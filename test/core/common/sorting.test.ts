import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placesInOrder, sortShort } from '../../../core/common/sorting.ts';

const keys = fc.array(fc.oneof(fc.nat(5), fc.nat(70_000), fc.integer({ min: 0, max: 2 ** 32 - 1 })), {
  maxLength: 80,
  size: 'max',
});

test('both sorts give the order of the built-in one, ties included', () => {
  fc.assert(
    fc.property(keys, (numbers) => {
      const byKey = (first, second) => numbers[first] - numbers[second];
      const expected = [...numbers.keys()].sort(byKey);

      expect([...placesInOrder(numbers)]).toEqual(expected);
      expect(sortShort([...numbers.keys()], byKey)).toEqual(expected);
    }),
  );
});
