import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByPlace } from '../../../core/common/by-place.ts';

test('a name finds its own value, whatever came at that place before', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(6), fc.constantFrom('a', 'b', 'c'))), (asked) => {
      const values = new ByPlace((name) => name.toUpperCase());

      expect(asked.map(([place, name]) => values.at(place, name))).toEqual(asked.map(([, name]) => name.toUpperCase()));
    }),
  );
});
