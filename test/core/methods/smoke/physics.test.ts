import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { airOf } from '../../../../core/methods/smoke/air.ts';
import { createSlab, finishSlab, prepareSlab, type Slab } from '../../../../core/methods/smoke/conduction.ts';
import { fuelOf } from '../../../../core/methods/smoke/fuel.ts';
import { solveInPlace } from '../../../../core/methods/smoke/linear.ts';
import { advance, createModel } from '../../../../core/methods/smoke/model.ts';
import { entrainment } from '../../../../core/methods/smoke/plume.ts';
import { BODIES } from '../../../../core/methods/smoke/radiation.ts';
import { createRoom, settleLayers } from '../../../../core/methods/smoke/rooms.ts';
import { cutIntoBands, updateVentFlow } from '../../../../core/methods/smoke/vents.ts';
import { parallelViewFactor, pointViewFactor } from '../../../../core/methods/smoke/view-factors.ts';
import { FIRE, oneRoom, ROOM } from './support.ts';

describe('the plume', () => {
  test("above the flame is Heskestad's, by hand", () => {
    // Q* = 0.8939, z0 = 0.3186 m and L = 2.518 m, so 0.0712 × 650^(1/3) × 4.681^(5/3) + 0.00192 × 650.
    expect(entrainment(1000, 650, 1, 5)).toBeCloseTo(9.33, 2);
  });

  test('within the flame grows in proportion to height', () => {
    expect(entrainment(1000, 650, 1, 2)).toBeCloseTo(2 * entrainment(1000, 650, 1, 1), 10);
    expect(entrainment(1000, 650, 1, 0)).toBe(0);
  });
});

describe('fuel', () => {
  test('methane takes 4 kg of oxygen a kg, and the default fuel 1.53', () => {
    const methane = oneRoom({ fire: { ...FIRE, formula: { C: 1, H: 4 }, soot_yield_kg_kg: 0, co_yield_kg_kg: 0 } });
    expect(fuelOf(methane.fire).oxygenDemand).toBeCloseTo(3.99, 2);
    expect(fuelOf(oneRoom().fire).oxygenDemand).toBeCloseTo(1.53, 2);
  });

  test('and oxygen weigh as much as their products', () => {
    const fuel = fuelOf(oneRoom().fire);
    const products = fuel.sootYield + fuel.carbonMonoxideYield + fuel.carbonDioxideYield + fuel.waterYield;
    expect(products).toBeCloseTo(1 + fuel.oxygenDemand, 6);
  });
});

describe('a door', () => {
  test('under an even pressure passes C A √(2 ρ Δp)', () => {
    const {
      rooms,
      openings: { vents },
      air,
    } = createModel(oneRoom());
    rooms[0].pressure = 10;
    cutIntoBands(vents[0], air);
    updateVentFlow(vents[0]);
    expect(vents[0].bands[0].forward / (0.7 * 1.8 * Math.sqrt(2 * 1.2042 * 10))).toBeCloseTo(1, 3);
  });

  test("of a room full of hot gas passes Kawagoe's 0.5 A √H each way", () => {
    const {
      rooms,
      openings: { vents },
      air,
    } = createModel(oneRoom());
    const [room] = rooms;
    room.upper.temperature = room.lower.temperature = 1200;
    settleLayers(room, air);
    const neutralPlane = 2 / (1 + Math.cbrt(1200 / air.temperature));
    room.pressure = -9.80665 * (air.density - room.lower.density) * neutralPlane;
    cutIntoBands(vents[0], air);
    updateVentFlow(vents[0]);
    const { forward, backward } = vents[0].bands[0];
    expect(forward / backward).toBeCloseTo(1, 2);
    expect(backward / (1.8 * Math.SQRT2)).toBeCloseTo(0.52, 2);
  });
});

describe('conduction', () => {
  const { concrete, gypsum } = oneRoom().materials;

  function heat(slab: Slab, flux: number, steps: number, seconds: number) {
    for (let step = 0; step < steps; step++) {
      prepareSlab(slab, seconds, 293);
      finishSlab(slab, slab.drift + flux / slab.admittance);
    }
    return slab.temperature;
  }

  test.each([30, 120, 1200])('warms a thick wall by 2 q √(t/(π k ρ c)) after %d s', (time) => {
    const [face] = heat(createSlab(concrete, 1.31e-3, 293), 10, 300, time / 300);
    const exact = 2 * 10_000 * Math.sqrt(time / (Math.PI * 1.75 * 2200 * 1000));
    expect(Math.abs((face - 293) / exact - 1)).toBeLessThan(0.02);
  });

  test('settles to a drop of q L/k, and loses q from the back', () => {
    const temperatures = heat(createSlab(gypsum, 1.31e-3, 293), 2, 500, 100);
    const back = temperatures[temperatures.length - 1];
    expect(temperatures[0] - back).toBeCloseTo((2000 * 0.016) / 0.16, 3);
    expect(1.31 * (back - 293) ** (4 / 3) + 0.9 * 5.67e-8 * (back ** 4 - 293 ** 4)).toBeCloseTo(2000, 1);
  });
});

describe('radiation', () => {
  test('in a cube: a face sees 0.1998 of the opposite one, and the centre a sixth of each', () => {
    const cube = createRoom(
      { id: 'cube', width_m: 2, length_m: 2, height_m: 2, floor_elevation_m: 0 },
      0,
      airOf(oneRoom()),
    );
    expect(parallelViewFactor(cube, 2)).toBeCloseTo(0.1998, 4);
    expect(pointViewFactor(cube, 1, 1, 1)).toBeCloseTo(1 / 6, 10);
  });

  test("shares out all of the fire's, and passes none between bodies that are equally hot", () => {
    const size = fc.double({ min: 2, max: 40, noNaN: true });
    fc.assert(
      fc.property(size, size, size, (width_m, length_m, height_m) => {
        const model = createModel(oneRoom({ rooms: [{ ...ROOM, width_m, length_m, height_m }] }));
        for (let step = 0; step < 60; step++) advance(model, 1);
        const { fireShare, network } = model.enclosures[0].radiation;
        expect(Math.min(...fireShare)).toBeGreaterThanOrEqual(0);
        expect(fireShare.reduce((total, share) => total + share)).toBeCloseTo(1, 10);
        for (let body = 0; body < BODIES; body++) {
          const row = network.slice(body * BODIES, (body + 1) * BODIES);
          expect(row.reduce((total, area) => total + area)).toBeCloseTo(0, 8);
          expect(row.filter((area) => area > 1e-9)).toHaveLength(1);
        }
      }),
      { numRuns: 30 },
    );
  });
});

test('the linear solver finds a known solution', () => {
  const values = [2, 4, 10];
  solveInPlace([4, -1, 0, -1, 4, -1, 0, -1, 4], values);
  expect(values.map((value) => value.toFixed(10))).toEqual(['1.0000000000', '2.0000000000', '3.0000000000']);
});
