// Published: Tan, Moinuddin and Joseph (2023), "The ignition frequency of structural fires in Australia from
// 2012 to 2019", Fire 6(1), 35. Users override the coefficients under `ignition` in their settings.

/** Fires per m2 a year = c1 A^r + c2 A^s + c3, with A the floor area in m2 (equation 2). */
export interface BarroisCoefficients {
  c1: number;
  r: number;
  c2: number;
  s: number;
  c3: number;
}

export const FITTED_AREA_RANGE_M2 = [100, 20_000] as const;

/** Table 5, from Tillander (2004). */
const FINNISH = {
  residential: { c1: 1e-2, r: -1.83, c2: 5e-6, s: -0.05, c3: 0 },
  commercial: { c1: 7e-5, r: -0.65, c2: 6e-6, s: -0.05, c3: 0 },
  office: { c1: 5.6e-2, r: -2, c2: 3e-6, s: -0.05, c3: 0 },
  transport: { c1: 7e-5, r: -0.65, c2: 1e-6, s: -0.05, c3: 0 },
  institutional_care: { c1: 2e-4, r: -0.61, c2: 5e-6, s: -0.05, c3: 0 },
  assembly: { c1: 3e-3, r: -1.14, c2: 2e-6, s: -0.05, c3: 0 },
  educational: { c1: 3e-3, r: -1.26, c2: 3e-6, s: -0.05, c3: 0 },
  industrial: { c1: 3e-4, r: -0.61, c2: 5e-6, s: -0.05, c3: 0 },
  warehouse: { c1: 3.82, r: -2.08, c2: 2e-6, s: -0.05, c3: 0 },
  other: { c1: 1.18, r: -1.87, c2: 1e-4, s: -0.2, c3: 0 },
};

const constantRate = (c3: number): BarroisCoefficients => ({ c1: 0, r: 0, c2: 0, s: 0, c3 });

/** Table 4. */
const MEAN_RATE = {
  apartment: constantRate(9.6e-6),
  house: constantRate(4.65e-6),
  hotel: constantRate(3.9e-5),
  office: constantRate(1.2e-5),
  retail: constantRate(2.5e-5),
  hospital: constantRate(1.7e-5),
  school: constantRate(7.8e-6),
};

/** Table 6. It has no retail value, and those for hospitals and schools overshoot Table 4: they keep their mean rates. */
const AUSTRALIAN = {
  ...MEAN_RATE,
  apartment: { ...FINNISH.residential, c3: 1.05e-5 },
  house: { ...FINNISH.residential, c3: 4.16e-6 },
  hotel: { ...FINNISH.other, c3: 4.05e-5 },
  office: { ...FINNISH.office, c3: 1.05e-5 },
};

const byCategory = (curves: Record<string, BarroisCoefficients>): ReadonlyMap<string, BarroisCoefficients> =>
  new Map(Object.entries(curves));

export const IGNITION_CURVES = {
  australian: byCategory(AUSTRALIAN),
  // The Finnish data do not tell houses from apartments.
  finnish: byCategory({ apartment: FINNISH.residential, house: FINNISH.residential, ...FINNISH }),
  mean_rate: byCategory(MEAN_RATE),
};

export type IgnitionModel = keyof typeof IGNITION_CURVES;
export const IGNITION_MODELS = Object.keys(IGNITION_CURVES) as [IgnitionModel, ...IgnitionModel[]];
