import type { Air } from './air.ts';
import { burnablePerAir, type Fuel } from './fuel.ts';
import { GRAVITY, ZERO_CELSIUS } from './physics.ts';
import type { Layer, Room } from './rooms.ts';
import { addStream, type Streams } from './transport.ts';
import type { Vent } from './vents.ts';

/** A falling jet entrains this share of what a rising one would. */
const FALLING_SHARE = 0.25;
/** Unburnt fuel ignites at a door if its layer is hotter than this. */
const IGNITION_TEMPERATURE = 220 + ZERO_CELSIUS;

/** Poreh's spill plume: 0.44 (Tc/Th)^(2/3) (g ρc²/(cp Tc))^(1/3) h^(1/3) w^(2/3) Δz, with h = cp ṁ (Th − Tc). */
function spillEntrainment(hot: Layer, cool: Layer, flow: number, width: number, travel: number): number {
  const excess = hot.temperature - cool.temperature;
  if (excess <= 0 || travel <= 0) return 0;
  const squared = (cool.density * width) / hot.temperature;
  return 0.44 * travel * Math.cbrt(GRAVITY * cool.temperature * squared * squared * flow * excess);
}

/** The jet that enters `target` through a vent, the gas that it drags between the layers, and the fuel that it burns. */
function addJet(vent: Vent, source: Room, target: Room, streams: Streams, fuel: Fuel, air: Air): void {
  const isForward = source === vent.from;
  const sourceInterface = source.elevation + source.interfaceHeight;
  const targetInterface = target.elevation + target.interfaceHeight;
  let smokeFlow = 0;
  let lifted = 0;
  for (let index = 0; index < vent.bandCount; index++) {
    const band = vent.bands[index];
    const flow = isForward ? band.forward : band.backward;
    if (flow <= 0) continue;
    const leavesUpper = (isForward ? band.fromLayer : band.toLayer) !== source.lower;
    const entersUpper = (isForward ? band.toLayer : band.fromLayer) !== target.lower;
    if (leavesUpper) smokeFlow += flow;
    if (leavesUpper && !entersUpper) {
      const rise = targetInterface - Math.max(vent.sill, sourceInterface);
      lifted = spillEntrainment(source.upper, target.lower, flow, vent.width, rise);
      addStream(streams, target, target.lower, target.upper, lifted);
    } else if (entersUpper && !leavesUpper) {
      const fall = Math.min(vent.top, sourceInterface) - Math.max(vent.sill, targetInterface);
      const dragged = FALLING_SHARE * spillEntrainment(target.upper, source.lower, flow, vent.width, fall);
      addStream(streams, target, target.upper, target.lower, dragged);
    }
  }
  if (lifted > 0 && source.upper.temperature > IGNITION_TEMPERATURE) {
    const burnable = lifted * burnablePerAir(fuel, target.lower.oxygen, air.oxygenLimit);
    target.jetBurning += Math.min(smokeFlow * source.upper.unburnt, burnable);
  }
}

const hasLayers = ({ index, isShaft }: Room): boolean => index >= 0 && !isShaft;

export function addDoorJets(vent: Vent, streams: Streams, fuel: Fuel, air: Air): void {
  if (hasLayers(vent.to)) addJet(vent, vent.from, vent.to, streams, fuel, air);
  if (hasLayers(vent.from)) addJet(vent, vent.to, vent.from, streams, fuel, air);
}
