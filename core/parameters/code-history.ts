import { assumed, type ParameterTable, PROBABILITY } from './parameter.ts';

/** What a code history gives the chance of, each with the parameter that holds where no rule does. */
export const HISTORY_SHARES = {
  sprinklers: 'sprinklers_share',
  door_closers: 'door_closers_share',
  combustible_wall: 'combustible_wall_share',
  highly_combustible_wall: 'highly_combustible_wall_share',
  open_stair: 'open_stair_share',
  single_stair: 'single_stair_share',
} as const;

export type HistoryChances = Record<keyof typeof HISTORY_SHARES, number>;
export type HistoryRule = Partial<
  HistoryChances & Record<'built_from' | 'built_to' | 'storeys_from' | 'storeys_to', number>
>;

/**
 * Assumed, for no country in particular. Of US apartment fires, 15% in low blocks and 40% in high-rise ones are in
 * sprinklered buildings (NFPA 2016). About 3% of England's and Scotland's high-rise blocks had polyethylene panels in
 * 2018, and most countries are taken to have fewer. A later rule overrides an earlier one.
 */
export const DEFAULT_CODE_HISTORY: HistoryRule[] = [
  { storeys_from: 5, highly_combustible_wall: 0.003 },
  { storeys_from: 7, sprinklers: 0.3, highly_combustible_wall: 0.01, open_stair: 0.03, single_stair: 0.1 },
  { built_to: 1979, sprinklers: 0.08 },
  { built_to: 1979, storeys_from: 7, sprinklers: 0.15 },
  { built_to: 1959, door_closers: 0.3 },
  { built_to: 1945, storeys_to: 6, open_stair: 0.6, single_stair: 0.7, highly_combustible_wall: 0 },
  { built_to: 1945, storeys_from: 7, open_stair: 0.15, single_stair: 0.2, highly_combustible_wall: 0.001 },
  { built_from: 1980, door_closers: 0.7, open_stair: 0.05 },
  { built_from: 1980, storeys_from: 7, open_stair: 0.01 },
  { built_from: 2000, sprinklers: 0.4, door_closers: 0.85, combustible_wall: 0.12 },
  { built_from: 2000, storeys_from: 7, sprinklers: 0.75, highly_combustible_wall: 0.02 },
  { built_from: 2019, storeys_from: 5, highly_combustible_wall: 0.002, combustible_wall: 0.05 },
];

const mix = (value: number, material: string, wall: string, reason: string): ParameterTable[string] =>
  assumed(value, PROBABILITY, `A wall given as ${material} is ${wall}`, reason);
const SCOTLAND = "23 of Scotland's 38 high-rise blocks with ACM have the polyethylene core";
const ONLY_SOME = 'Some systems pass a large test and others fail';

export const UNKNOWN_FABRIC_PARAMETERS = {
  door_closers_share: assumed(0.5, PROBABILITY, 'Flat doors close themselves', 'Up to 56% at Grenfell did not'),
  open_stair_share: assumed(0.2, PROBABILITY, 'The stair is open', 'Common in low and old blocks'),
  single_stair_share: assumed(
    0.15,
    PROBABILITY,
    'A building above the small ones has one stair',
    'Most codes ask for two, and some do not',
  ),
  exit_hazard_share: assumed(
    0.03,
    PROBABILITY,
    'A car park, shop or store opens onto the way out',
    'Most codes forbid it',
  ),
  combustible_wall_share: assumed(
    0.05,
    PROBABILITY,
    'The wall is combustible',
    'Of the order of the unsafe cladding of all kinds found in England',
  ),
  highly_combustible_wall_share: assumed(
    0,
    PROBABILITY,
    'The wall is highly combustible',
    'Such panels are mostly found on taller blocks, which the code history covers',
  ),
  acm_combustible: mix(0.2, 'ACM', 'combustible', 'Half of those without that core'),
  acm_highly_combustible: mix(0.6, 'ACM', 'highly combustible', SCOTLAND),
  hpl_combustible: mix(0.7, 'HPL', 'combustible', 'Standard panels fail a large test; retardant ones can pass'),
  render_combustible: mix(0.4, 'render', 'combustible', 'It may lie on polystyrene, mineral wool or masonry'),
  timber_combustible: mix(0.9, 'timber', 'combustible', 'Untreated timber keeps a flame climbing'),
  clad_combustible: mix(0.3, 'clad', 'combustible', ONLY_SOME),
  clad_highly_combustible: mix(0.1, 'clad', 'highly combustible', ONLY_SOME),
} satisfies ParameterTable;
