// The names that a study's results use, each with the words that its report shows.
import type { BasisName } from '../building/consequences/bases.ts';

export type ByBasis<Value> = Record<BasisName, Value>;

export const BASES: BasisName[] = ['expected', 'design'];

export function onBothBases<Value>(valueOn: (basis: BasisName) => Value): ByBasis<Value> {
  return { expected: valueOn('expected'), design: valueOn('design') };
}

export const ORGANISATION_LABELS = { high: 'No errors', middle: 'Likely errors', low: 'All errors' } as const;
export type Organisation = keyof typeof ORGANISATION_LABELS;
export const ORGANISATIONS = Object.keys(ORGANISATION_LABELS) as Organisation[];

export const LARGE_FIRE_LABELS = {
  doors_open: 'In a flat, with the doors to the stair open',
  fire_at_exit: 'At the exit',
  combustible_wall: 'Up a combustible wall',
  combustible_wall_and_lobbies: 'Up a combustible wall, and into the lobbies',
  highly_combustible_wall: 'Up a highly combustible wall',
  highly_combustible_wall_and_lobbies: 'Up a highly combustible wall, and into the lobbies',
} as const;

/** How a design comes out against its reference. */
export const FINDING_LABELS = {
  passes: 'Passes',
  not_distinguishable: 'Not distinguishable',
  fails: 'Fails',
  unlike_reference: 'Not judged',
} as const;
export type Finding = keyof typeof FINDING_LABELS;

/** What can go against the residents in a growing fire. A system is out whether it failed or was never fitted. */
export const EVENT_LABELS = {
  in_corridor: 'Fire in the corridor',
  concealed: 'Concealed fire',
  sprinklers_out: 'No working sprinklers',
  detection_out: 'No working detection',
  nobody_raises_alarm: 'Nobody raises the alarm',
  warning_out: 'No working alarm',
  smoke_control_out: 'No working smoke control',
  door_open: 'Door open',
  exit_blocked: 'Exit blocked',
} as const;
export type EventName = keyof typeof EVENT_LABELS;
export const EVENT_NAMES = Object.keys(EVENT_LABELS) as EventName[];
