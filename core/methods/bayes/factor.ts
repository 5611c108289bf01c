/** A product that could fall below this is formed from logarithms, so that no entry is lost to underflow. */
const SMALLEST_SAFE_PRODUCT = 1e-280;
/** Small tables are combined before they meet a large one, while together they stay under this share of it. */
const BATCH_SHARE = 1 / 4;
/** Batching is not worth its bookkeeping for a table smaller than this. */
const SMALLEST_BATCHED_TABLE = 4096;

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
function multiplyBy(target: Factor, factor: Factor, sizes: Sizes): void {
  const { outer, inner } = align(target.scope, factor.scope, sizes);
  const [products, values] = [target.values, factor.values];
  for (let row = 0, entry = 0; row < outer.length; row++) {
    const base = outer[row];
    for (let column = 0; column < inner.length; column++) products[entry++] *= values[base + inner[column]];
  }
}

/** Adds the logarithm of a factor to `target` in place. */
function addLogarithm(target: Factor, factor: Factor, sizes: Sizes): void {
  const { outer, inner } = align(target.scope, factor.scope, sizes);
  const logarithms = factor.values.map(Math.log);
  let entry = 0;
  for (const base of outer) for (const offset of inner) target.values[entry++] += logarithms[base + offset];
}

/** Sums out every variable that is not in `scope`. */
function sumOnto(factor: Factor, scope: number[], sizes: Sizes): Factor {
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

/** Groups scopes, by their places in the list, so that a large table is passed over once for each group. */
function batch(scopes: number[][], large: Factor, sizes: Sizes): { scope: number[]; places: number[] }[] {
  const alone = scopes.map((scope, place) => ({ scope, places: [place] }));
  if (large.values.length < SMALLEST_BATCHED_TABLE) return alone;
  const batches: typeof alone = [];
  for (const single of alone.sort((first, second) => second.scope.length - first.scope.length)) {
    const joinedTo = (scope: number[]): number[] => [...new Set([...scope, ...single.scope])];
    const host = batches.find(({ scope }) => countEntries(joinedTo(scope), sizes) <= large.values.length * BATCH_SHARE);
    if (host === undefined) batches.push(single);
    else {
      host.scope = joinedTo(host.scope);
      host.places.push(...single.places);
    }
  }
  return batches;
}

function smallestPositive(values: Float64Array): number {
  let smallest = 1;
  for (let entry = 0; entry < values.length; entry++) {
    if (values[entry] < smallest && values[entry] > 0) smallest = values[entry];
  }
  return smallest;
}

function setToPlainProduct(target: Factor, factors: Factor[], sizes: Sizes): Factor {
  target.values.fill(1);
  const scopes = factors.map(({ scope }) => scope);
  for (const { scope, places } of batch(scopes, target, sizes)) {
    const members = places.map((place) => factors[place]);
    const room = (): Factor => ({ scope, values: new Float64Array(countEntries(scope, sizes)) });
    multiplyBy(target, members.length === 1 ? members[0] : setToPlainProduct(room(), members, sizes), sizes);
  }
  return target;
}

/** Fills `target` with the product of factors whose entries are at most 1. Gives the log of what it was divided by. */
export function setToProduct(target: Factor, factors: Factor[], sizes: Sizes): number {
  if (factors.reduce((bound, { values }) => bound * smallestPositive(values), 1) > SMALLEST_SAFE_PRODUCT) {
    setToPlainProduct(target, factors, sizes);
    return 0;
  }
  const values = target.values.fill(0);
  for (const factor of factors) addLogarithm(target, factor, sizes);
  const logScale = values.reduce((largest, value) => Math.max(largest, value), -Number.MAX_VALUE);
  for (let entry = 0; entry < values.length; entry++) values[entry] = Math.exp(values[entry] - logScale);
  return logScale;
}

/** For each scope, the factor with every other variable summed out. */
export function sumOntoEach(factor: Factor, scopes: number[][], sizes: Sizes): Factor[] {
  const sums = new Array<Factor>(scopes.length);
  for (const { scope, places } of batch(scopes, factor, sizes)) {
    const shared = sumOnto(factor, scope, sizes);
    const members = places.map((place) => scopes[place]);
    const parts = places.length === 1 ? [shared] : sumOntoEach(shared, members, sizes);
    for (const [member, place] of places.entries()) sums[place] = parts[member];
  }
  return sums;
}
