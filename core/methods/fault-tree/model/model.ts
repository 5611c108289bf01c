import { InputError } from '../../../common/errors.ts';

/** The file and line of something, worked out only when a message needs it. */
export type Place = () => string;

export function faultAt(place: Place, cause: string): InputError {
  return new InputError(`${place()}: ${cause}`);
}

export interface Definition {
  /** A private definition goes by its full path, such as Pumps.root. */
  name: string;
  label?: string;
  place: Place;
}

export interface Parameter extends Definition {
  kind: 'parameter';
  unit?: string;
  value: Expression;
}

export type Expression =
  | number
  | Parameter
  | { kind: 'mission-time' }
  | { kind: 'operation'; operator: string; operands: Expression[]; place: Place }
  | { kind: 'initiating-event-test'; name: string }
  | { kind: 'functional-event-test'; name: string; state: string };

export interface Gate extends Definition {
  kind: 'gate';
  formula: Formula;
}

export interface BasicEvent extends Definition {
  kind: 'basic-event';
  probability?: Expression;
  /** A member of a common-cause group fails when any of these events occurs. */
  causes?: BasicEvent[];
}

export interface HouseEvent extends Definition {
  kind: 'house-event';
  state: boolean;
}

export type ModelEvent = Gate | BasicEvent | HouseEvent;

export interface Connective {
  kind: 'and' | 'or' | 'not' | 'nand' | 'nor' | 'xor' | 'iff' | 'imply' | 'atleast' | 'cardinality';
  inputs: Formula[];
  min?: number;
  max?: number;
}

export type HouseStates = ReadonlyMap<HouseEvent, boolean>;

export type Formula =
  | ModelEvent
  | Connective
  | { kind: 'constant'; state: boolean }
  | { kind: 'with-houses'; houses: HouseStates; formula: Formula };

export interface Rule extends Definition {
  kind: 'rule';
  instructions: Instruction[];
}

export type Instruction =
  | Rule
  | { kind: 'block'; instructions: Instruction[] }
  | { kind: 'if'; condition: Expression; whenTrue: Instruction; whenFalse?: Instruction }
  | { kind: 'set-house-event'; house: HouseEvent; state: boolean }
  | { kind: 'collect-formula'; formula: Formula; place: Place }
  | { kind: 'collect-expression'; expression: Expression; place: Place }
  | { kind: 'link'; tree: EventTree; place: Place };

export interface Sequence extends Definition {
  kind: 'sequence';
  instructions: Instruction[];
}

export interface Fork {
  kind: 'fork';
  functionalEvent: string;
  paths: { state: string; branch: Branch }[];
  place: Place;
}

export interface Branch {
  kind: 'branch';
  instructions: Instruction[];
  next: Fork | Sequence | NamedBranch;
}

export interface NamedBranch extends Definition {
  kind: 'named-branch';
  branch?: Branch;
}

export interface EventTree extends Definition {
  kind: 'event-tree';
  initialState?: Branch;
}

export interface InitiatingEvent extends Definition {
  tree?: EventTree;
}

/** Fault trees and event trees, with every reference resolved and no cycles. */
export interface FaultTreeModel {
  /** The names of its files, for messages. */
  source: string;
  events: ModelEvent[];
  /** Events by full path, for those that are not known by it. */
  paths: ReadonlyMap<string, ModelEvent>;
  parameters: Parameter[];
  rules: Rule[];
  branches: NamedBranch[];
  eventTrees: EventTree[];
  initiatingEvents: InitiatingEvent[];
  /** Declarative substitutions: what must hold beside any top event. */
  constraints: Formula[];
  /** What the files themselves ask for, where the caller does not say. */
  top?: string;
  missionTimeH?: number;
  warnings: string[];
}
