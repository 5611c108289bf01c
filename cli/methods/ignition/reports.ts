import { InputError } from '../../../core/common/errors.ts';
import { formatNumber } from '../../../core/common/numbers.ts';
import { coefficientsOf, ignitionFrequency, isOutsideFittedRange } from '../../../core/models/ignition/frequency.ts';
import { FITTED_AREA_RANGE_M2, IGNITION_CURVES, IGNITION_MODELS } from '../../../core/parameters/ignition-curves.ts';
import type { IgnitionCurve, IgnitionPoints } from '../../../core/report/methods/ignition.ts';
import type { IgnitionSettings } from '../../../core/settings/ignition.ts';
import { table } from '../../terminal/print.ts';

const LISTED_AREAS_M2 = [100, 1000, 5000, 20_000];

/** One answer of the ignition command, in each form that it can take. */
export interface IgnitionReport {
  result: unknown;
  lines: string[];
  figure: { title: string; curves: IgnitionCurve[]; marked?: IgnitionPoints };
  files?: Record<string, string>;
}

type CurveFilter = Partial<Pick<IgnitionSettings, 'model' | 'category'>>;

export function labelled(ignition: IgnitionSettings): IgnitionCurve {
  const isAdjusted = ignition.scale !== 1 || ignition.coefficients !== undefined;
  return { label: `${ignition.category}, ${ignition.model}${isAdjusted ? ', adjusted' : ''}`, ignition };
}

function publishedCurves(filter: CurveFilter): IgnitionCurve[] {
  return IGNITION_MODELS.filter((model) => model === (filter.model ?? model)).flatMap((model) =>
    [...IGNITION_CURVES[model].keys()]
      .filter((category) => category === (filter.category ?? category))
      .map((category) => labelled({ model, category, scale: 1 })),
  );
}

export function reportBuilding(floorAreaM2: number, ignition: IgnitionSettings): IgnitionReport {
  const fires = ignitionFrequency(floorAreaM2, ignition);
  const bounds = ignition.interval?.map((multiple) => multiple * fires);
  const outside = isOutsideFittedRange(floorAreaM2);
  const chosen = labelled(ignition);
  const others = publishedCurves({ category: ignition.category }).filter(({ label }) => label !== chosen.label);
  const [smallest, largest] = FITTED_AREA_RANGE_M2.map((area) => formatNumber(area));
  const building = `${formatNumber(floorAreaM2)} m2`;
  return {
    result: {
      floor_area_m2: floorAreaM2,
      fires_per_year: fires,
      fires_per_year_interval: bounds,
      fires_per_m2_year: fires / floorAreaM2,
      outside_fitted_range: outside,
      model: ignition.model,
      category: ignition.category,
      coefficients: coefficientsOf(ignition),
      scale: ignition.scale,
    },
    lines: [
      `${formatNumber(fires)} fires a year in ${building} (${chosen.label})`,
      ...(bounds ? [`90% interval: ${bounds.map((bound) => formatNumber(bound)).join(' to ')}`] : []),
      `That is ${formatNumber(fires / floorAreaM2)} per m2, or one fire in ${formatNumber(1 / fires)} years.`,
      ...(outside ? [`Caution: the curves were made for ${smallest} to ${largest} m2.`] : []),
      ...others.map(
        (other) => `Compare ${other.label}: ${formatNumber(ignitionFrequency(floorAreaM2, other.ignition))}`,
      ),
    ],
    figure: {
      title: 'Ignition frequency against floor area',
      curves: [chosen, ...others],
      marked: { label: `this building, ${building}`, points: [{ floor_area_m2: floorAreaM2, fires_per_year: fires }] },
    },
  };
}

/** The published curves that pass the filter, after the user's own if there is one. */
export function reportPublishedModels(filter: CurveFilter, own?: IgnitionSettings): IgnitionReport {
  const published = publishedCurves(filter);
  if (published.length === 0) {
    const known = new Set(publishedCurves({ model: filter.model }).map(({ ignition }) => ignition.category));
    throw new InputError(`--category: "${filter.category}" is not one of ${[...known].join(', ')}`);
  }
  const owned = own ? [{ label: 'your settings', ignition: own }] : [];
  const curves = [...owned, ...published];
  const firesOf = (ignition: IgnitionSettings): number[] =>
    LISTED_AREAS_M2.map((area) => ignitionFrequency(area, ignition));
  // All the models at once would be too many lines to tell apart.
  const drawn = filter.model || filter.category ? curves : [...owned, ...publishedCurves({ model: 'australian' })];
  return {
    result: {
      floor_areas_m2: LISTED_AREAS_M2,
      curves: curves.map(({ label, ignition }) => ({
        label,
        ...ignition,
        coefficients: coefficientsOf(ignition),
        fires_per_year: firesOf(ignition),
      })),
    },
    lines: [
      'Fires a year in one building',
      table(
        ['Category, model', ...LISTED_AREAS_M2.map((area) => `${formatNumber(area)} m2`)],
        curves.map(({ label, ignition }) => [label, ...firesOf(ignition).map((fires) => formatNumber(fires))]),
      ),
    ],
    figure: { title: 'Ignition frequency against floor area', curves: drawn },
  };
}
