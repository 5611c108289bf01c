/** A table over the variables in `scope`, last variable fastest. */
export interface Factor {
  scope: number[];
  values: Float64Array;
}

/** The number of states of each variable. */
export type Sizes = readonly number[];

export function countEntries(scope: readonly number[], sizes: Sizes): number {
  let entries = 1;
  for (const variable of scope) entries *= sizes[variable];
  return entries;
}

/** Every sum of one term from each list, last list fastest. */
export function crossSums(terms: readonly (readonly number[])[]): Int32Array {
  const sums = new Int32Array(terms.reduce((count, list) => count * list.length, 1));
  let filled = 1;
  for (const list of terms) {
    // Backwards, so that each sum is read before its place is written.
    for (let index = filled - 1; index >= 0; index--) {
      const base = sums[index];
      for (let term = list.length - 1; term >= 0; term--) sums[index * list.length + term] = base + list[term];
    }
    filled *= list.length;
  }
  return sums;
}

/**
 * Entry (row x inner.length + column) of a table over `whole` matches entry (outer[row] + inner[column]) of one over
 * `part`. Two short lists stand in for one as long as the table.
 */
function align(whole: number[], part: number[], sizes: Sizes): { outer: Int32Array; inner: Int32Array } {
  const terms = whole.map((variable) => {
    const place = part.indexOf(variable);
    const stride = place < 0 ? 0 : countEntries(part.slice(place + 1), sizes);
    const offsets: number[] = [];
    for (let state = 0; state < sizes[variable]; state++) offsets.push(state * stride);
    return offsets;
  });
  const wanted = Math.sqrt(countEntries(whole, sizes));
  let split = whole.length;
  for (let columns = 1; columns < wanted; ) columns *= sizes[whole[--split]];
  return { outer: crossSums(terms.slice(0, split)), inner: crossSums(terms.slice(split)) };
}

/** Multiplies `target` in place by a factor over some of its variables. */
export function multiplyBy(target: Factor, factor: Factor, sizes: Sizes): void {
  const { outer, inner } = align(target.scope, factor.scope, sizes);
  const [products, values] = [target.values, factor.values];
  for (let row = 0, entry = 0; row < outer.length; row++) {
    const base = outer[row];
    for (let column = 0; column < inner.length; column++) products[entry++] *= values[base + inner[column]];
  }
}

/** Adds the logarithm of a factor to `target` in place. */
export function addLogarithm(target: Factor, factor: Factor, sizes: Sizes): void {
  const { outer, inner } = align(target.scope, factor.scope, sizes);
  const logarithms = factor.values.map(Math.log);
  let entry = 0;
  for (const base of outer) for (const offset of inner) target.values[entry++] += logarithms[base + offset];
}

/** Sums out every variable that is not in `scope`. */
export function sumOnto(factor: Factor, scope: number[], sizes: Sizes): Factor {
  const { outer, inner } = align(factor.scope, scope, sizes);
  const [sums, values] = [new Float64Array(countEntries(scope, sizes)), factor.values];
  for (let row = 0, entry = 0; row < outer.length; row++) {
    const base = outer[row];
    for (let column = 0; column < inner.length; column++) sums[base + inner[column]] += values[entry++];
  }
  return { scope, values: sums };
}

/** Scales values in place to sum to 1, unless all are 0. Gives the sum that they had. */
export function normalise(values: Float64Array): number {
  let total = 0;
  for (let entry = 0; entry < values.length; entry++) total += values[entry];
  if (total > 0) for (let entry = 0; entry < values.length; entry++) values[entry] /= total;
  return total;
}
