const LONGEST_SHORT = 32;

/** A stable sort in place. On lists of a dozen or so it is several times quicker than the built-in one. */
export function sortShort<Item>(items: Item[], compare: (first: Item, second: Item) => number): Item[] {
  if (items.length > LONGEST_SHORT) return items.sort(compare);
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}

const DIGIT_BITS = 8;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/**
 * The places of whole numbers from 0 to 2^32 - 1, from the least number's on. Ties keep their order. It is a radix
 * sort, as one with no comparison to call is many times quicker.
 */
export function placesInOrder(numbers: ArrayLike<number>): Uint32Array {
  const keys = new Uint32Array(numbers);
  let places = new Uint32Array(keys.length);
  let sorted = new Uint32Array(keys.length);
  for (let place = 0; place < keys.length; place++) places[place] = place;
  const starts = new Uint32Array(DIGIT_MASK + 2);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    starts.fill(0);
    for (let place = 0; place < keys.length; place++) starts[((keys[place] >>> shift) & DIGIT_MASK) + 1]++;
    for (let digit = 0; digit < DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < keys.length; at++) sorted[starts[(keys[places[at]] >>> shift) & DIGIT_MASK]++] = places[at];
    [places, sorted] = [sorted, places];
  }
  return places;
}
