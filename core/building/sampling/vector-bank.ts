/** Vectors of one length, in numbered slots. */
export interface VectorBank {
  vector(slot: number): Float64Array;
  /**
   * Element by element: total += shared x the sum of factors[i] x the vector in slot `first` + i, over the chosen i.
   * A factor of zero costs nothing.
   */
  addProducts(total: number, shared: Float64Array, first: number, chosen: number[], factors: Float64Array): void;
  /** Sets every value that is no more than `least` to zero. */
  dropBelow(slot: number, least: number): void;
}

/**
 * A portfolio's hottest loops. They close over one array, whose address and length the compiler can then fix, and take
 * several vectors in a pass: each about doubles the speed.
 */
export function createVectorBank(slots: number, length: number): VectorBank {
  const bank = new Float64Array(slots * length);
  const vectors = Array.from({ length: slots }, (_, slot) => bank.subarray(slot * length, (slot + 1) * length));
  // The vectors that wait for the next pass.
  const starts = new Int32Array(3);
  const weights = new Float64Array(3);

  const addOne = (total: number, shared: Float64Array): void => {
    const [start, weight] = [starts[0], weights[0]];
    for (let index = 0; index < length; index++) bank[total + index] += shared[index] * weight * bank[start + index];
  };

  const addTwo = (total: number, shared: Float64Array): void => {
    const [start0, start1, weight0, weight1] = [starts[0], starts[1], weights[0], weights[1]];
    for (let index = 0; index < length; index++) {
      bank[total + index] += shared[index] * (weight0 * bank[start0 + index] + weight1 * bank[start1 + index]);
    }
  };

  const addThree = (total: number, shared: Float64Array): void => {
    const [start0, start1, start2] = [starts[0], starts[1], starts[2]];
    const [weight0, weight1, weight2] = [weights[0], weights[1], weights[2]];
    for (let index = 0; index < length; index++) {
      const firstTwo = weight0 * bank[start0 + index] + weight1 * bank[start1 + index];
      bank[total + index] += shared[index] * (firstTwo + weight2 * bank[start2 + index]);
    }
  };

  return {
    vector: (slot) => vectors[slot],
    addProducts(total, shared, first, chosen, factors) {
      let waiting = 0;
      for (const index of chosen) {
        if (factors[index] === 0) continue;
        starts[waiting] = (first + index) * length;
        weights[waiting++] = factors[index];
        if (waiting < 3) continue;
        addThree(total * length, shared);
        waiting = 0;
      }
      if (waiting === 2) addTwo(total * length, shared);
      if (waiting === 1) addOne(total * length, shared);
    },
    dropBelow(slot, least) {
      for (let index = slot * length; index < (slot + 1) * length; index++) if (bank[index] <= least) bank[index] = 0;
    },
  };
}
