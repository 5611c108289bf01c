import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteWriter } from '../../../core/tables/writing/byte-writer.ts';

test('degrees keep every digit', () => {
  const typed = fc.tuple(fc.integer({ min: -1.8e9, max: 1.8e9 }), fc.nat(7));
  const degrees = fc.oneof(
    fc.double({ min: -180, max: 180, noNaN: true }),
    typed.map(([steps, places]) => Number((steps / 1e7).toFixed(places))),
  );
  fc.assert(
    fc.property(degrees, (value) => {
      expect(new ByteWriter(1).degrees(value).bytes.toString()).toBe(`${value}`);
    }),
    { numRuns: 2000 },
  );
});

test('any text is quoted as JSON', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), (text) => {
      expect(new ByteWriter(1).quoted(text).bytes.toString()).toBe(JSON.stringify(text));
    }),
  );
});
