// The names that results use, each with the words that reports show for it.

export const SYSTEMS = ['sprinklers', 'detection', 'warning', 'smoke_control'] as const;
export type System = (typeof SYSTEMS)[number];

/** From best to worst. */
export const WALL_CLASSES = ['non_combustible', 'combustible', 'highly_combustible'] as const;
export type WallClass = (typeof WALL_CLASSES)[number];

/** Each can be safe or unsafe, so it stands for a mix of classes. `clad` is cladding of no stated kind. */
export const WALL_MATERIALS = ['acm', 'hpl', 'render', 'timber', 'clad'] as const;
export type WallMaterial = (typeof WALL_MATERIALS)[number];

/** From worst to best. */
export const STAIR_PROTECTIONS = ['open', 'enclosed', 'pressurised'] as const;

/** From best to worst. */
export const VERDICTS = ['broadly_acceptable', 'alarp', 'intolerable'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** From most to least urgent. */
export const ACTIONS = ['act_now', 'survey', 'improve', 'routine'] as const;
export type Action = (typeof ACTIONS)[number];

export const ACTION_LABELS: Record<Action, string> = {
  act_now: 'Act now',
  survey: 'Find out more',
  improve: 'Improve',
  routine: 'Routine',
};

/** The ways in which a fire kills, from the nearest to the farthest. */
export const ROUTES = ['flat', 'floor', 'stair', 'wall'] as const;
export type Route = (typeof ROUTES)[number];
export type ByRoute<Value> = Record<Route, Value>;

export const ROUTE_LABELS: ByRoute<string> = {
  flat: 'In the flat that burns',
  floor: 'On its floor',
  stair: 'Smoke in the stair',
  wall: 'Fire up the wall',
};

export const MEASURE_LABELS = {
  sprinklers: 'Fit sprinklers in the flats',
  detection: 'Fit smoke detection in the flats',
  warning: 'Fit a building-wide alarm',
  smoke_control: 'Fit corridor smoke control',
  door_closers: 'Fit self-closers on flat doors',
  training_and_plans: 'Train staff and adopt an emergency plan',
  maintenance: 'Maintain and test the fire systems',
  electrical_repairs: 'Repair the electrical faults found',
  afdd: 'Fit arc fault detection devices',
  replace_cladding: 'Replace the combustible cladding',
  protect_stair: 'Protect the stair from smoke',
  clear_exit: 'Separate the way out from the car park, shop or store',
  evacuation_plans: 'Make evacuation plans for those who need help',
} as const;
export type MeasureName = keyof typeof MEASURE_LABELS;
export const MEASURE_NAMES = Object.keys(MEASURE_LABELS) as [MeasureName, ...MeasureName[]];

export const DRIVER_LABELS = {
  no_sprinklers: 'No sprinklers in the flats',
  sprinklers_unconfirmed: 'Sprinklers in the flats are not confirmed',
  no_detection: 'No smoke detection',
  detection_unconfirmed: 'Smoke detection is not confirmed',
  no_warning: 'No building-wide alarm',
  warning_unconfirmed: 'A building-wide alarm is not confirmed',
  no_smoke_control: 'No smoke control',
  smoke_control_unconfirmed: 'Smoke control is not confirmed',
  system_faults: 'Fitted systems can fail',
  human_error: 'Human and organisational errors',
  wear: 'Time since the last maintenance',
  open_doors: 'Doors that let smoke out of the flat',
  single_stair: 'A single stair',
  electrical_faults: 'Electrical faults found at inspection',
  stairs_unconfirmed: 'A second stair is not confirmed',
  combustible_wall: 'A combustible wall',
  wall_unconfirmed: 'The wall is not confirmed to be non-combustible',
  unprotected_stair: 'A stair that smoke can enter',
  stair_unconfirmed: 'An enclosed stair is not confirmed',
  hazard_at_exit: 'A car park, shop or store on the way out',
  exit_unconfirmed: 'A clear way out is not confirmed',
  frail_residents: 'Older or less mobile residents',
  deprivation: 'A deprived area',
  slow_response: 'A slow response by the fire service',
} as const;
export type DriverName = keyof typeof DRIVER_LABELS;
export const DRIVER_NAMES = Object.keys(DRIVER_LABELS) as [DriverName, ...DriverName[]];

export const VERDICT_LABELS: Record<Verdict, string> = {
  intolerable: 'Intolerable',
  alarp: 'Reduce if practicable',
  broadly_acceptable: 'Broadly acceptable',
};

export function byRoute<Value>(valueAt: (place: number) => Value): ByRoute<Value> {
  return Object.fromEntries(ROUTES.map((route, place) => [route, valueAt(place)])) as ByRoute<Value>;
}
