import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { significant } from '../../../core/common/numbers.ts';
import type { SmokeCase } from '../../../core/methods/smoke/case.ts';

type Value = string | number | boolean | (string | number)[];

/** CFAST interpolates the fire's table linearly, and takes up to 200 rows. */
const FIRE_ROWS = 190;
const OUTPUT_INTERVAL_S = 10;
const SMOKE_SETPOINT_PERCENT_PER_M = 20;

function namelist(group: string, fields: Record<string, Value>): string {
  const written = (value: string | number | boolean): string => {
    if (typeof value === 'boolean') return value ? '.TRUE.' : '.FALSE.';
    return typeof value === 'string' ? `'${value}'` : `${significant(value)}`;
  };
  const pairs = Object.entries(fields).map(([key, value]) => `${key} = ${[value].flat().map(written).join(', ')}`);
  return `&${group} ${pairs.join('\n  ')} /`;
}

const place = (id: string): string => (id === 'outside' ? 'OUTSIDE' : id);

function enclosureGroups({ materials, rooms }: SmokeCase): string[] {
  const materialGroups = Object.entries(materials).map(([id, material]) =>
    namelist('MATL', {
      ID: id,
      MATERIAL: id,
      CONDUCTIVITY: material.conductivity_W_mK,
      DENSITY: material.density_kg_m3,
      SPECIFIC_HEAT: material.specific_heat_J_kgK / 1000,
      THICKNESS: material.thickness_m,
      EMISSIVITY: material.emissivity,
    }),
  );
  const roomGroups = rooms.map((room) =>
    namelist('COMP', {
      ID: room.id,
      WIDTH: room.width_m,
      DEPTH: room.length_m,
      HEIGHT: room.height_m,
      ORIGIN: [0, 0, room.floor_elevation_m],
      SHAFT: room.shaft,
      CEILING_MATL_ID: room.surfaces.ceiling,
      WALL_MATL_ID: room.surfaces.walls,
      FLOOR_MATL_ID: room.surfaces.floor,
    }),
  );
  return [...materialGroups, ...roomGroups];
}

function openingGroups({ vents, ceiling_vents, mechanical_vents }: SmokeCase): string[] {
  const ventGroups = vents.map((vent, index) =>
    namelist('VENT', {
      TYPE: 'WALL',
      ID: `vent ${index}`,
      COMP_IDS: [place(vent.from), place(vent.to)],
      BOTTOM: vent.sill_m,
      HEIGHT: vent.height_m,
      WIDTH: vent.width_m,
      FLOW_COEFFICIENT: vent.flow_coefficient,
      FACE: 'FRONT',
      OFFSET: 0,
    }),
  );
  const ceilingGroups = ceiling_vents.map((vent, index) =>
    namelist('VENT', {
      TYPE: 'CEILING',
      ID: `ceiling vent ${index}`,
      COMP_IDS: [place(vent.to), vent.from],
      AREA: vent.area_m2,
      SHAPE: vent.shape.toUpperCase(),
      OFFSETS: [0, 0],
    }),
  );
  const fanGroups = mechanical_vents.map((fan, index) =>
    namelist('VENT', {
      TYPE: 'MECHANICAL',
      ID: `fan ${index}`,
      COMP_IDS: [place(fan.from), place(fan.to)],
      AREAS: [fan.inlet_area_m2, fan.inlet_area_m2],
      HEIGHTS: [fan.inlet_centre_height_m, fan.inlet_centre_height_m],
      ORIENTATIONS: [fan.inlet_orientation.toUpperCase(), fan.inlet_orientation.toUpperCase()],
      FLOW: fan.flow_m3_s,
      CUTOFFS: [fan.cutoff_begin_Pa, fan.cutoff_end_Pa],
      OFFSETS: [0, 0],
      CRITERION: 'TIME',
      T: [fan.start_s, fan.full_flow_s ?? fan.start_s + 1],
      F: [0, 1],
    }),
  );
  return [...ventGroups, ...ceilingGroups, ...fanGroups];
}

function fireGroups({ fire, rooms, detectors, duration_s }: SmokeCase): string[] {
  const [room] = rooms.filter(({ id }) => id === fire.room);
  const { x_m = room.width_m / 2, y_m = room.length_m / 2 } = fire;
  const grown = Math.min(duration_s, Math.sqrt(fire.peak_hrr_kW / fire.alpha_kW_s2));
  const times = [...Array.from({ length: FIRE_ROWS + 1 }, (_, row) => (grown * row) / FIRE_ROWS), duration_s + 1];
  const rows = times.map((time) => {
    const heatRelease = Math.min(fire.peak_hrr_kW, fire.alpha_kW_s2 * time * time);
    const area = Math.max(fire.min_area_m2, heatRelease / fire.hrr_per_area_kW_m2);
    return [time, heatRelease, fire.base_height_m, area, fire.co_yield_kg_kg, fire.soot_yield_kg_kg];
  });
  const detectorGroups = detectors.map((detector) => {
    const [{ height_m }] = rooms.filter(({ id }) => id === detector.room);
    const along = Math.min(room.length_m, y_m + (detector.radial_distance_m ?? 0));
    return namelist('DEVC', {
      ID: detector.id,
      COMP_ID: detector.room,
      LOCATION: [detector.x_m ?? x_m, detector.y_m ?? along, detector.z_m ?? height_m - 0.025],
      ...(detector.type === 'heat'
        ? { TYPE: 'HEAT_DETECTOR', SETPOINT: detector.activation_temperature_C, RTI: detector.rti_sqrt_m_s }
        : {
            TYPE: 'SMOKE_DETECTOR',
            SETPOINT: detector.activation_obscuration_percent_per_m ?? SMOKE_SETPOINT_PERCENT_PER_M,
          }),
    });
  });
  return [
    namelist('FIRE', { ID: 'fire', COMP_ID: fire.room, FIRE_ID: 'fuel', LOCATION: [x_m, y_m] }),
    namelist('CHEM', {
      ID: 'fuel',
      CARBON: fire.formula.C,
      HYDROGEN: fire.formula.H,
      OXYGEN: fire.formula.O,
      HEAT_OF_COMBUSTION: fire.heat_of_combustion_kJ_kg,
      RADIATIVE_FRACTION: fire.radiative_fraction,
    }),
    namelist('TABL', { ID: 'fuel', LABELS: ['TIME', 'HRR', 'HEIGHT', 'AREA', 'CO_YIELD', 'SOOT_YIELD'] }),
    ...rows.map((DATA) => namelist('TABL', { ID: 'fuel', DATA })),
    ...detectorGroups,
  ];
}

/** A CFAST 7 input file. It asks for little output, so that CFAST's time goes on the model. */
function cfastInput(smokeCase: SmokeCase): string {
  const { ambient, duration_s } = smokeCase;
  return [
    namelist('HEAD', { VERSION: 7700, TITLE: 'firerisk' }),
    namelist('TIME', { SIMULATION: duration_s, PRINT: 0, SMOKEVIEW: 0, SPREADSHEET: OUTPUT_INTERVAL_S }),
    namelist('INIT', {
      PRESSURE: ambient.pressure_Pa,
      RELATIVE_HUMIDITY: ambient.relative_humidity_percent,
      INTERIOR_TEMPERATURE: ambient.temperature_C,
      EXTERIOR_TEMPERATURE: ambient.outside_temperature_C ?? ambient.temperature_C,
    }),
    namelist('MISC', { LOWER_OXYGEN_LIMIT: smokeCase.lower_oxygen_limit_mass_fraction }),
    ...enclosureGroups(smokeCase),
    ...openingGroups(smokeCase),
    ...fireGroups(smokeCase),
    '&TAIL /\n',
  ].join('\n');
}

/** The folder stays if `work` fails, so that CFAST's messages can be read. */
export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'firerisk-cfast-'));
  const result = work(folder);
  rmSync(folder, { recursive: true });
  return result;
}

/** Runs CFAST in `folder`, and returns its processor time, s, and its last results by column. */
export function runCfast(
  program: string,
  folder: string,
  name: string,
  smokeCase: SmokeCase,
): { cpuSeconds: number; last: Map<string, number> } {
  writeFileSync(join(folder, `${name}.in`), cfastInput(smokeCase));
  // Node cannot see a child's processor time. The shell's `times` prints it last, as user and system time.
  const script = '"$0" "$1" > "$1.console" 2>&1 && times';
  const { status, stdout } = spawnSync('sh', ['-c', script, resolve(program), name], { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed on ${name}: see ${join(folder, name)}.console`);
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds));
  const rows = readFileSync(join(folder, `${name}_compartments.csv`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const last = new Map(rows[0].map((column, index) => [column.trim(), Number(rows[rows.length - 1][index])]));
  // CFAST may leave out the row for the very end.
  const isFinished = Number(last.get('Time')) >= smokeCase.duration_s - OUTPUT_INTERVAL_S;
  if (!isFinished) throw new Error(`${program} did not finish ${name}: see ${folder}`);
  return { cpuSeconds: user + system, last };
}
