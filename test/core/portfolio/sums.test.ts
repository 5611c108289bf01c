import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../core/methods/uncertainty/random.ts';
import { TopList } from '../../../core/portfolio/ranking.ts';
import { REPORT_MAP_CELLS } from '../../../core/portfolio/summary.ts';
import { ExactSums } from '../../../core/portfolio/totals/exact-sums.ts';
import { KeyedSums, MAX_KEYS } from '../../../core/portfolio/totals/keyed-sums.ts';
import { MapGrid } from '../../../core/portfolio/totals/map-grid.ts';

const term = fc
  .tuple(fc.double({ min: -1, max: 1, noNaN: true }), fc.integer({ min: -25, max: 7 }))
  .map(([digits, power]) => digits * 10 ** power);

function total(values) {
  const sums = new ExactSums();
  for (const value of values) sums.add(0, value);
  return sums;
}

describe('exact sums', () => {
  test('are the same in any order and grouping, and through storage', () => {
    fc.assert(
      fc.property(fc.array(term, { minLength: 2, maxLength: 200, size: 'max' }), fc.nat(), (values, cut) => {
        const sorted = values.toSorted((first, second) => first - second);
        const merged = total(sorted.slice(cut % values.length));
        merged.merge(ExactSums.fromJSON(total(sorted.slice(0, cut % values.length)).toJSON()));
        expect(merged.value(0)).toBe(total(values).value(0));
      }),
    );
  });

  test('keep a small term that plain addition loses', () => {
    expect(1e9 + 1e-12 - 1e9).toBe(0);
    expect(total([1e9, 1e-12, -1e9]).value(0) / 1e-12).toBeCloseTo(1, 9);
  });

  test('do not drift over a million terms', () => {
    expect(total(new Array(1e6).fill(0.1)).value(0)).toBe(100_000);
  });

  test('add lists slot by slot', () => {
    const sums = new ExactSums();
    sums.addList([1, 2], 1, 0);
    sums.addList([0.5, 0.25], 4, 1);
    sums.addList([1, 1], 1, 0, 3);
    expect(sums.values()).toEqual([2, 4, 1, 1]);
  });
});

test('sums by name stay bounded, lose nothing, and do not depend on sharding', () => {
  const random = randomStream('names', 1);
  const names = Array.from({ length: 12_000 }, () => `name ${Math.floor(5000 * random())}`);
  const inShards = (all, size) => {
    const merged = new KeyedSums();
    for (let first = 0; first < all.length; first += size) {
      const shard = new KeyedSums();
      for (const name of all.slice(first, first + size)) shard.count(name);
      merged.merge(shard.toJSON());
    }
    return merged;
  };

  const { kept, rest } = inShards(names, 12_000).settle();

  expect(kept).toHaveLength(MAX_KEYS);
  expect(kept.reduce((count, [, sums]) => count + sums.value(0), rest.value(0))).toBe(names.length);
  for (const [name, sums] of kept.slice(-20)) expect(sums.value(0)).toBe(names.filter((each) => each === name).length);
  expect(inShards(names.toReversed(), 700).toJSON()).toEqual(inShards(names, 12_000).toJSON());
});

test('a top list is the head of a full sort, with ties by id', () => {
  const entries = fc.uniqueArray(fc.record({ id: fc.string(), score: fc.nat(3) }), {
    selector: ({ id }) => id,
    size: 'medium',
  });
  fc.assert(
    fc.property(entries, fc.integer({ min: 1, max: 8 }), (all, size) => {
      const list = new TopList(size);
      for (const { id, score } of all) list.offer(score, id, () => id);
      const sorted = all.toSorted((first, second) => second.score - first.score || (first.id < second.id ? -1 : 1));
      expect(list.items()).toEqual(sorted.slice(0, size).map(({ id }) => id));
      expect(list.tiedButCut()).toBe(sorted.slice(size).filter(({ score }) => score === sorted[size - 1].score).length);
    }),
  );
});

describe('the map grid', () => {
  const cellsOf = (points) => {
    const grid = new MapGrid();
    for (const point of points) grid.add(...(point as [number, number, number, number]));
    return grid.cells();
  };

  test('leaves a few buildings where they are, at the ends of the world too', () => {
    const cells = cellsOf([
      [90, 180, 0.5, 1],
      [-90, -180, 0.25, 2],
    ]);
    expect(cells).toEqual([
      {
        latitude: -90,
        longitude: -180,
        buildings: 1,
        deaths_per_year: 0.25,
        action: 'improve',
      },
      { latitude: 90, longitude: 180, buildings: 1, deaths_per_year: 0.5, action: 'survey' },
    ]);
  });

  test('gives a shared cell its most urgent action', () => {
    expect(cellsOf([3, 0, 2].map((action) => [45, -30, 0.25, action]))).toMatchObject([
      { buildings: 3, action: 'act_now' },
    ]);
  });

  test('merges many into a bounded number of cells, in any order', () => {
    const random = randomStream('points', 1);
    const points = Array.from({ length: 15_000 }, () => [
      43 + random(),
      -79 + random(),
      0.001,
      Math.floor(4 * random()),
    ]);

    const cells = cellsOf(points);

    expect(cells.length).toBeLessThanOrEqual(REPORT_MAP_CELLS);
    expect(cells.length).toBeGreaterThan(REPORT_MAP_CELLS / 4);
    expect(cells.reduce((count, { buildings }) => count + buildings, 0)).toBe(15_000);
    expect(cellsOf(points.toReversed())).toEqual(cells);
  });
});
