// Fire up the outer wall. Flames reach it, run away by its class, take one column of flats, and may go on to take the
// lobbies and the stair from everyone who is still above.
import { mix } from '../../common/grids.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Plan } from '../consequences/model.ts';
import type { Protection } from '../likelihood/protection.ts';
import { type Rates, STAIR_CASES, setToll, type Tolls } from './cases.ts';
import type { Leaving, StillInside } from './leaving.ts';

/**
 * Writes the eight cases' tolls, for a fire half way up. By class of wall: the column alone and then the lobbies too,
 * with no alarm and with one.
 */
export function wallTolls(
  tolls: Tolls,
  { building, residents }: Plan,
  leaving: Leaving,
  stillInside: StillInside,
  parameters: ParameterValues,
): void {
  const above = (building.height - 1) / 2;
  const people = leaving.peoplePerStorey * above;
  const inColumn = Math.min(people, building.household * above);
  // The column's people see the flames coming, and fare as those in a burning flat do.
  const lethality = Math.min(
    parameters.trapped_lethality,
    parameters.lethality * residents.frailty * residents.deprivation,
  );
  const column = inColumn * lethality;
  const others = (people - inColumn) * parameters.trapped_lethality;
  const columnTrapped = inColumn * parameters.trapped_lethality - column;

  const trapped = others + columnTrapped;
  for (let highly = 0; highly < 2; highly++) {
    const climb = highly ? parameters.highly_combustible_climb : parameters.combustible_climb;
    const passedS = (60 * above) / 2 / climb;
    const lostS = (60 * parameters.route_lost_min * parameters.highly_combustible_climb) / climb;
    const leaveByS = lostS - leaving.walkS - (above / 2) * leaving.descentPerStoreyS;
    for (let warned = 0; warned < 2; warned++) {
      const index = STAIR_CASES + 4 * highly + warned;
      const inFlats = column * stillInside(passedS, leaving.startS[warned]);
      setToll(tolls, index, inFlats, column);
      setToll(tolls, index + 2, inFlats + trapped * stillInside(leaveByS, leaving.startS[warned]), column + trapped);
    }
  }
}

/** Writes the four fires' rates, after the stair's. */
export function wallRates(
  rates: Rates,
  { building: { given, height } }: Plan,
  protection: Protection,
  parameters: ParameterValues,
): void {
  const takesRoute =
    parameters.wall_takes_route *
    Math.min(1, (height - 1) / parameters.wall_reach_storeys) *
    mix(1, parameters.wall_past_closers, protection.closers) *
    mix(parameters.wall_past_second_stair, 1, protection.singleStair) *
    mix(1, parameters.wall_past_pressurisation, protection.pressurised);
  const share = given.wall_share ?? 1;
  const reachesFree = parameters.fills_room + parameters.fires_outside_wall;
  const reachesHeld = parameters.fills_room_sprinklered + parameters.fires_outside_wall;
  const takesRouteHeld = takesRoute * parameters.wall_past_sprinklers;
  for (let highly = 0; highly < 2; highly++) {
    const runsAway = highly
      ? share * protection.highlyCombustibleWall * parameters.highly_combustible_runaway
      : share * protection.combustibleWall * parameters.combustible_runaway;
    const first = STAIR_CASES + 4 * highly;
    rates[first] = runsAway * reachesFree * (1 - takesRoute);
    rates[first + 1] = runsAway * reachesHeld * (1 - takesRouteHeld);
    rates[first + 2] = runsAway * reachesFree * takesRoute;
    rates[first + 3] = runsAway * reachesHeld * takesRouteHeld;
  }
}
