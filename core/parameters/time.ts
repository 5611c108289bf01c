import { type Parameter, type ParameterTable, PROBABILITY } from './parameter.ts';

const TABLE_A6 = 'Tan 2021, chapter 5, Table A6';

/** The thesis's Table A6 samples most of its inputs a quarter either side of their value. */
const SPREAD = 0.25;

function fitted(value: number): Pick<Parameter, 'value' | 'range' | 'status' | 'source'> {
  return {
    value,
    range: [Number((value * (1 - SPREAD)).toPrecision(4)), Number((value * (1 + SPREAD)).toPrecision(4))],
    status: 'fitted',
    source: 'The behaviour described in Tan 2021, chapter 4, section 4.5 (npm run fit:time); not validated',
  };
}

export const TIME_PARAMETERS = {
  time_perception: {
    ...fitted(14.09),
    unit: 'dimensionless',
    meaning: 'Perceived safety for each unit of gap between tolerated and experienced incidents',
    allowed: [0, 100],
  },
  time_tolerated_rise: {
    ...fitted(0.08333),
    unit: 'share',
    meaning: 'The rise in incidents, over those of newly maintained systems, that managers put up with',
    allowed: [0, 2],
  },
  time_perception_delay_years: {
    ...fitted(3.673),
    unit: 'years',
    meaning: 'The mean delay before managers feel a change in reliability',
    allowed: [0.5, 30],
  },
  time_reaction_gain: {
    value: 2.5,
    unit: 'ratio',
    meaning: 'How much faster an alarmed organisation improves than a complacent one slips',
    status: 'assumed',
    source: 'In Tan 2021 the decline takes five years and the recovery two. At 1, the fitted delay passes 60 years',
    allowed: [0, 20],
  },
  time_unreliability_gain: {
    ...fitted(0.162),
    unit: 'dimensionless',
    meaning: 'Scales failed and infrequent checks to the chance that a system is out of order',
    allowed: [0.001, 0.5],
  },
  time_organisation_decay_per_year: {
    value: 0.1,
    unit: 'levels a year',
    meaning: 'The fall in the level of organisation for each unit of perceived safety',
    status: 'published',
    source: 'Tan 2021, chapter 4, appendix B',
    allowed: [0, 1],
  },
  time_check_failure_base: {
    ...PROBABILITY,
    value: 0.1,
    meaning: 'A check misses a fault, with trained staff',
    status: 'published',
    source: TABLE_A6,
  },
  time_check_failure_slope: {
    ...PROBABILITY,
    value: 0.4,
    meaning: 'Added to the chance that a check misses a fault when training is deficient',
    status: 'published',
    source: TABLE_A6,
  },
  time_routine_checks_per_year: {
    value: 12,
    unit: 'checks a year',
    meaning: 'Checks of the fire systems at a perceived safety of 0, and the fewest that are made',
    status: 'published',
    source: 'Tan 2021, chapter 5, equation 5',
    allowed: [1, 365],
  },
  time_checks_gain: {
    value: 5,
    unit: 'checks a year',
    meaning: 'Further checks for each unit of perceived safety',
    status: 'published',
    source: 'Tan 2021, chapter 5, equation 4',
    allowed: [0, 50],
  },
  time_valve_closed: {
    ...PROBABILITY,
    value: 0.01,
    range: [0.0075, 0.0125],
    meaning: 'A valve has been left closed, just after maintenance',
    status: 'published',
    source: TABLE_A6,
  },
  time_valve_growth_per_year: {
    value: 0.05,
    unit: 'share a year',
    meaning: 'Growth in the chance of a closed valve from year 1 to year 20, as a share of its first value',
    status: 'assumed',
    source: `${TABLE_A6} ramps by 0.05 a year; read as a probability, that would close 96% of valves by year 20`,
    allowed: [0, 5],
  },
} satisfies ParameterTable;

export type TimeParameters = Record<keyof typeof TIME_PARAMETERS, number>;
