import { ZERO_CELSIUS } from './physics.ts';
import type { Room } from './rooms.ts';

/** Windows and light partitions fail at about this pressure difference, Pa. */
const BURSTING_PRESSURE = 1500;
/** An upper layer this hot sets light to the rest of a furnished room. */
const FLASHOVER_TEMPERATURE = 600 + ZERO_CELSIUS;

/** The times at which a room first leaves the conditions that the model describes. */
export interface Strain {
  room: Room;
  burst: number | null;
  flashover: number | null;
}

export function createStrain(room: Room): Strain {
  return { room, burst: null, flashover: null };
}

export function watchStrain(strain: Strain, time: number): void {
  if (Math.abs(strain.room.pressure) > BURSTING_PRESSURE) strain.burst ??= time;
  if (strain.room.upper.temperature > FLASHOVER_TEMPERATURE) strain.flashover ??= time;
}

export function warningsOf({ room, burst, flashover }: Strain): string[] {
  const warnings: string[] = [];
  if (burst !== null) {
    warnings.push(
      `After about ${Math.round(burst)} s the pressure in "${room.id}" is more than ${BURSTING_PRESSURE} Pa from ambient. ` +
        'A real room would leak or break open: give it its leaks as vents.',
    );
  }
  if (flashover !== null) {
    warnings.push(
      `After about ${Math.round(flashover)} s the upper layer in "${room.id}" is above 600 °C. ` +
        'A real room would flash over, and the model does not spread the fire.',
    );
  }
  return warnings;
}
