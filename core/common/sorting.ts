/** A stable sort in place, for lists of a dozen or so. On those it is several times quicker than the built-in one. */
export function sortShort<Item>(items: Item[], compare: (first: Item, second: Item) => number): Item[] {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}
