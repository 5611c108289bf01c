import { InputError } from '../../common/errors.ts';
import { netFault, type PetriNet, type Rule } from './net.ts';

/** One side of every rule, flattened: rule i owns the entries from start[i] up to start[i + 1]. */
interface Arcs {
  start: Int32Array;
  place: Int32Array;
  factor: Float64Array;
}

/** A net with places and rules as numbers, built once and run many times. Places keep their order. */
export interface CompiledNet {
  placeIds: string[];
  ruleIds: string[];
  goal: number;
  initial: Float64Array;
  inputs: Arcs;
  outputs: Arcs;
  /** Without a loop, one pass over the rules settles the net. */
  hasLoop: boolean;
}

/** Puts each rule after those that feed it, as far as loops allow. */
function inFiringOrder({ places, rules }: PetriNet): { ordered: Rule[]; hasLoop: boolean } {
  const feeding = new Map(places.map(({ id }) => [id, [] as Rule[]]));
  for (const rule of rules) for (const place of Object.keys(rule.outputs)) feeding.get(place)?.push(rule);
  const entered = new Set<Rule>();
  const ordered = new Set<Rule>();
  let hasLoop = false;
  const visit = (rule: Rule): void => {
    if (entered.has(rule)) {
      hasLoop ||= !ordered.has(rule);
      return;
    }
    entered.add(rule);
    for (const place of Object.keys(rule.inputs)) feeding.get(place)?.forEach(visit);
    ordered.add(rule);
  };
  rules.forEach(visit);
  return { ordered: [...ordered], hasLoop };
}

function flatten(sides: Record<string, number>[], placeIds: string[]): Arcs {
  const indexOf = new Map(placeIds.map((id, index) => [id, index]));
  const entries = sides.flatMap((side) => Object.entries(side));
  const start = new Int32Array(sides.length + 1);
  sides.forEach((side, rule) => {
    start[rule + 1] = start[rule] + Object.keys(side).length;
  });
  return {
    start,
    place: Int32Array.from(entries, ([id]) => indexOf.get(id) as number),
    factor: Float64Array.from(entries, ([, factor]) => factor),
  };
}

/** `source` starts any error message. */
export function compileNet(net: PetriNet, source: string): CompiledNet {
  const fault = netFault(net);
  if (fault) throw new InputError(`${source}: ${fault}`);
  const placeIds = net.places.map(({ id }) => id);
  const { ordered, hasLoop } = inFiringOrder(net);
  const arcsOf = (side: 'inputs' | 'outputs'): Arcs =>
    flatten(
      ordered.map((rule) => rule[side]),
      placeIds,
    );
  return {
    placeIds,
    ruleIds: ordered.map(({ id }) => id),
    goal: placeIds.indexOf(net.goal),
    initial: Float64Array.from(net.places, ({ initial = 0 }) => initial),
    inputs: arcsOf('inputs'),
    outputs: arcsOf('outputs'),
    hasLoop,
  };
}
