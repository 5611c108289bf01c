import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulateReliability } from '../../../../core/models/time/reliability.ts';
import { turningPoints } from '../../../../core/models/time/turning-points.ts';
import { createWearCurve } from '../../../../core/models/time/wear.ts';
import { TIME_PARAMETERS } from '../../../../core/parameters/time.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';

const { parameters } = resolveSettings();

/** Parameters anywhere within the limits that `limitsOf` gives. */
function parametersWithin(limitsOf) {
  const entries = Object.entries(TIME_PARAMETERS).map(([name, parameter]) => {
    const [low, high] = limitsOf(parameter);
    return [name, fc.nat(100).map((percent) => low + ((high - low) * percent) / 100)];
  });
  return fc.record(Object.fromEntries(entries));
}

describe('the stock-and-flow model', () => {
  it('still has the behaviour that it was fitted to', () => {
    const history = simulateReliability(parameters, { years: 10 });
    const { trough, recovery } = turningPoints(history);
    expect(trough).toMatchObject({ year: expect.closeTo(5, 0.5), wear: expect.closeTo(1.3, 2) });
    expect(recovery).toMatchObject({ year: expect.closeTo(7, 0.5), reliability: expect.closeTo(0.95, 3) });
    expect(history.reliability.at(-1)).toBeLessThan(recovery.reliability - 0.001);
  });

  it('slips at the published rate while nothing has been felt', () => {
    const numb = { ...parameters, time_perception: 10, time_tolerated_rise: 0.3, time_perception_delay_years: 1e9 };
    const history = simulateReliability(numb, { years: 10, stepYears: 1 });
    expect(history.organisationLevel[10]).toBeCloseTo(4 - 0.1 * 3 * 10, 9);
    const unnoticed = (19 * (0.1 + 0.4 * 0.75) + 1) / 20 + 1 / (12 + 5 * 3);
    expect(history.reliability[10]).toBeCloseTo(1 - 0.0145 - numb.time_unreliability_gain * unnoticed, 9);
  });

  it('moves by under 0.2% when the step is halved, in any sampled world', () => {
    fc.assert(
      fc.property(
        parametersWithin(({ range, value }) => range ?? [value, value]),
        (world) => {
          const [coarse, fine] = [0.05, 0.025].map((stepYears) => simulateReliability(world, { years: 30, stepYears }));
          const changes = coarse.wear.map((wear, step) => Math.abs(wear / fine.wear[2 * step] - 1));
          expect(Math.max(...changes)).toBeLessThan(0.002);
        },
      ),
    );
  });

  it('is as accurate with yearly points as with fine ones', () => {
    const yearly = simulateReliability(parameters, { years: 10, stepYears: 1 });
    expect([...yearly.years]).toEqual([...Array(11).keys()]);
    expect(yearly.wear[6]).toBeCloseTo(simulateReliability(parameters, { years: 10 }).wear[120], 10);
  });

  it('stays within bounds for any allowed parameters', () => {
    fc.assert(
      fc.property(
        parametersWithin(({ allowed }) => allowed),
        (world) => {
          const { wear, reliability, organisationLevel } = simulateReliability(world, { years: 30 });
          expect(wear[0]).toBe(1);
          expect(wear.every((value) => value >= 1 && Number.isFinite(value))).toBe(true);
          expect(reliability.every((value) => value >= 0 && value <= 1)).toBe(true);
          expect(organisationLevel.every((value) => value >= 0 && value <= 4)).toBe(true);
        },
      ),
    );
  });

  it('starts again at each overhaul', () => {
    const wearAt = createWearCurve(parameters);
    const { years, wear } = simulateReliability(parameters, { years: 10, stepYears: 0.1, overhaulYears: 1.3 });
    expect([...wear]).toEqual([...years].map((_, step) => expect.closeTo(wearAt((step % 13) / 10), 9)));
  });

  it('has no trough before year 5', () => {
    expect(turningPoints(simulateReliability(parameters, { years: 4 })).trough).toBeUndefined();
  });

  it.each([
    [{ years: 31 }, 'at most 30 years'],
    [{ years: 10, stepYears: 0 }, 'time step'],
    [{ years: 10, overhaulYears: 0 }, 'overhaul interval'],
  ])('refuses %j', (options, message) => {
    expect(() => simulateReliability(parameters, options)).toThrow(message);
  });
});

describe('the wear curve', () => {
  it('is 1 when new, and holds its worst value past year 30', () => {
    const wearAt = createWearCurve(parameters);
    expect(wearAt(0)).toBe(1);
    expect(wearAt(0.025)).toBeCloseTo((1 + wearAt(0.05)) / 2, 12);
    expect(wearAt(300)).toBe(Math.max(...simulateReliability(parameters, { years: 30 }).wear));
  });
});
