import { assumed, type ParameterTable, PROBABILITY, published, quantity } from './parameter.ts';

const RATIO = quantity('factor', 0.1, 20);
const MINUTES = quantity('minutes', 0, 120);
const TORONTO_INCOME = "Toronto's 7,776 home fires of 2011 to 2018, by neighbourhood income";
const TORONTO_WATER = "A line through the medians of Toronto's multi-unit fires, 2011 to 2018";

/** Who lives in the building, and how soon help comes. On the expected basis. */
export const RESIDENT_PARAMETERS = {
  aged_65_risk: published(
    2.6,
    RATIO,
    "Fire death rate at 65 and over, against everyone's",
    'US Fire Administration, Fire Risk in 2022',
  ),
  usual_aged_65_share: assumed(
    0.16,
    quantity('share', 0, 0.3),
    'Residents of 65 and over, where unknown',
    'About their share of the US population, to which the death rate is fitted',
  ),
  mobility_impaired_risk: published(
    2.3,
    RATIO,
    "Fire death rate with a physical disability, against others'",
    'NFPA: a factor in 15% of US home fire deaths, and in 7% of people',
  ),
  usual_mobility_impaired_share: published(
    0.07,
    PROBABILITY,
    'Residents who cannot use stairs unaided, where unknown',
    'US people of 5 and over with serious difficulty on stairs, as quoted by NFPA',
  ),
  aged_mobility_impaired_share: published(0.3, PROBABILITY, 'The same at 65 and over', 'US surveys, at second hand'),
  left_waiting_with_plans: assumed(
    0.5,
    PROBABILITY,
    'Share of them who still wait for rescue, once each has an evacuation plan',
    'The helper named in a plan is not always there',
  ),
  deprivation_fires: published(1.5, RATIO, 'Fires in the most deprived fifth, over the least', TORONTO_INCOME),
  deprivation_deaths: published(2, RATIO, 'Deaths for each fire, likewise', `Casualties in ${TORONTO_INCOME}`),
  usual_response_min: assumed(
    7,
    quantity('minutes', 0.5, 120),
    "From the call to the first crew's arrival, where unknown",
    "Between Toronto's 4.7 and England's 8.6 to 9.2",
  ),
  time_to_water_min: published(4.3, MINUTES, 'From arrival to water on a fire at ground level', TORONTO_WATER),
  time_to_water_per_floor_min: published(0.23, MINUTES, 'More for each floor, up to the 24th', TORONTO_WATER),
  rescued_share: published(
    0.37,
    quantity('share', 0.01, 0.99),
    'Of those who would otherwise die, the share whom crews save at the usual time',
    'Sweden in 2017: Runefors, Fire Technology',
  ),
} satisfies ParameterTable;
