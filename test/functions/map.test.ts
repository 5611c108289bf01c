import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACTIONS, VERDICTS } from '../../core/parameters/vocabulary.ts';
import { mapOf } from '../../functions/api/map.ts';
import { select } from '../../functions/api/selection.ts';
import { buildColumns } from '../../functions/store/index-columns.ts';

function indexOf(buildings: object[]) {
  const entries = buildings.map((fields, rank) => ({ id: `B${rank}`, groups: {}, erl: 1 / (rank + 1), ...fields }));
  const columns = buildColumns(entries);
  return async (name: string) => Buffer.from(new Uint8Array(columns.get(name)).buffer);
}

const degrees = (most: number) => fc.double({ min: -most, max: most, noNaN: true });

test('each building is in one cell, which lists it and shows the worst that it holds', async () => {
  const building = fc.record(
    {
      latitude: degrees(90),
      longitude: degrees(180),
      verdict: fc.constantFrom(...VERDICTS),
      action: fc.constantFrom(...ACTIONS),
    },
    { requiredKeys: ['verdict', 'longitude'] },
  );
  await fc.assert(
    fc.asyncProperty(fc.array(building, { minLength: 1, maxLength: 30 }), async (buildings) => {
      const index = indexOf(buildings);
      const { cells, unplaced } = await mapOf(index, {});
      const listed = [];
      for (const cell of cells) {
        const ranks = [...(await select(index, { within: cell.within }))];
        const held = ranks.map((rank) => buildings[rank]);
        expect(held).toHaveLength(cell.buildings);
        expect(cell.worst_verdict).toBe(VERDICTS.findLast((each) => held.some(({ verdict }) => verdict === each)));
        expect(cell.most_urgent_action).toBe(ACTIONS.find((each) => held.some(({ action }) => action === each)));
        listed.push(...ranks);
      }
      expect(new Set(listed).size + unplaced).toBe(buildings.length);
    }),
    { seed: 1 },
  );
});

test('a dense city stays within 3,000 cells, and its one urgent building is shown, and listed first', async () => {
  const city = Array.from({ length: 20_000 }, (_, place) => ({
    latitude: 51.3 + (place % 141) / 330,
    longitude: -0.4 + Math.floor(place / 141) / 210,
    verdict: 'alarp',
    action: place === 12_345 ? 'act_now' : 'routine',
  }));
  const index = indexOf(city);
  const { cells } = await mapOf(index, {});
  const byAction = await select(index, { order: 'action' });
  expect([byAction.length, ...byAction.slice(0, 3)]).toEqual([20_000, 12_345, 0, 1]);
  expect(cells.length).toBeLessThanOrEqual(3000);
  expect(cells.length).toBeGreaterThan(500);
  expect(cells.filter((cell) => cell.most_urgent_action === 'act_now')).toHaveLength(1);
});
