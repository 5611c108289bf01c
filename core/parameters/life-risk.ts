import { BUILDING_STOCK_PARAMETERS } from './building-stock.ts';
import { UNKNOWN_FABRIC_PARAMETERS } from './code-history.ts';
import { DECISION_PARAMETERS } from './decisions.ts';
import { DESIGN_FIRE_PARAMETERS } from './design-fires.ts';
import { ESCAPE_PARAMETERS } from './escape.ts';
import { EXPECTED_BASIS_PARAMETERS } from './expected-basis.ts';
import { HOE_PARAMETERS } from './hoe.ts';
import { LARGE_FIRE_PARAMETERS } from './large-fires.ts';
import { RESIDENT_PARAMETERS } from './residents.ts';
import { SCENARIO_PARAMETERS } from './scenarios.ts';

export const LIFE_RISK_PARAMETERS = {
  ...BUILDING_STOCK_PARAMETERS,
  ...SCENARIO_PARAMETERS,
  ...HOE_PARAMETERS,
  ...DESIGN_FIRE_PARAMETERS,
  ...ESCAPE_PARAMETERS,
  ...EXPECTED_BASIS_PARAMETERS,
  ...UNKNOWN_FABRIC_PARAMETERS,
  ...LARGE_FIRE_PARAMETERS,
  ...RESIDENT_PARAMETERS,
  ...DECISION_PARAMETERS,
};
