// The stair and the wall against real fires and rates. Nothing here is fitted unless its name says so.
import { join } from 'node:path';
import Papa from 'papaparse';
import { readText } from '../../cli/files/disk.ts';
import { createEngine, type Engine } from '../../core/building/engine.ts';
import type { BuildingInput } from '../../core/building/fields.ts';
import type { BuildingResult } from '../../core/building/result.ts';
import { leavingOf } from '../../core/building/routes/leaving.ts';
import { subjectOf } from '../../core/building/subject.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { assessBuilding } from '../../core/library/risk.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { GRENFELL_LIKE, HOMES, perFire } from '../fit/home-fires.ts';
import { aimWithin, type Comparison } from './comparison.ts';

type RealFire = Record<string, string>;

/** Where a fire's record gives neither dwellings nor people. */
const FLATS_PER_FLOOR = 8;
const WALLS: Record<string, BuildingInput['wall']> = {
  acm_pe: 'highly_combustible',
  works_foam_and_netting: 'highly_combustible',
  acm: 'acm',
  hpl: 'hpl',
  combustible_panels: 'combustible',
  external_insulation: 'combustible',
  not_involved: 'non_combustible',
};
const WITHOUT_DEATHS = ['Lacrosse', 'Torch Tower, first', 'Tamweel', 'Samhwan', 'The Cube'];
const WITH_DEATHS = ['Campanar', 'Lakanal', 'Adoma', 'Jiaozhou', 'Twin Parks', 'Forest Laneway', 'South Park'];

const ANSWERS: Record<string, boolean> = { yes: true, no: false };

function buildingOf(fire: RealFire, { settings }: Engine): BuildingInput {
  const given = (column: string): number | undefined => Number(fire[column]) || undefined;
  const occupants = given('people_present') ?? given('residents');
  const storeys = Number(fire.storeys);
  const fromPeople = occupants && Math.round(occupants / settings.parameters.occupants_per_dwelling);
  const sprinklers = ANSWERS[fire.sprinklers];
  return {
    storeys,
    occupants,
    dwellings: given('dwellings') ?? fromPeople ?? FLATS_PER_FLOOR * storeys,
    stairs: given('stairs'),
    wall: WALLS[fire.wall],
    sprinklers: sprinklers === undefined ? undefined : sprinklers ? 'full' : 'none',
    warning: ANSWERS[fire.building_alarm],
    evacuation: fire.stay_put === 'yes' ? 'stay_put' : undefined,
  };
}

/** Entry i is the chance of i or more deaths, given that the fire takes the route that the real one did. */
function tollGiven(fire: RealFire, engine: Engine): number[] {
  const { events_per_year, fn } = assessBuilding(buildingOf(fire, engine)).routes[
    fire.route === 'smoke' ? 'stair' : 'wall'
  ];
  return [1, ...fn.map((frequency) => frequency / events_per_year), 0];
}

function realFires(referenceFolder: string, engine: Engine): Comparison[] {
  const text = readText(join(referenceFolder, 'large-fires/fires.csv'));
  const fires = Papa.parse<RealFire>(text, { header: true, skipEmptyLines: true }).data;
  const named = (name: string): RealFire => fires.find((fire) => fire.name.startsWith(name)) as RealFire;

  const harmless = WITHOUT_DEATHS.map((name) => {
    const orMore = tollGiven(named(name), engine);
    const chances = orMore.slice(1).map((next, deaths) => orMore[deaths] - next);
    return { name, none: chances[0], isLikeliest: chances[0] === Math.max(...chances) };
  });
  const deadly = WITH_DEATHS.map((name) => {
    const orMore = tollGiven(named(name), engine);
    const [low, high] = [0.95, 0.05].map((share) => orMore.findLastIndex((chance) => chance > share));
    const deaths = Number(named(name).deaths);
    return { name, low, high, deaths, isWithin: low <= deaths && deaths <= high };
  });
  const [likeliest, within] = [harmless.filter((fire) => fire.isLikeliest), deadly.filter((fire) => fire.isWithin)];
  return [
    {
      name: 'No death is likeliest, given a runaway',
      measured: `${likeliest.length} of 5`,
      target: '5',
      met: likeliest.length === 5,
      aim: true,
    },
    ...harmless.map(({ name, none }) => ({ name: `  ${name}: chance of none`, measured: none.toFixed(2), target: '' })),
    {
      name: 'Toll within the 5 to 95% range',
      measured: `${within.length} of 7`,
      target: '6 or more',
      met: within.length >= 6,
      aim: true,
    },
    ...deadly.map(({ name, low, high, deaths }) => ({
      name: `  ${name}`,
      measured: `${low} to ${high}`,
      target: `${deaths} died`,
    })),
  ];
}

const erlOf = (building: BuildingInput): number => assessBuilding(building).erl;
const perThousandFires = ({ deaths_per_year, fires_per_year }: BuildingResult): number =>
  (1000 * deaths_per_year) / fires_per_year;

function heldOutRates(engine: Engine): Comparison[] {
  const [tall, low] = [
    { storeys: 15, dwellings: 120 },
    { storeys: 3, dwellings: 24 },
  ].map((block) => perThousandFires(assessBuilding(block)));
  const block = { storeys: 5, dwellings: 20 };
  const sprinklered = { ...block, sprinklers: 'full' } as const;
  const { usual_response_min } = engine.settings.parameters;
  const later = HOMES.map((home) => ({
    ...home,
    building: { ...home.building, response_time_min: usual_response_min + 1 },
  }));
  const { plan } = subjectOf({ ...GRENFELL_LIKE, occupants: 293 }, engine);
  const { walkS, descentPerStoreyS } = leavingOf(plan, engine.settings.parameters);
  const walls = (['non_combustible', 'combustible', 'highly_combustible'] as const).map((wall) =>
    erlOf({ ...GRENFELL_LIKE, wall }),
  );
  const [hpl, acm] = (['hpl', 'acm'] as const).map((wall) => erlOf({ ...GRENFELL_LIKE, wall }));
  const isInOrder = walls[0] < hpl && hpl < walls[1] && walls[1] < acm && acm < walls[2];
  return [
    aimWithin('Deaths in 1,000 fires, ordinary 15-storey block', tall, 3, 7),
    aimWithin('  over those in a 3-storey block', tall / low, 0, 1.5),
    aimWithin(
      'One stair over two, sprinklered 5-storey block',
      erlOf({ ...sprinklered, stairs: 1 }) / erlOf({ ...sprinklered, stairs: 2 }),
      1,
      1.2,
    ),
    aimWithin(
      'Percent more deaths, crews a minute later',
      100 * (perFire(later, engine).deaths / perFire(HOMES, engine).deaths - 1),
      1,
      6,
    ),
    aimWithin(
      'New sprinklered flats over old unsprinklered',
      erlOf({ ...sprinklered, year_built: 2015 }) / erlOf({ ...block, sprinklers: 'none', year_built: 1965 }),
      0.1,
      0.25,
    ),
    aimWithin('Everyone 65 or over, against the average', erlOf({ ...block, aged_65_share: 1 }) / erlOf(block), 2, 4),
    aimWithin(
      'Minutes to empty a tower like Grenfell',
      (walkS + (plan.building.height - 1) * descentPerStoreyS) / 60,
      5,
      12,
    ),
    {
      name: 'Walls in the order of the BS 8414 tests (by construction)',
      measured: isInOrder ? 'yes' : 'no',
      target: 'yes',
      met: isInOrder,
    },
  ];
}

function obviousPairs(): Comparison[] {
  const [clad, masonry] = [GRENFELL_LIKE, { ...GRENFELL_LIKE, wall: 'non_combustible' } as const].map((tower) =>
    assessBuilding(tower),
  );
  const none = {
    sprinklers: 'none',
    detection: false,
    warning: false,
    smoke_control: false,
    door_closers: false,
  } as const;
  const all = { sprinklers: 'none', detection: true, warning: true, smoke_control: true, door_closers: true } as const;
  const bedsits = erlOf({ storeys: 4, dwellings: 80, floor_area_m2: 1600, occupants: 320, stairs: 1, ...none });
  const roomy = erlOf({ storeys: 4, dwellings: 80, floor_area_m2: 9600, stairs: 2, ...all });
  return [
    { name: 'Fitted: a tower like Grenfell', measured: clad.action, target: 'act_now', met: clad.action === 'act_now' },
    aimWithin('Fitted: its F(50)', clad.fn[49], 2e-5, 2e-3),
    aimWithin("  over its masonry twin's", clad.fn[49] / (masonry.fn[49] ?? 0), 100, Infinity),
    aimWithin("80 bedsits' ERL over 80 roomy flats'", bedsits / roomy, 2, Infinity),
    { name: '  ERLs', measured: `${formatNumber(bedsits)} and ${formatNumber(roomy)}`, target: '' },
  ];
}

export function validateLargeFires(referenceFolder: string): Comparison[] {
  const engine = createEngine(resolveSettings(), 1);
  return [...obviousPairs(), ...realFires(referenceFolder, engine), ...heldOutRates(engine)];
}
