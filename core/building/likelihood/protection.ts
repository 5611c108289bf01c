import type { ParameterValues } from '../../parameters/all.ts';
import type { BuildingInput } from '../fields.ts';
import type { HoeModel } from './hoe.ts';
import { ERROR_QUESTIONS, type ErrorName } from './hoe-network.ts';

/** Masks of the errors known to be present, and known to be absent. The rest keep their priors. */
export interface Evidence {
  present: number;
  absent: number;
}

/** What stands between a building and a fatal fire. A system's entry is the chance that it is fitted. */
export interface Protection {
  flatSprinklers: number;
  corridorSprinklers: number;
  detection: number;
  warning: number;
  smokeControl: number;
  /** Multiplies the chance that the door fails. */
  doorFactor: number;
  /** Multiplies each system's own chance of failing. */
  wear: number;
  errors: Evidence;
}

export const NO_ERRORS: Evidence = { present: 0, absent: -1 };

export function sprinklerCover(
  sprinklers: BuildingInput['sprinklers'],
  parameters: ParameterValues,
): Pick<Protection, 'flatSprinklers' | 'corridorSprinklers'> {
  if (sprinklers === undefined) {
    const any = Math.min(1, parameters.sprinklers_share + parameters.sprinklers_partial_share);
    return { flatSprinklers: parameters.sprinklers_share, corridorSprinklers: any };
  }
  const inFlats = { full: 1, yes: parameters.sprinklers_yes_full_share, partial: 0, none: 0 };
  return { flatSprinklers: inFlats[sprinklers], corridorSprinklers: sprinklers === 'none' ? 0 : 1 };
}

export function doorFactor(closers: boolean | undefined, parameters: ParameterValues): number {
  if (closers === undefined) return 1;
  return closers ? parameters.door_factor_with_closers : parameters.door_factor_without_closers;
}

/** An answer settles its own error, and the level of organisation settles the others. */
export function evidenceOf(given: BuildingInput, organisation: BuildingInput['organisation'], hoe: HoeModel): Evidence {
  const unanswered = { high: true, middle: undefined, low: false }[organisation ?? 'middle'];
  const evidence = { present: 0, absent: 0 };
  hoe.errors.forEach(({ name }, index) => {
    const answer = Object.hasOwn(ERROR_QUESTIONS, name) ? given[ERROR_QUESTIONS[name as ErrorName]] : undefined;
    const sound = answer ?? unanswered;
    if (sound !== undefined) evidence[sound ? 'absent' : 'present'] |= 1 << index;
  });
  return evidence;
}

export function without(errors: Evidence, mask: number): Evidence {
  return { present: errors.present & ~mask, absent: errors.absent | mask };
}

export function protectionOf(
  given: BuildingInput,
  wear: number,
  hoe: HoeModel,
  parameters: ParameterValues,
): Protection {
  const { flatSprinklers, corridorSprinklers } = sprinklerCover(given.sprinklers, parameters);
  return {
    flatSprinklers,
    corridorSprinklers,
    detection: Number(given.detection ?? parameters.detection_share),
    warning: Number(given.warning ?? parameters.warning_share),
    smokeControl: Number(given.smoke_control ?? parameters.smoke_control_share),
    doorFactor: doorFactor(given.door_closers, parameters),
    wear,
    errors: evidenceOf(given, given.organisation, hoe),
  };
}

/** A number that is the same for the same evidence. */
export function evidenceKey({ present, absent }: Evidence): number {
  return (present & 0x7fff) | ((absent & 0x7fff) << 15);
}

export function errorChance({ present, absent }: Evidence, index: number, prior: number): number {
  if ((present >> index) & 1) return 1;
  return (absent >> index) & 1 ? 0 : prior;
}
