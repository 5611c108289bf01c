import { assumed, fitted, type ParameterTable, PROBABILITY, quantity } from './parameter.ts';

const HOME_FIRES =
  '5.3 and 11.8 deaths in 1,000 US home fires with and without a working alarm (NFPA), and 9%, 0.4% and 0.055% of fatal fires killing two, five and ten or more; npm run fit:life-risk';

export const EXPECTED_BASIS_PARAMETERS = {
  lethality: fitted(0.02743, PROBABILITY, 'A person who is caught dies', HOME_FIRES),
  pre_movement_spread: fitted(
    1.371,
    quantity('log standard deviation', 0.01, 5),
    'Spread of the lognormal pre-movement time',
    HOME_FIRES,
  ),
  shared_fate: fitted(0.205, PROBABILITY, 'Some of a caught household live or die together', HOME_FIRES),
  together_share: fitted(0.7416, PROBABILITY, 'The share of it who then do', HOME_FIRES),
  night_share: assumed(
    0.2,
    PROBABILITY,
    'The fire starts while people sleep',
    'A third of the day is night, but most fires come from daytime activity',
  ),
  out_by_day: assumed(
    0.3,
    PROBABILITY,
    'A household is out, by day',
    'Most homes have someone in for most of the waking day',
  ),
  waking_delay_s: assumed(60, quantity('s', 0, 3600), 'Further delay for sleepers', 'Waking and dressing'),
  enters_smoke: {
    ...assumed(
      0.1,
      PROBABILITY,
      'Neighbours who find the route untenable go on, instead of sheltering',
      'Most people turn back from dense smoke',
    ),
    range: [0.02, 0.3],
  },
  lethality_spread: assumed(
    0.45,
    quantity('variation coefficient', 0, 2),
    'Uncertainty of the fitted death rate',
    'Observed rates of 3.9 to 18 deaths in 1,000 fires',
  ),
} satisfies ParameterTable;
