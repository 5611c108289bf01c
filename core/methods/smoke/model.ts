import { ModelError } from '../../common/errors.ts';
import { type Air, airOf } from './air.ts';
import type { SmokeCase } from './case.ts';
import { addCeilingStreams, createCeilingVent, findCeilingHead } from './ceiling-vents.ts';
import { addDoorJets } from './door-jets.ts';
import { addFanStreams, createFan, driveFan } from './fans.ts';
import { createFire, type Fire, updateFire } from './fire.ts';
import { createEnclosure, type Enclosure, exchangeHeat } from './heat-exchange.ts';
import { GAS_CONSTANT, PASCALS_PER_KILOPASCAL, SPECIFIC_HEAT } from './physics.ts';
import { createPressureEquations, type Openings, type PressureEquations, solvePressures } from './pressure.ts';
import { createOutside, createRoom, OUTSIDE, type Room, settleLayers } from './rooms.ts';
import {
  addHeat,
  addStream,
  burn,
  clearStreams,
  mixGains,
  mixShaft,
  moveGas,
  poolGains,
  rationLayers,
  type Streams,
} from './transport.ts';
import { addVentStreams, createVent, cutIntoBands } from './vents.ts';

/** The share of a room's surplus gas that the next step vents. Venting it all at once would ring. */
const SURPLUS_RELIEF = 0.5;

/** The state of a building on fire. */
export interface Model {
  air: Air;
  rooms: Room[];
  outside: Room;
  enclosures: Enclosure[];
  openings: Openings;
  fire: Fire;
  pressures: PressureEquations;
  streams: Streams;
  time: number;
  /** Since ignition: kg, and kJ at the fire and in door jets. */
  fuelReleased: number;
  heatReleased: number;
}

export function roomNamed(rooms: Room[], id: string): Room {
  const room = rooms.find((each) => each.id === id);
  if (!room) throw new ModelError(`The smoke model has no room "${id}"`);
  return room;
}

export function createModel(smokeCase: SmokeCase): Model {
  const air = airOf(smokeCase);
  const rooms = smokeCase.rooms.map((room, index) => createRoom(room, index, air));
  const outside = createOutside(air.outside);
  const place = (id: string): Room => (id === OUTSIDE ? outside : roomNamed(rooms, id));
  const openings = {
    vents: smokeCase.vents.map((vent) => createVent(vent, place(vent.from), place(vent.to))),
    ceilingVents: smokeCase.ceiling_vents.map((vent) => createCeilingVent(vent, place(vent.from), place(vent.to))),
    fans: smokeCase.mechanical_vents.map((fan) => createFan(fan, place(fan.from), place(fan.to))),
  };
  return {
    air,
    rooms,
    outside,
    enclosures: rooms.map((room) => createEnclosure(room, smokeCase, air)),
    openings,
    fire: createFire(smokeCase.fire, roomNamed(rooms, smokeCase.fire.room)),
    pressures: createPressureEquations(rooms, openings),
    streams: { entries: [], count: 0 },
    time: 0,
    fuelReleased: 0,
    heatReleased: 0,
  };
}

/**
 * The flows are found before the step's heat exchange, from that of the step before. The error leaves a room with
 * a little more or less gas than its pressure allows: this is that surplus, as enthalpy, kJ.
 */
function surplusEnthalpy({ upper, lower, volume, previousPressure }: Room, air: Air): number {
  const allowed = ((air.pressure + previousPressure) * volume) / (PASCALS_PER_KILOPASCAL * GAS_CONSTANT);
  return SPECIFIC_HEAT * (upper.mass * upper.temperature + lower.mass * lower.temperature - allowed);
}

function expectHeating({ rooms, fire, air, pressures }: Model, seconds: number): void {
  for (const room of rooms) {
    const convective = room === fire.room ? fire.heatRelease * (1 - fire.radiativeFraction) : 0;
    const flameChange = convective + room.jetBurning * fire.fuel.heatOfCombustion - room.flameHeat;
    const relief = (SURPLUS_RELIEF * surplusEnthalpy(room, air)) / seconds;
    pressures.heating[room.index] = room.netHeat + room.heatRetention * flameChange + relief;
  }
  pressures.heating[fire.room.index] += fire.fuelRelease * SPECIFIC_HEAT * air.temperature;
}

/** Finds the step's pressures and every stream of gas. False if the step is too long for that. */
function findFlows(model: Model, seconds: number): boolean {
  const { rooms, fire, air, streams } = model;
  const { vents, ceilingVents, fans } = model.openings;
  updateFire(fire, air, model.time, seconds);
  for (const vent of vents) cutIntoBands(vent, air);
  for (const vent of ceilingVents) findCeilingHead(vent, air);
  for (const fan of fans) driveFan(fan, air, model.time, seconds);
  expectHeating(model, seconds);
  if (!solvePressures(model.pressures, seconds)) return false;

  clearStreams(streams, rooms);
  for (const room of rooms) room.jetBurning = 0;
  addStream(streams, fire.room, fire.room.lower, fire.room.upper, fire.entrained);
  for (const vent of vents) {
    addVentStreams(vent, streams);
    addDoorJets(vent, streams, fire.fuel, air);
  }
  for (const vent of ceilingVents) addCeilingStreams(vent, streams, air);
  for (const fan of fans) addFanStreams(fan, streams);
  for (const room of rooms) if (!rationLayers(room, seconds)) return false;
  return true;
}

/** The fuel enters the upper layer at ambient temperature. Door jets give all their heat to the gas. */
function releaseHeat(model: Model, seconds: number): void {
  const { fire, air } = model;
  const { upper } = fire.room;
  const fuelMass = fire.fuelRelease * seconds;
  upper.gain.mass += fuelMass;
  upper.gain.unburnt += fuelMass;
  upper.gain.warmth += fuelMass * air.temperature;
  model.fuelReleased += fuelMass;
  fire.heatRelease = burn(upper, (fire.heatRelease * seconds) / fire.fuel.heatOfCombustion, fire.fuel) / seconds;
  model.heatReleased += fire.heatRelease * seconds;
  for (const room of model.rooms) {
    const jetHeat = room.jetBurning > 0 ? burn(room.upper, room.jetBurning * seconds, fire.fuel) : 0;
    model.heatReleased += jetHeat;
    room.flameHeat = jetHeat / seconds + (room === fire.room ? fire.heatRelease * (1 - fire.radiativeFraction) : 0);
    addHeat(room.upper, room.flameHeat * seconds);
  }
}

/** Compression warms each layer by V dP. */
function compress(room: Room): void {
  const rise = (room.pressure - room.previousPressure) / PASCALS_PER_KILOPASCAL;
  addHeat(room.upper, room.upper.volume * rise);
  addHeat(room.lower, room.lower.volume * rise);
  room.previousPressure = room.pressure;
}

/** Moves the building on by one step. False, with the layers untouched, if the step must be shorter. */
export function advance(model: Model, seconds: number): boolean {
  const { fire, air } = model;
  if (!findFlows(model, seconds)) {
    for (const room of model.rooms) room.pressure = room.previousPressure;
    return false;
  }
  moveGas(model.streams, seconds);
  for (const room of model.rooms) if (room.isShaft) poolGains(room);
  releaseHeat(model, seconds);
  for (const enclosure of model.enclosures) {
    const { room } = enclosure;
    compress(room);
    exchangeHeat(enclosure, fire, air, seconds);
    if (room.isShaft) mixShaft(room);
    else {
      mixGains(room.upper);
      mixGains(room.lower);
    }
    settleLayers(room, air);
    if (!(room.upper.volume > 0 && room.lower.volume > 0 && room.upper.density > 0 && room.lower.density > 0)) {
      throw new ModelError(`The smoke model broke down in "${room.id}" after ${model.time.toFixed(1)} s`);
    }
  }
  model.time += seconds;
  return true;
}
