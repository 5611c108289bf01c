import { assumed, type ParameterTable, quantity } from './parameter.ts';

const SPREAD = quantity('relative standard deviation', 0.001, 2);
const METRES = quantity('m', 1, 100_000);

/** Matching a log of incidents to a register, and what is believed before the log is seen. */
export const LEARNING_PARAMETERS = {
  repeat_days: assumed(
    2,
    quantity('days', 0, 30),
    'Incidents in one building this close together are one fire',
    'Updates, rekindling and a second source report a fire again within 48 hours',
  ),
  same_building_m: assumed(
    25,
    METRES,
    'Farthest for an address that agrees in all but its street type',
    "About a building's length",
  ),
  same_place_m: assumed(
    250,
    METRES,
    'Farthest that an incident may lie from a building whose address nearly agrees',
    'A large site, and the error of a geocoder',
  ),
  other_place_m: assumed(
    1000,
    METRES,
    'Past this, the same address is taken to be in another town',
    'Street names seldom repeat within a district',
  ),
  building_spread: assumed(
    0.6,
    SPREAD,
    'Prior difference in fires between buildings that look alike',
    'A gamma shape near 3. Logs of New York and Minneapolis gave 1.1 and 4.1',
  ),
  area_spread: assumed(
    0.4,
    SPREAD,
    'Prior difference between areas, over all scales together',
    'One area in twenty then has about twice the usual rate',
  ),
  attribute_spread: assumed(
    0.2,
    SPREAD,
    'Prior effect of one step in an attribute, such as twice the storeys',
    'The published frequency is taken to be roughly right',
  ),
  level_spread: assumed(
    0.7,
    SPREAD,
    "Prior difference between a complete log's count and the published one",
    'Services differ severalfold in the small fires that they record',
  ),
  serious_fire_share: assumed(
    0.2,
    quantity('share', 0.01, 1),
    'Share of fires that are serious. A complete log with fewer than this lowers the deaths too',
    "New York's working fires are about a fifth of its fires in homes",
  ),
  silent_area_fires: assumed(
    30,
    quantity('fires', 5, 1e9),
    'An area where this many were expected, and next to none logged, lies outside the log',
    'Even at a quarter of the usual rate, none would be a chance of 1 in 1,800',
  ),
  back_test_least_fires: assumed(
    10,
    quantity('fires', 2, 1e9),
    'Fewest later fires for a back-test',
    'Its intervals rest on the normal approximation',
  ),
} satisfies ParameterTable;
