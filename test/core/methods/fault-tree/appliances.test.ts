import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readSettings } from '../../../../cli/files/settings-file.ts';
import { applianceNames, createApplianceModel } from '../../../../core/building/appliances.ts';
import { InputError } from '../../../../core/common/errors.ts';
import { topProbability } from '../../../../core/methods/fault-tree/top-probability.ts';
import { applianceTree } from '../../../../core/parameters/appliance-trees.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';
import { solve } from './support.ts';

const settings = resolveSettings();
const fires = createApplianceModel(settings);
const withKettle = (event: unknown) =>
  resolveSettings({
    appliances: {
      kettle: {
        file: 'kettle.json',
        text: JSON.stringify({ gates: { fire: 'a' }, events: { a: event } }),
        hours_per_year: 100,
      },
    },
  });

it.each([
  ['iron', '1.75728e-5', '1.76e-5', 6, ['thermostat_failure', 'power_switch_failure']],
  ['heater', '8.80026e-5', '8.81e-5', 7, ['thermal_fuse_failure', 'misplaced']],
] as const)(
  "the %s reproduces Hong's figures, built in and as an example",
  (name, exact, published, count, likeliest) => {
    const options = { cutSets: true, importance: true };
    const result = solve(applianceTree(name, settings.parameters).text, options);
    expect(result.probability.toExponential(5)).toBe(exact);
    expect(result.rare_event_approximation.toExponential(2)).toBe(published);
    expect(result.cut_set_count).toBe(count);
    expect(result.cut_sets[0].events).toEqual(likeliest);
    expect(Object.keys(result.importance).slice(0, 2).sort()).toEqual(likeliest.toSorted());
    expect(solve(readFileSync(`examples/fault-trees/${name}.yaml`, 'utf8'), options)).toEqual(result);
    expect(
      fires({ appliances: { [name]: { count: 1, hours_per_year: 1000 } }, appliance_age_years: 0 }).toExponential(5),
    ).toBe(exact);
  },
);

it('adds up counts, and gives older appliances the coming year of their curve', () => {
  const after = (hours: number) =>
    topProbability({ ...applianceTree('heater', settings.parameters), mission_time_h: hours });
  const heater = (after(3000) - after(2500)) / (1 - after(2500));
  const iron = fires({ appliances: { iron: { count: 1 } } });
  expect(fires({ appliances: { heater: { count: 10 }, iron: { count: 3 } } })).toBeCloseTo(10 * heater + 3 * iron, 12);
});

it('tells no appliances listed from none owned, and refuses an unknown one', () => {
  expect(fires({})).toBeUndefined();
  expect(fires({ appliances: {} })).toBeUndefined();
  expect(fires({ appliances: { iron: { count: 0 } } })).toBe(0);
  expect(() => fires({ appliances: { constructor: { count: 1 } } })).toThrow(InputError);
});

it("takes a user's own appliance: at a constant rate, age changes nothing", () => {
  const own = withKettle({ rate_per_h: 1e-4 });
  expect(applianceNames(own)).toEqual(['iron', 'heater', 'kettle']);
  const model = createApplianceModel(own);
  for (const age of [0, 30]) {
    expect(model({ appliances: { kettle: { count: 2 } }, appliance_age_years: age })).toBeCloseTo(
      2 * (1 - Math.exp(-0.01)),
      12,
    );
  }
});

it.each([
  [0.01, /must depend on the hours of use/],
  [{ rate_per_h: 1e-4, test_interval_h: 5000 }, /leave out tests and repairs/],
  [{ rate_per_h: 1e-4, repair_time_h: 10 }, /leave out tests and repairs/],
])('refuses an appliance with the event %j, which would look safer than it is', (event, message) => {
  expect(() => createApplianceModel(withKettle(event))).toThrow(message);
});

it('reads the example settings', () => {
  const example = readSettings('examples/fault-trees/settings.yaml');
  const works = [
    0.00723,
    0.0019,
    0.00789 * 0.0012,
    (1 - 0.9436 * 0.999634) * 0.092,
    0.0012,
    0.00188,
    0.00062,
    0.00119,
    0.0199,
  ];
  expect(topProbability(example.system_trees.sprinklers)).toBeCloseTo(
    1 - works.reduce((all, each) => all * (1 - each), 1),
    12,
  );
  expect(topProbability(example.system_trees.detection)).toBeCloseTo(0.068, 3);
  expect(createApplianceModel(example)({ appliances: { tumble_dryer: { count: 1 } } })).toBeGreaterThan(0);
});
