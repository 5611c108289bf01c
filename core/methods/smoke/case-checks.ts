import { significant } from '../../common/numbers.ts';
import { caseFields, type SmokeCase } from './case.ts';
import { opticalDensityOf } from './detectors.ts';
import { fuelOf } from './fuel.ts';
import { distance } from './physics.ts';
import { OUTSIDE } from './rooms.ts';
import { stateFault } from './vent-states.ts';

type Path = (string | number)[];
type Refuse = (path: Path, message: string) => void;
type RoomFields = SmokeCase['rooms'][number];
type FindRoom = (id: string, path: Path) => RoomFields | undefined;

/** Lengths that differ by less than this are the same length, typed or added up differently. */
const ROUNDING_M = 1e-6;
/** Assumed: the widest slit and the largest hole that are taken for leaks, and the thickest floor between rooms. */
const WIDEST_LEAK_M = 0.1;
const LARGEST_LEAK_M2 = 0.05;
const THICKEST_FLOOR_M = 1;

/** Two statements of one figure, by more than the rounding of either. */
const disagree = (first: number, second: number, rounding = 0): boolean =>
  Math.abs(first - second) > Math.max(rounding, 0.02 * second);

/** The checks that concern more than one field. */
function checkCase(fields: SmokeCase, refuse: Refuse): void {
  const rooms = new Map(fields.rooms.map((room) => [room.id, room]));
  const findRoom: FindRoom = (id, path) => {
    if (!rooms.has(id)) refuse(path, `there is no room "${id}"; the rooms are ${[...rooms.keys()].join(', ')}`);
    return rooms.get(id);
  };
  checkRooms(fields, refuse);
  checkVents(fields, findRoom, refuse);
  checkCeilingVents(fields, findRoom, refuse);
  checkFans(fields, findRoom, refuse);
  checkFire(fields, findRoom, refuse);
  checkDetectors(fields, findRoom, refuse);
}

function checkUnique(list: string, entries: { id: string }[], refuse: Refuse): void {
  entries.forEach(({ id }, index) => {
    if (entries.findIndex((other) => other.id === id) < index) refuse([list, index, 'id'], `"${id}" is used twice`);
  });
}

function checkRooms({ rooms, materials }: SmokeCase, refuse: Refuse): void {
  checkUnique('rooms', rooms, refuse);
  rooms.forEach(({ id, surfaces, height_m, landings = [] }, index) => {
    landings.forEach(({ storey, floor_m }, place) => {
      const path = ['rooms', index, 'landings', place];
      if (floor_m >= height_m) refuse([...path, 'floor_m'], `"${id}" is only ${height_m} m high`);
      if (landings.findIndex((other) => other.storey === storey) < place)
        refuse(path, `storey ${storey} is listed twice`);
    });
    if (id === OUTSIDE) refuse(['rooms', index, 'id'], `"${OUTSIDE}" is the name of the open air`);
    for (const [surface, material] of Object.entries(surfaces)) {
      if (Object.hasOwn(materials, material)) continue;
      const known = Object.keys(materials).join(', ');
      refuse(['rooms', index, 'surfaces', surface], `there is no material "${material}"; the materials are ${known}`);
    }
  });
}

/** Heights are measured from the floor of the opening's first room, and must lie within each room that it joins. */
function checkOpening(
  opening: { from: string; to: string; bottom: number; top: number },
  path: Path,
  findRoom: FindRoom,
  refuse: Refuse,
): void {
  if (opening.from === opening.to) refuse(path, `it joins "${opening.from}" to itself`);
  const joined = (['from', 'to'] as const).flatMap((end) =>
    opening[end] === OUTSIDE ? [] : (findRoom(opening[end], [...path, end]) ?? []),
  );
  for (const room of joined) {
    const rise = joined[0].floor_elevation_m - room.floor_elevation_m;
    if (opening.bottom + rise < -ROUNDING_M) refuse(path, `it reaches below the floor of "${room.id}"`);
    if (opening.top + rise > room.height_m + ROUNDING_M) {
      refuse(path, `it reaches above the ceiling of "${room.id}", which is ${room.height_m} m high`);
    }
  }
}

function checkVents({ vents }: SmokeCase, findRoom: FindRoom, refuse: Refuse): void {
  vents.forEach(({ from, to, state, sill_m, width_m, height_m }, index) => {
    const fault = stateFault(state, Math.min(width_m, height_m) <= WIDEST_LEAK_M, 'width_m: 0.01 for a door');
    if (fault) refuse(['vents', index, 'state'], fault);
    checkOpening({ from, to, bottom: sill_m, top: sill_m + height_m }, ['vents', index], findRoom, refuse);
  });
}

function checkCeilingVents({ ceiling_vents }: SmokeCase, findRoom: FindRoom, refuse: Refuse): void {
  ceiling_vents.forEach(({ from, to, state, area_m2 }, index) => {
    const path = ['ceiling_vents', index];
    const fault = stateFault(state, area_m2 <= LARGEST_LEAK_M2, 'area_m2: 0.01');
    if (fault) refuse([...path, 'state'], fault);
    if (from === OUTSIDE) refuse([...path, 'from'], 'it must be the room whose ceiling has the opening');
    const below = from === OUTSIDE ? undefined : findRoom(from, [...path, 'from']);
    const above = to === OUTSIDE ? undefined : findRoom(to, [...path, 'to']);
    for (const room of [below, above]) {
      if (room && area_m2 > room.width_m * room.length_m + ROUNDING_M) {
        refuse([...path, 'area_m2'], `it is larger than the plan of "${room.id}"`);
      }
    }
    if (!below || !above) return;
    const gap = above.floor_elevation_m - below.floor_elevation_m - below.height_m;
    if (gap < -ROUNDING_M || gap > THICKEST_FLOOR_M + ROUNDING_M) {
      refuse(path, `the floor of "${to}" must be at the ceiling of "${from}", or up to ${THICKEST_FLOOR_M} m above it`);
    }
  });
}

function checkFans({ mechanical_vents }: SmokeCase, findRoom: FindRoom, refuse: Refuse): void {
  mechanical_vents.forEach((fan, index) => {
    const path = ['mechanical_vents', index];
    const centre = fan.inlet_centre_height_m;
    checkOpening({ from: fan.from, to: fan.to, bottom: centre, top: centre }, path, findRoom, refuse);
    if ((fan.full_flow_s ?? fan.start_s) < fan.start_s) refuse([...path, 'full_flow_s'], 'it is before start_s');
    if (fan.cutoff_end_Pa < fan.cutoff_begin_Pa + 1) {
      refuse([...path, 'cutoff_end_Pa'], 'it must be at least 1 Pa above cutoff_begin_Pa');
    }
  });
}

function checkPosition(point: { x_m?: number; y_m?: number }, room: RoomFields, path: Path, refuse: Refuse): void {
  if ((point.x_m ?? 0) > room.width_m) refuse([...path, 'x_m'], `"${room.id}" is only ${room.width_m} m wide`);
  if ((point.y_m ?? 0) > room.length_m) refuse([...path, 'y_m'], `"${room.id}" is only ${room.length_m} m long`);
}

function checkFire({ fire }: SmokeCase, findRoom: FindRoom, refuse: Refuse): void {
  const { carbonDioxideYield, oxygenDemand } = fuelOf(fire);
  if (carbonDioxideYield < 0) refuse(['fire'], 'the soot and CO yields need more carbon than the formula has');
  else if (!(oxygenDemand > 0)) refuse(['fire', 'formula'], 'this fuel takes no oxygen, so it cannot burn');
  const peakArea = Math.max(fire.min_area_m2, fire.peak_hrr_kW / fire.hrr_per_area_kW_m2);
  if (disagree(fire.peak_area_m2 ?? peakArea, peakArea, 0.005)) {
    refuse(
      ['fire', 'peak_area_m2'],
      `peak_hrr_kW and hrr_per_area_kW_m2 make it ${significant(peakArea, 3)} m²: leave it out, or change hrr_per_area_kW_m2`,
    );
  }
  const room = findRoom(fire.room, ['fire', 'room']);
  if (!room) return;
  checkPosition(fire, room, ['fire'], refuse);
  if (fire.base_height_m >= room.height_m) {
    refuse(['fire', 'base_height_m'], `it must be below the ceiling of "${room.id}", at ${room.height_m} m`);
  }
}

function checkReach(
  { x_m, y_m, radial_distance_m: stated }: SmokeCase['detectors'][number],
  fire: SmokeCase['fire'],
  room: RoomFields,
  path: Path,
  refuse: Refuse,
): void {
  if (x_m === undefined && stated === undefined) refuse(path, 'give radial_distance_m, or x_m and y_m');
  if (x_m === undefined || y_m === undefined || stated === undefined) return;
  const reach = distance(x_m - (fire.x_m ?? room.width_m / 2), y_m - (fire.y_m ?? room.length_m / 2));
  if (disagree(stated, reach, 0.05)) {
    refuse(
      [...path, 'radial_distance_m'],
      `x_m and y_m are ${significant(reach, 3)} m from the fire: give only one place`,
    );
  }
}

function checkDetectors({ detectors, fire }: SmokeCase, findRoom: FindRoom, refuse: Refuse): void {
  checkUnique('detectors', detectors, refuse);
  detectors.forEach((detector, index) => {
    const path = ['detectors', index];
    const room = findRoom(detector.room, [...path, 'room']);
    if (!room) return;
    checkPosition(detector, room, path, refuse);
    if ((detector.z_m ?? 0) > room.height_m) refuse([...path, 'z_m'], `"${room.id}" is only ${room.height_m} m high`);
    if ((detector.x_m === undefined) !== (detector.y_m === undefined))
      refuse(path, 'give both x_m and y_m, or neither');
    if (detector.type === 'heat') {
      if (detector.room === fire.room) checkReach(detector, fire, room, path, refuse);
      return;
    }
    const { activation_obscuration_percent_per_m: obscuration, activation_optical_density_per_m: density } = detector;
    if (obscuration && density && disagree(opticalDensityOf(obscuration), density)) {
      refuse(path, 'its obscuration and its optical density disagree: give only one');
    }
  });
}

/** Rooms, their openings and one fire: the input of the smoke model. */
export const smokeCase = caseFields.superRefine(
  (fields, context) => checkCase(fields, (path, message) => context.addIssue({ code: 'custom', path, message })),
  { when: ({ issues }) => issues.length === 0 },
);
