import { z } from 'zod';

const MOST_ROOMS = 50;
const MOST_OPENINGS = 200;
const MOST_DETECTORS = 200;
const MOST_LANDINGS = 300;

const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
const name = z.string().min(1).max(200);
/** Words for people, which change nothing. Any other unknown key is refused, as it may be a misspelling. */
const ignored = z.unknown().optional();
const labels = {
  name: ignored,
  description: ignored,
  summary: ignored,
  notes: ignored,
  comment: ignored,
  remarks: ignored,
};

const material = z.strictObject({
  ...labels,
  thickness_m: between(0.0005, 2),
  conductivity_W_mK: between(0.01, 500),
  density_kg_m3: between(10, 20_000),
  specific_heat_J_kgK: between(100, 10_000),
  emissivity: between(0.05, 1).default(0.9),
});

/** The linings of the CFAST reference cases. A case may use them without defining them, or redefine them. */
const STANDARD_MATERIALS: Record<string, Material> = {
  gypsum: {
    thickness_m: 0.016,
    conductivity_W_mK: 0.16,
    density_kg_m3: 790,
    specific_heat_J_kgK: 900,
    emissivity: 0.9,
  },
  concrete: {
    thickness_m: 0.15,
    conductivity_W_mK: 1.75,
    density_kg_m3: 2200,
    specific_heat_J_kgK: 1000,
    emissivity: 0.94,
  },
};

/** `floor_m` is above the room's own floor. Storey 1 is the ground floor. */
const landing = z.strictObject({ ...labels, storey: z.int().min(-50).max(1000), floor_m: between(0, 1000) });

const room = z.strictObject({
  ...labels,
  id: name,
  width_m: between(0.5, 1000),
  length_m: between(0.5, 1000),
  height_m: between(1, 1000),
  floor_elevation_m: between(-100, 1000).default(0),
  /** One well-mixed zone in place of two layers. */
  shaft: z.boolean().default(false),
  /** Without a list, a tall room's landings are found from its doors. */
  landings: z.array(landing).max(MOST_LANDINGS).optional(),
  surfaces: z
    .strictObject({ ceiling: name.default('gypsum'), walls: name.default('gypsum'), floor: name.default('concrete') })
    .prefault({}),
});

const vent = z.strictObject({
  ...labels,
  id: name.optional(),
  from: name,
  to: name,
  /** It must agree with the size: a closed door is given as its leakage slit. */
  state: z.string().optional(),
  width_m: between(0, 100),
  height_m: between(0.001, 1000),
  /** Above the floor of `from`, or of `to` where `from` is outside. */
  sill_m: between(0, 1000).default(0),
  flow_coefficient: between(0.05, 1).default(0.7),
});

/** In the ceiling of `from`, to the room above or to the outside. */
const ceilingVent = z.strictObject({
  ...labels,
  id: name.optional(),
  from: name,
  to: name,
  state: z.string().optional(),
  area_m2: between(0, 1000),
  shape: z.enum(['square', 'round']).default('square'),
  flow_coefficient: between(0.05, 1).default(0.68),
});

const mechanicalVent = z.strictObject({
  ...labels,
  id: name.optional(),
  from: name,
  to: name,
  flow_m3_s: between(0, 200),
  inlet_area_m2: between(0.001, 100).default(0.25),
  inlet_orientation: z.enum(['vertical', 'horizontal']).default('vertical'),
  inlet_centre_height_m: between(0, 1000),
  start_s: between(0, 86_400).default(0),
  /** Without it, the fan is at full flow from its start. */
  full_flow_s: between(0, 86_400).optional(),
  cutoff_begin_Pa: between(1, 10_000).default(200),
  cutoff_end_Pa: between(1, 10_000).default(300),
});

const fire = z.strictObject({
  ...labels,
  id: name.optional(),
  room: name,
  /** Without a position, the fire is in the middle of the room. */
  x_m: between(0, 1000).optional(),
  y_m: between(0, 1000).optional(),
  base_height_m: between(0, 1000).default(0.3),
  alpha_kW_s2: between(1e-6, 1000).default(0.0117),
  peak_hrr_kW: between(0, 100_000),
  hrr_per_area_kW_m2: between(10, 10_000).default(1000),
  min_area_m2: between(0.001, 100).default(0.031416),
  /** It follows from the three above, and must agree with them. */
  peak_area_m2: z.number().nullish(),
  formula: z
    .strictObject({ C: between(0, 100), H: between(0, 200), O: between(0, 100).default(0) })
    .default({ C: 1, H: 2, O: 0.5 }),
  heat_of_combustion_kJ_kg: between(5000, 150_000).default(20_000),
  radiative_fraction: between(0, 0.8).default(0.35),
  soot_yield_kg_kg: between(0, 0.5).default(0.1),
  co_yield_kg_kg: between(0, 0.5).default(0.026),
});

const detectorPlace = {
  ...labels,
  id: name,
  room: name,
  x_m: between(0, 1000).optional(),
  y_m: between(0, 1000).optional(),
  /** Without a height, the detector is 25 mm below the ceiling. */
  z_m: between(0, 1000).optional(),
  /** From the fire's axis. It must agree with `x_m` and `y_m` where they are given too. */
  radial_distance_m: between(0, 1500).optional(),
};

const detector = z.discriminatedUnion('type', [
  z.strictObject({
    ...detectorPlace,
    type: z.literal('heat'),
    rti_sqrt_m_s: between(1, 1000).default(50),
    activation_temperature_C: between(30, 400).default(68),
  }),
  z.strictObject({
    ...detectorPlace,
    type: z.literal('smoke'),
    activation_obscuration_percent_per_m: between(0.01, 99).optional(),
    activation_optical_density_per_m: between(1e-5, 2).optional(),
  }),
]);

export const caseFields = z.strictObject(
  {
    ...labels,
    id: ignored,
    source: ignored,
    set: ignored,
    results: ignored,
    format_version: z.literal(1, 'this version of firerisk reads format_version 1 only').optional(),
    duration_s: between(1, 14_400).default(1200),
    ambient: z
      .strictObject({
        temperature_C: between(-40, 50).default(20),
        /** Without it, the same as indoors. */
        outside_temperature_C: between(-50, 50).optional(),
        pressure_Pa: between(50_000, 110_000).default(101_325),
        relative_humidity_percent: between(0, 100).default(50),
        o2_mass_fraction_dry: between(0.1, 0.3).default(0.23),
        wind_m_s: z.number().min(0).max(0, 'wind is not modelled, so this must be 0').default(0),
      })
      .prefault({}),
    lower_oxygen_limit_mass_fraction: between(0, 0.2).default(0.15),
    soot_specific_extinction_m2_kg: between(1000, 20_000).default(8700),
    materials: z
      .record(name, material)
      .default({})
      .transform((given): Record<string, Material> => ({ ...STANDARD_MATERIALS, ...given })),
    rooms: z.array(room).min(1).max(MOST_ROOMS),
    vents: z.array(vent).max(MOST_OPENINGS).default([]),
    ceiling_vents: z.array(ceilingVent).max(MOST_OPENINGS).default([]),
    mechanical_vents: z.array(mechanicalVent).max(MOST_OPENINGS).default([]),
    fire,
    detectors: z.array(detector).max(MOST_DETECTORS).default([]),
  },
  { error: ({ code }) => (code === 'invalid_type' ? 'it holds no case: give `rooms` and a `fire`' : undefined) },
);

export type SmokeCase = z.output<typeof caseFields>;
export type Material = z.output<typeof material>;
