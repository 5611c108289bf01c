/** A multiple of the vector in a slot. */
export interface Multiple {
  factor: number;
  slot: number;
}

/** Vectors of one length, in numbered slots. */
export interface VectorBank {
  vector(slot: number): Float64Array;
  /** Element by element: total += shared x the sum of the multiples. */
  addProducts(total: number, shared: Float64Array, multiples: Multiple[]): void;
}

const NOTHING: Multiple = { factor: 0, slot: 0 };

/**
 * A portfolio's hottest loops. They close over one array, whose address and length the compiler can then fix, and take
 * several vectors in a pass: each about doubles the speed.
 */
export function createVectorBank(slots: number, length: number): VectorBank {
  const bank = new Float64Array(slots * length);

  const addTwo = (total: number, shared: Float64Array, one: Multiple, two: Multiple): void => {
    const [factor1, factor2, start1, start2] = [one.factor, two.factor, one.slot * length, two.slot * length];
    for (let index = 0; index < length; index++) {
      bank[total + index] += shared[index] * (factor1 * bank[start1 + index] + factor2 * bank[start2 + index]);
    }
  };

  const addFour = (
    total: number,
    shared: Float64Array,
    one: Multiple,
    two: Multiple,
    three: Multiple,
    four: Multiple,
  ): void => {
    const [factor1, factor2, start1, start2] = [one.factor, two.factor, one.slot * length, two.slot * length];
    const [factor3, factor4, start3, start4] = [three.factor, four.factor, three.slot * length, four.slot * length];
    for (let index = 0; index < length; index++) {
      const firstTwo = factor1 * bank[start1 + index] + factor2 * bank[start2 + index];
      const lastTwo = factor3 * bank[start3 + index] + factor4 * bank[start4 + index];
      bank[total + index] += shared[index] * (firstTwo + lastTwo);
    }
  };

  const vectors = Array.from({ length: slots }, (_, slot) => bank.subarray(slot * length, (slot + 1) * length));
  return {
    vector: (slot) => vectors[slot],
    addProducts(total, shared, multiples) {
      const at = (index: number): Multiple => (index < multiples.length ? multiples[index] : NOTHING);
      for (let next = 0; next < multiples.length; next += 4) {
        if (multiples.length - next <= 2) addTwo(total * length, shared, at(next), at(next + 1));
        else addFour(total * length, shared, at(next), at(next + 1), at(next + 2), at(next + 3));
      }
    },
  };
}
