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

const LOW_HALF = new Uint32Array(BigUint64Array.of(1n).buffer).indexOf(1);

/** The places of whole numbers from 0 to 2^32 - 1, from the least number's on. Ties keep their order. */
export function placesInOrder(numbers: ArrayLike<number>): Uint32Array {
  const count = numbers.length;
  // Each is packed with its place into 64 bits, as a sort with no comparison to call is many times quicker.
  const packed = new BigUint64Array(count);
  const halves = new Uint32Array(packed.buffer);
  for (let place = 0; place < count; place++) {
    halves[2 * place + LOW_HALF] = place;
    halves[2 * place + 1 - LOW_HALF] = numbers[place];
  }
  packed.sort();
  const places = new Uint32Array(count);
  for (let at = 0; at < count; at++) places[at] = halves[2 * at + LOW_HALF];
  return places;
}
