import {
  type Connective,
  type Definition,
  type EventTree,
  type Formula,
  faultAt,
  type InitiatingEvent,
  type ModelEvent,
  type NamedBranch,
  type Parameter,
  type Place,
  type Rule,
  type Sequence,
} from '../model/model.ts';
import { Names } from './names.ts';

/** Formulas and expressions written inside one another. Gates that refer to gates may go to any depth. */
export const MAX_NESTING = 500;

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** What a gate holds between being named and being read. */
export const UNREAD: Formula = { kind: 'constant', state: false };

export interface ModelSource {
  file: string;
  text: string;
}

/** A model while its files are read. Bodies wait until every file has given its names. */
export class Draft {
  readonly events = new Names<ModelEvent>('event');
  readonly parameters = new Names<Parameter>('parameter');
  readonly containers = new Names<Definition>('fault tree or component');
  readonly groups = new Names<Definition>('common-cause group');
  readonly substitutions = new Names<Definition>('substitution');
  readonly rules = new Names<Rule>('rule');
  readonly sequences = new Names<Sequence>('sequence');
  readonly branches = new Names<NamedBranch>('branch');
  readonly eventTrees = new Names<EventTree>('event tree');
  readonly initiatingEvents = new Names<InitiatingEvent>('initiating event');
  readonly groupLevels: Parameter[] = [];
  readonly constraints: Formula[] = [];
  readonly warnings: string[] = [];
  readonly bodies: (() => void)[] = [];
  readonly files: string[];
  top?: string;
  missionTimeH?: number;

  constructor(files: string[]) {
    this.files = files;
  }
}

const EXACT_INPUTS = new Map([
  ['not', 1],
  ['iff', 2],
  ['imply', 2],
]);

export function checkedConnective(connective: Connective, place: Place): Connective {
  const { kind, inputs, min = 0, max = inputs.length } = connective;
  const wanted = EXACT_INPUTS.get(kind);
  if (inputs.length === 0) throw faultAt(place, `${kind} has no inputs`);
  if (wanted !== undefined && inputs.length !== wanted) {
    throw faultAt(place, `${kind} takes ${wanted} ${wanted === 1 ? 'input' : 'inputs'}, not ${inputs.length}`);
  }
  if (Math.max(min, max) > inputs.length) {
    throw faultAt(place, `${kind} asks for ${Math.max(min, max)} of only ${inputs.length} inputs`);
  }
  if (min > max) throw faultAt(place, `${kind} has min ${min} above max ${max}`);
  if (kind === 'atleast' || kind === 'cardinality' || kind === 'xor') {
    const seen = new Set<Formula>();
    for (const input of inputs) {
      if (seen.has(input) && 'name' in input) throw faultAt(place, `${kind} would count ${input.name} twice`);
      seen.add(input);
    }
  }
  return connective;
}
