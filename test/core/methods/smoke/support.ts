import { smokeCase } from '../../../../core/methods/smoke/case-checks.ts';

export const ROOM = { id: 'room', width_m: 4, length_m: 5, height_m: 2.5 };
export const DOOR = { from: 'room', to: 'outside', width_m: 0.9, height_m: 2 };
export const FIRE = { room: 'room', peak_hrr_kW: 300 };

/** The fields of a small fire in one room with an open door. */
export function oneRoomFields(changes: object = {}) {
  return { rooms: [ROOM], vents: [DOOR], fire: FIRE, ...changes };
}

export function oneRoom(changes: object = {}) {
  return smokeCase.parse(oneRoomFields(changes));
}

export function last(values: number[]) {
  return values[values.length - 1];
}
