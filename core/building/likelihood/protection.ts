import { mix } from '../../common/grids.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { HistoryChances } from '../../parameters/code-history.ts';
import { WALL_CLASSES, type WallClass } from '../../parameters/vocabulary.ts';
import type { BuildingInput } from '../fields.ts';
import { waitingShare } from '../routes/residents.ts';
import type { HoeModel } from './hoe.ts';

/** Masks of the errors known to be present, and known to be absent. The rest keep their priors. */
export interface Evidence {
  present: number;
  absent: number;
}

/** What stands between a building and a fatal fire. A system's or a weakness's entry is the chance that it is there. */
export interface Protection {
  flatSprinklers: number;
  corridorSprinklers: number;
  detection: number;
  warning: number;
  smokeControl: number;
  closers: number;
  /** Multiplies each system's own chance of failing. */
  wear: number;
  errors: Evidence;
  singleStair: number;
  openStair: number;
  pressurised: number;
  exitHazard: number;
  combustibleWall: number;
  highlyCombustibleWall: number;
  /** The share of residents who would wait for rescue. */
  waiting: number;
}

export const NO_ERRORS: Evidence = { present: 0, absent: -1 };

/** `share` is that of buildings like this one with sprinklers in the flats. */
function sprinklerCover(
  sprinklers: BuildingInput['sprinklers'],
  share: number,
  parameters: ParameterValues,
): Pick<Protection, 'flatSprinklers' | 'corridorSprinklers'> {
  if (sprinklers === undefined) {
    return { flatSprinklers: share, corridorSprinklers: Math.min(1, share + parameters.sprinklers_partial_share) };
  }
  if (sprinklers !== 'yes') {
    return { flatSprinklers: Number(sprinklers === 'full'), corridorSprinklers: Number(sprinklers !== 'none') };
  }
  // The odds that a bare yes covers the flats move with the odds of such cover in buildings of this age and height.
  const { sprinklers_yes_full_share: usualYes, sprinklers_share: usual } = parameters;
  const [full, partial] = [usualYes * share * (1 - usual), (1 - usualYes) * (1 - share) * usual];
  return { flatSprinklers: full + partial > 0 ? full / (full + partial) : usualYes, corridorSprinklers: 1 };
}

function wallClasses(
  wall: BuildingInput['wall'],
  history: HistoryChances,
  parameters: ParameterValues,
): Pick<Protection, 'combustibleWall' | 'highlyCombustibleWall'> {
  if (wall === undefined) {
    return { combustibleWall: history.combustible_wall, highlyCombustibleWall: history.highly_combustible_wall };
  }
  if (isWallClass(wall)) {
    return {
      combustibleWall: Number(wall === 'combustible'),
      highlyCombustibleWall: Number(wall === 'highly_combustible'),
    };
  }
  const highly = wall === 'acm' || wall === 'clad' ? parameters[`${wall}_highly_combustible`] : 0;
  return { combustibleWall: Math.min(1 - highly, parameters[`${wall}_combustible`]), highlyCombustibleWall: highly };
}

export function isWallClass(wall: BuildingInput['wall']): wall is WallClass {
  return WALL_CLASSES.includes(wall as WallClass);
}

/** The chance that the fire room's door does not hold the smoke, over the usual one. */
export function doorFactor({ closers }: Protection, parameters: ParameterValues): number {
  return mix(parameters.door_factor_without_closers, parameters.door_factor_with_closers, closers);
}

/** An answer settles its own error, and the level of organisation settles the others. */
export function evidenceOf(given: BuildingInput, organisation: BuildingInput['organisation'], hoe: HoeModel): Evidence {
  const unanswered = organisation === 'high' ? true : organisation === 'low' ? false : undefined;
  const evidence = { present: 0, absent: 0 };
  for (let index = 0; index < hoe.errors.length; index++) {
    const { question } = hoe.errors[index];
    const sound = (question && given[question]) ?? unanswered;
    if (sound === true) evidence.absent |= 1 << index;
    else if (sound === false) evidence.present |= 1 << index;
  }
  return evidence;
}

export function without(errors: Evidence, mask: number): Evidence {
  return { present: errors.present & ~mask, absent: errors.absent | mask };
}

export function protectionOf(
  given: BuildingInput,
  history: HistoryChances,
  wear: number,
  hoe: HoeModel,
  parameters: ParameterValues,
): Protection {
  const { flatSprinklers, corridorSprinklers } = sprinklerCover(given.sprinklers, history.sprinklers, parameters);
  const { combustibleWall, highlyCombustibleWall } = wallClasses(given.wall, history, parameters);
  return {
    flatSprinklers,
    corridorSprinklers,
    detection: Number(given.detection ?? parameters.detection_share),
    warning: Number(given.warning ?? parameters.warning_share),
    smokeControl: Number(given.smoke_control ?? parameters.smoke_control_share),
    closers: Number(given.door_closers ?? history.door_closers),
    wear,
    errors: evidenceOf(given, given.organisation, hoe),
    singleStair: given.stairs === undefined ? history.single_stair : Number(given.stairs === 1),
    openStair: given.stair_protection === undefined ? history.open_stair : Number(given.stair_protection === 'open'),
    pressurised: Number(given.stair_protection === 'pressurised'),
    exitHazard: Number(given.hazard_at_exit ?? parameters.exit_hazard_share),
    combustibleWall,
    highlyCombustibleWall,
    waiting: waitingShare(given, parameters),
  };
}

/** Field by field, which is many times quicker than a spread. */
export function copyProtection(from: Protection, to: Protection): void {
  to.flatSprinklers = from.flatSprinklers;
  to.corridorSprinklers = from.corridorSprinklers;
  to.detection = from.detection;
  to.warning = from.warning;
  to.smokeControl = from.smokeControl;
  to.closers = from.closers;
  to.wear = from.wear;
  if (to.errors !== from.errors) to.errors = from.errors;
  to.singleStair = from.singleStair;
  to.openStair = from.openStair;
  to.pressurised = from.pressurised;
  to.exitHazard = from.exitHazard;
  to.combustibleWall = from.combustibleWall;
  to.highlyCombustibleWall = from.highlyCombustibleWall;
  to.waiting = from.waiting;
}

/** Whether all but the four systems, their wear and the errors is the same. */
export function differsInSystemsAlone(one: Protection, other: Protection): boolean {
  return (
    one.closers === other.closers &&
    one.singleStair === other.singleStair &&
    one.openStair === other.openStair &&
    one.pressurised === other.pressurised &&
    one.exitHazard === other.exitHazard &&
    one.combustibleWall === other.combustibleWall &&
    one.highlyCombustibleWall === other.highlyCombustibleWall &&
    one.waiting === other.waiting
  );
}

/** A number that is the same for the same evidence. */
export function evidenceKey({ present, absent }: Evidence): number {
  return (present & 0x7fff) | ((absent & 0x7fff) << 15);
}

export function errorChance({ present, absent }: Evidence, index: number, prior: number): number {
  if ((present >> index) & 1) return 1;
  return (absent >> index) & 1 ? 0 : prior;
}
