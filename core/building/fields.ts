import { z } from 'zod';
import { STAIR_PROTECTIONS, WALL_CLASSES, WALL_MATERIALS } from '../parameters/vocabulary.ts';

const count = (most: number): z.ZodInt => z.int().min(1).max(most);
const between = (least: number, most: number): z.ZodNumber => z.number().min(least).max(most);
const share = between(0, 1);
const yesNo = z.boolean();
const text = z.string().max(1000);

/** What a register can say about a building. A missing value means "unknown", never "no" and never zero. */
export const BUILDING_FIELDS = {
  id: text.describe('Identifier, kept as text'),
  name: text.describe('Name or address'),
  use: text.describe('What the building is used for'),
  storeys: between(1, 200).describe('Storeys above ground'),
  dwellings: count(100_000).describe('Dwellings, in all the buildings of the row'),
  floor_area_m2: between(5, 1e7).describe('Gross floor area, of all the buildings of the row'),
  occupants: between(1, 500_000).describe('Residents, in all the buildings of the row'),
  year_built: z.int().min(1000).max(2100).describe('Year of completion'),
  buildings: count(5000).describe('Buildings in the row, where it is an estate'),
  stairs: count(50).describe('Exit stairs in one building'),
  corridor_length_m: between(2, 300).describe('Measured length of the common corridor'),
  corridor_width_m: between(0.8, 10).describe('Measured width of the common corridor'),
  stair_width_m: between(0.6, 5).describe('Measured width of a stair'),
  flat_area_m2: between(8, 1000).describe('Measured area of a typical flat'),
  ceiling_height_m: between(2.1, 6).describe('Measured ceiling height'),
  aset_flat_s: between(1, 7200).describe("Your own ASET for a flat's growing fire, in that flat"),
  aset_corridor_s: between(1, 7200).describe('Your own ASET for that fire in the corridor, with the door open'),
  aset_stair_s: between(1, 7200).describe('Your own ASET for that fire in the stair, with the door open'),
  sprinklers: z.enum(['full', 'partial', 'none', 'yes']).describe('Partial covers corridors only; yes leaves it open'),
  detection: yesNo.describe('Smoke detection in the flats and corridors'),
  warning: yesNo.describe('A building-wide alarm'),
  smoke_control: yesNo.describe('Corridor smoke control'),
  door_closers: yesNo.describe('Self-closers on the flat doors'),
  evacuation: z.enum(['full', 'stay_put']).describe('Evacuation policy'),
  organisation: z.enum(['high', 'middle', 'low']).describe('Level of safety organisation'),
  staff_trained: yesNo.describe('Staff are trained'),
  emergency_plan: yesNo.describe('There is an approved emergency plan'),
  instructions_followed: yesNo.describe('People follow the instructions, as drills show'),
  test_records: yesNo.describe('The fire systems have test records'),
  maintenance_adequate: yesNo.describe('Maintenance is adequate'),
  risk_assessed: yesNo.describe('There is a sound fire risk assessment'),
  standards_met: yesNo.describe('The equipment meets its standards'),
  safety_organised: yesNo.describe('Someone is properly in charge of safety'),
  years_since_maintenance: between(0, 200).describe('Years since the fire systems were last overhauled'),
  breaker: yesNo.describe('Circuit breakers protect the wiring'),
  surge_protection: yesNo.describe('Surge protection is fitted'),
  smoke_detector: yesNo.describe('A smoke detector, as an electrical protection layer'),
  afdd: yesNo.describe('Arc fault detection devices are fitted'),
  appliance_age_years: between(0, 100).describe('Mean age of the appliances'),
  wall: z
    .enum([...WALL_CLASSES, ...WALL_MATERIALS])
    .describe("The outer wall's class, or a material that leaves it open"),
  wall_share: share.describe('How much of the wall is of that class and joined up'),
  access: z.enum(['corridor', 'open_deck', 'stair']).describe("What the flats' doors open onto"),
  stair_protection: z.enum(STAIR_PROTECTIONS).describe('What keeps smoke out of the stairs'),
  travel_distance_m: between(0, 300).describe("From the farthest flat's door to the nearest stair"),
  hazard_at_exit: yesNo.describe('A car park, shop or store opens onto the only way out'),
  aged_65_share: share.describe('Residents aged 65 or over'),
  mobility_impaired_share: share.describe('Residents who cannot use stairs unaided'),
  deprivation: share.describe('From 0, the least deprived area in the country, to 1'),
  response_time_min: between(0.5, 120).describe("From the call to the first crew's arrival"),
  address: text.describe('Street address, for matching incidents'),
  neighbourhood: text.describe('Area within which incidents are pooled'),
  latitude: between(-90, 90).describe('Degrees north'),
  longitude: between(-180, 180).describe('Degrees east'),
};

export type FieldName = keyof typeof BUILDING_FIELDS;

/** Fields that say which building it is, and change nothing in its risk. */
export const LABEL_FIELDS: ReadonlySet<string> = new Set([
  'id',
  'name',
  'address',
  'neighbourhood',
  'latitude',
  'longitude',
]);

export const buildingInput = z
  .strictObject({
    ...BUILDING_FIELDS,
    /** Answers to the electrical inspection, by place (p01, ...): true where the fault was found. */
    findings: z.record(z.string(), z.boolean()),
    /** By appliance name (iron, heater, or the user's own). */
    appliances: z.record(
      z.string(),
      z.strictObject({ count: between(0, 1e6), hours_per_year: between(0, 8784).optional() }),
    ),
  })
  .partial();

export type BuildingInput = z.output<typeof buildingInput>;

/** A register's buildings start as copies of this: objects of one shape are several times faster to fill and to read. */
export const NO_FIELDS: BuildingInput = {
  ...Object.fromEntries(Object.keys(buildingInput.shape).map((field) => [field, undefined])),
};
