import type { SmokeCase } from './case.ts';
import { OUTSIDE } from './rooms.ts';

type RoomFields = SmokeCase['rooms'][number];
export type Landing = NonNullable<RoomFields['landings']>[number];

/** Assumed, m: the usual height of a storey, and the least and most that a stair's doors may suggest instead. */
const USUAL_STOREY = 3;
const LOWEST_STOREY = 2.3;
const HIGHEST_STOREY = 4.5;
/** Floors this close are on one level, m. */
const SAME_LEVEL = 0.05;

/** The floors of the rooms that open on to this one, above its own floor. */
function doorLevels(room: RoomFields, { rooms, vents }: SmokeCase): number[] {
  const neighbours = vents.map(({ from, to }) => (from === room.id ? to : to === room.id ? from : OUTSIDE));
  return rooms
    .filter(({ id }) => neighbours.includes(id))
    .map(({ floor_elevation_m }) => floor_elevation_m - room.floor_elevation_m)
    .filter((level) => level > -SAME_LEVEL);
}

/** The height nearest the usual that puts every door on a whole storey, and the ceiling too if any does. */
function storeyHeight(room: RoomFields, levels: number[]): number {
  const heightsDividing = (span: number): number[] =>
    Array.from({ length: Math.floor(span / LOWEST_STOREY) }, (_, index) => span / (index + 1))
      .filter((height) => height <= HIGHEST_STOREY)
      .sort((first, second) => Math.abs(first - USUAL_STOREY) - Math.abs(second - USUAL_STOREY));
  const fits = (height: number): boolean =>
    levels.every((level) => Math.abs(level - height * Math.round(level / height)) < SAME_LEVEL);
  const candidates = [...heightsDividing(room.height_m), USUAL_STOREY, ...heightsDividing(Math.max(0, ...levels))];
  return candidates.find(fits) ?? USUAL_STOREY;
}

/**
 * Those that the case lists. Otherwise a room two storeys high has one wherever another room opens on to it above
 * its floor. One that is also higher than it is long is taken for a stair, and has one on its top storey.
 */
export function landingsOf(room: RoomFields, smokeCase: SmokeCase): Landing[] {
  if (room.landings) return room.landings;
  if (room.height_m < 2 * LOWEST_STOREY) return [];
  const levels = doorLevels(room, smokeCase);
  const isStair = room.height_m > Math.max(room.width_m, room.length_m);
  if (!isStair && levels.every((level) => level < LOWEST_STOREY)) return [];
  const height = storeyHeight(room, levels);
  const top = height * Math.floor((room.height_m - LOWEST_STOREY) / height);
  const byStorey = new Map<number, Landing>();
  // Where doors share a storey the highest counts, as it meets the smoke first.
  for (const level of [...(isStair ? [top] : []), ...levels].sort((first, second) => first - second)) {
    const storey = 1 + Math.round((room.floor_elevation_m + level) / height);
    byStorey.set(storey, { storey, floor_m: Math.max(0, Math.round(1000 * level) / 1000) });
  }
  return [...byStorey.values()];
}
