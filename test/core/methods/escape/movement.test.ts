import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CORRIDOR, DOOR, flowCapacity, STAIR, walkingSpeed } from '../../../../core/methods/escape/hydraulic.ts';
import { flatMovement, floorMovement } from '../../../../core/methods/escape/movement.ts';

const ableCrowd = (people) => ({ people, slowShare: 0, slowSpeedFactor: 0.5 });
const route = {
  flatTravelM: 12,
  corridorTravelM: 18,
  corridorLengthM: 36,
  corridorWidthM: 2,
  doorWidthM: 0.9,
  usableStairs: 2,
  stairWidthM: 1.1,
  storeyHeightM: 3,
  floorsLeavingBelow: 0,
};

describe('the hydraulic model', () => {
  it("gives the SFPE Handbook's free speeds and greatest flows", () => {
    expect(walkingSpeed(CORRIDOR, 0)).toBeCloseTo(1.2, 2);
    expect(walkingSpeed(CORRIDOR, 1.5)).toBeCloseTo(1.4 * (1 - 0.266 * 1.5), 12);
    expect(flowCapacity(DOOR, 1.3)).toBeCloseTo(1.316, 3);
    expect(flowCapacity(STAIR, 1.3)).toBeCloseTo(1.015, 3);
  });
});

// By hand: free speed 1.199 m/s; a door passes 0.789 and a stair 0.812 people a second; a storey of stair is
// 9.95 m long, takes 10.76 s to walk, and holds 14.96 people.
describe('hand calculations', () => {
  it('a few people are limited by the walk', () => {
    const { corridorS, stairS } = floorMovement(ableCrowd(6), route);
    expect(corridorS).toBeCloseTo(30 / 1.199, 1);
    expect(stairS).toBeCloseTo(30 / 1.199 + 10.76, 1);
    expect(flatMovement(ableCrowd(3), 12, 0.9)).toBeCloseTo(10, 1);
  });

  it('a crowd is limited by the doors, and one stair doubles the queue', () => {
    expect(floorMovement(ableCrowd(60), route).corridorS).toBeCloseTo(10.01 + 30 / 0.7895, 1);
    expect(floorMovement(ableCrowd(60), { ...route, usableStairs: 1 }).corridorS).toBeCloseTo(10.01 + 60 / 0.7895, 1);
  });

  it('in a full evacuation the floors below hold the queue back', () => {
    const { corridorS, stairS } = floorMovement(ableCrowd(60), { ...route, floorsLeavingBelow: 9 });
    expect(corridorS).toBeCloseTo(10.01 + (10 * 15.038) / 0.812, 1);
    expect(stairS).toBeCloseTo(10.01 + (9 * 15.038 + 30) / 0.812, 1);
  });

  it('slower people lengthen both the queue and the last walk', () => {
    const mixed = { slowShare: 0.2, slowSpeedFactor: 0.5 };
    expect(floorMovement({ people: 100, ...mixed }, route).corridorS).toBeCloseTo(10.01 + (1.2 * 50) / 0.7895, 1);
    expect(flatMovement({ people: 2, ...mixed }, 12, 0.9)).toBeCloseTo(10.01 * (2 - 0.8 * 0.8), 1);
    expect(flatMovement({ people: 2, slowShare: 1, slowSpeedFactor: 0.5 }, 12, 0.9)).toBeCloseTo(20.02, 1);
  });
});

it('more people, more floors or fewer stairs never make the floor clear sooner', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 400 }),
      fc.nat(60),
      fc.integer({ min: 1, max: 3 }),
      (people, floorsLeavingBelow, usableStairs) => {
        const base = { ...route, floorsLeavingBelow, usableStairs };
        const time = floorMovement(ableCrowd(people), base).corridorS;
        expect(floorMovement(ableCrowd(people + 1), base).corridorS).toBeGreaterThanOrEqual(time);
        expect(
          floorMovement(ableCrowd(people), { ...base, floorsLeavingBelow: floorsLeavingBelow + 1 }).corridorS,
        ).toBeGreaterThanOrEqual(time);
        expect(
          floorMovement(ableCrowd(people), { ...base, usableStairs: usableStairs + 1 }).corridorS,
        ).toBeLessThanOrEqual(time);
      },
    ),
  );
});
