// The library. Every name here is a promise to keep: add few, and on purpose.
export type { BuildingInput } from './building/fields.ts';
export type { BuildingResult } from './building/result.ts';
export { InputError, ModelError } from './common/errors.ts';
export { bayes, faultTree, ignition, inspection, lopa, type SmokeInput, smoke } from './library/methods.ts';
export {
  assessBuilding,
  assessPortfolio,
  type Portfolio,
  type PortfolioOptions,
  type StudyRequest,
  studyBuilding,
} from './library/risk.ts';
export type { FaultTreeAnalysis } from './methods/fault-tree/analyse.ts';
export type { SmokeResult } from './methods/smoke/simulate.ts';
export type { InspectionResult } from './models/inspection/inspect.ts';
export type { LopaResult } from './models/lopa/analyse.ts';
export type { LopaInput } from './models/lopa/model.ts';
export type { Summary } from './portfolio/summary.ts';
export type { SettingsInput } from './settings/settings.ts';
export type { Study } from './study/study.ts';
