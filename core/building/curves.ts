import { doubles, zeros } from '../common/numbers.ts';
import type { FnCurve } from '../models/criteria/verdict.ts';
import type { ByRoute } from '../parameters/vocabulary.ts';
import { ROUTES } from '../parameters/vocabulary.ts';
import { curveShapes, type ZoneCurve } from './consequences/zone-curves.ts';
import type { Defences } from './likelihood/chances.ts';
import type { Protection } from './likelihood/protection.ts';
import { LARGE_FIRE_CASES, meanToll, STAIR_CASES } from './routes/cases.ts';
import { CURVE_DEPTH, emptyCurve, lastDeaths, readKnots } from './routes/toll-curves.ts';
import type { Subject } from './subject.ts';

/** The flat's and the floor's curves have an entry for each N from 1. The long ones have one for each knot. */
export type RouteCurves = ByRoute<number[]>;

const NO_CURVE = zeros(0);
const UNSCALED: ByRoute<number> = { flat: 1, floor: 1, stair: 1, wall: 1 };

/** The routes together, each times its factor. A point is worked out only when it is asked for. */
export class WholeCurve implements FnCurve {
  readonly length: number;
  readonly #curves: RouteCurves;
  readonly #factors: ByRoute<number>;

  constructor(curves: RouteCurves, factors = UNSCALED) {
    this.#curves = curves;
    this.#factors = factors;
    this.length = Math.max(curves.flat.length, curves.floor.length, lastDeaths(curves.stair), lastDeaths(curves.wall));
  }

  at(index: number): number {
    const { flat, floor, stair, wall } = this.#curves;
    const factors = this.#factors;
    const onFireFloor =
      (index < flat.length ? factors.flat * flat[index] : 0) +
      (index < floor.length ? factors.floor * floor[index] : 0);
    return onFireFloor + factors.stair * readKnots(stair, index + 1) + factors.wall * readKnots(wall, index + 1);
  }
}

/** Entry i is the frequency of i + 1 or more deaths: by each route, and by all. */
export function listCurves(curves: RouteCurves): ByRoute<number[]> & { all: number[] } {
  const whole = new WholeCurve(curves);
  const [flat, floor, stair, wall] = ROUTES.map((route, place) =>
    place < 2
      ? curves[route]
      : Array.from({ length: lastDeaths(curves[route]) }, (_, more) => readKnots(curves[route], more + 1)),
  );
  return { flat, floor, stair, wall, all: Array.from({ length: whole.length }, (_, more) => whole.at(more)) };
}

/** The shape, scaled to sum to the deaths. */
export function scaledTo(shape: readonly number[], deaths: number): number[] {
  if (deaths === 0) return NO_CURVE;
  let total = 0;
  for (let more = 0; more < shape.length; more++) total += shape[more];
  if (total === 0) return doubles([deaths]);
  let length = shape.length;
  while (shape[length - 1] <= total * CURVE_DEPTH) length--;
  const curve = shape.slice(0, length);
  for (let more = 0; more < length; more++) curve[more] *= deaths / total;
  return curve;
}

export interface RouteRisks {
  /** In the whole row. */
  eventsPerYear: ByRoute<number>;
  curves: RouteCurves;
}

/** `deaths` are the row's under the protection. */
export function routeRisks(subject: Subject, deaths: ByRoute<number>, protection = subject.protection): RouteRisks {
  const { engine, consequences, plan } = subject;
  const { buildings } = plan.building;
  const defences = engine.defences.of(protection);
  const shapes = curveShapes(consequences.floorWith(protection.singleStair > 0.5), consequences, defences);
  const events = (zone: ZoneCurve, factor: number): number =>
    zone.events * factor * subject.harmfulFiresPerYear * engine.settings.parameters.grows;
  const risks: RouteRisks = {
    eventsPerYear: {
      flat: events(shapes.flat, 1),
      floor: events(shapes.floor, consequences.neighbourFactor),
      stair: 0,
      wall: 0,
    },
    curves: {
      flat: scaledTo(shapes.flat.fn, deaths.flat / buildings),
      floor: scaledTo(shapes.floor.fn, deaths.floor / buildings),
      stair: NO_CURVE,
      wall: NO_CURVE,
    },
  };
  addLargeFires(risks, subject, protection, defences);
  return risks;
}

function addLargeFires(
  { eventsPerYear, curves }: RouteRisks,
  subject: Subject,
  protection: Protection,
  defences: Defences,
): void {
  const { engine, largeFires, plan } = subject;
  if (largeFires === undefined) return;
  const cases = engine.largeFires.chances(plan, protection, defences);
  const { tolls, peopleExposed } = largeFires;
  const tollCurves = engine.largeFires.curves;
  const stair = emptyCurve(peopleExposed);
  const wall = emptyCurve(peopleExposed);
  const firesInOne = subject.harmfulFiresPerYear / plan.building.buildings;
  for (let index = 0; index < LARGE_FIRE_CASES; index++) {
    const toll = meanToll(tolls, index, protection);
    if (index < STAIR_CASES) {
      tollCurves.stair.add(stair, firesInOne * cases[index], toll);
      eventsPerYear.stair += subject.harmfulFiresPerYear * cases[index];
    } else {
      tollCurves.wall.add(wall, firesInOne * cases[index], toll);
      eventsPerYear.wall += subject.harmfulFiresPerYear * cases[index];
    }
  }
  curves.stair = withoutLastZeros(stair);
  curves.wall = withoutLastZeros(wall);
}

function withoutLastZeros(curve: number[]): number[] {
  while (curve.length > 0 && curve[curve.length - 1] === 0) curve.pop();
  return curve;
}
