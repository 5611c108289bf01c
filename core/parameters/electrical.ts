import { type Parameter, type ParameterTable, PROBABILITY } from './parameter.ts';

const PETRI_NET_PAPER = 'da Rocha, Rodrigues and Gazzana (2023)';
const LOPA_PAPER = 'Al-Rashdi, Muhamad and Rusni';

const lightingProbability = (value: number, meaning: string): Parameter => ({
  ...PROBABILITY,
  value,
  meaning,
  status: 'published',
  source: `${LOPA_PAPER}, section 4.1`,
});

const lightingEvents = (value: number, cause: string): Parameter => ({
  value,
  unit: 'events',
  meaning: `${cause} events counted in lopa_observed_dwellings over lopa_observed_years`,
  status: 'published',
  source: `${LOPA_PAPER}, Tables 2 and 3 (lighting faults)`,
  allowed: [0, 1e9],
});

const layerShare = (value: number, layer: string, reason: string): Parameter => ({
  value,
  unit: 'share',
  meaning: `Buildings that have ${layer}, used where a row does not say`,
  status: 'assumed',
  source: reason,
  allowed: [0, 1],
});

export const ELECTRICAL_PARAMETERS = {
  inspection_threshold: {
    value: 0,
    unit: 'truth',
    meaning: 'Truth that a place of the inspection net must exceed to count in a rule',
    status: 'published',
    source: `${PETRI_NET_PAPER}, section 5.1, which also uses 0.25`,
    allowed: [0, 1],
  },
  electrical_fire_share: {
    value: 0.13,
    unit: 'share',
    meaning: 'Home fires that are electrical: the part of the ignition frequency that an inspection moves',
    status: 'published',
    source: `The US figure quoted by ${PETRI_NET_PAPER}; they quote 0.30 for Europe`,
    allowed: [0, 1],
  },
  typical_fire_possibility: {
    value: 0.25,
    unit: 'possibility',
    meaning: 'Inspection result that leaves the ignition frequency unchanged',
    status: 'assumed',
    source: 'The lowest grade of the net\'s scale, "possible"; no data link possibilities to fire counts',
    allowed: [0.01, 1],
  },
  lopa_overload_events: lightingEvents(2, 'Overload'),
  lopa_arc_events: lightingEvents(15, 'Arcing'),
  lopa_overheating_events: lightingEvents(23, 'Overheating'),
  lopa_observed_years: {
    value: 3,
    unit: 'years',
    meaning: 'Period over which the initiating events were counted',
    status: 'published',
    source: `${LOPA_PAPER}, section 4.1.2`,
    allowed: [0.01, 1000],
  },
  lopa_observed_dwellings: {
    value: 20_000,
    unit: 'dwellings',
    meaning: 'Dwellings in which the initiating events were counted',
    status: 'assumed',
    source:
      'The paper gives none. With this number a dwelling with only a breaker has 1.2e-4 electrical fires a year, ' +
      'about 13% of the one fire per 1,000 dwellings that the ignition model gives',
    allowed: [1, 1e9],
  },
  lopa_breaker_failure: lightingProbability(0.18, 'A circuit breaker fails on demand'),
  lopa_surge_protection_failure: lightingProbability(0.05, 'Surge protection fails on demand'),
  lopa_smoke_detector_failure: lightingProbability(0.35, 'A smoke detector, as a protection layer, fails on demand'),
  lopa_afdd_failure: {
    ...PROBABILITY,
    value: 0.25,
    meaning: 'An arc fault detection device fails to stop an arc',
    status: 'assumed',
    source: `The certainty that ${PETRI_NET_PAPER}, Table 8, leave to contact arcing, read as a probability`,
  },
  lopa_ignition_probability: lightingProbability(1, 'An event that passes every layer starts a fire'),
  lopa_exposure_probability: lightingProbability(0.3, 'A person is exposed to that fire'),
  lopa_breaker_share: layerShare(0.9, 'circuit breakers', 'Usual in all but old installations'),
  lopa_surge_protection_share: layerShare(0.1, 'surge protection', 'Mostly found in recent installations'),
  lopa_afdd_share: layerShare(0, 'arc fault detection devices', 'Still rare in most countries, so given no credit'),
} satisfies ParameterTable;
