import jStat from 'jstat';
import { sum } from '../../common/numbers.ts';
import type { IgnitionSettings } from '../../settings/ignition.ts';
import { expectedFires, type FireCount } from './fire-count.ts';
import { isOutsideFittedRange } from './frequency.ts';

const MOST_BANDS = 8;
/** The usual least for a chi-squared test. */
const LEAST_EXPECTED_FIRES = 5;
const POOR_FIT_P_VALUE = 0.01;

/** Buildings of neighbouring sizes, taken together. */
interface SizeBand {
  mean_floor_area_m2: number;
  building_years: number;
  fires: number;
  fires_expected: number;
}

export interface FitCheck {
  bands: SizeBand[];
  /** Of Pearson's test over the bands. Absent with a single band. */
  goodness_of_fit_p_value?: number;
  cautions: string[];
}

const buildingArea = ({ floor_area_m2, buildings }: FireCount): number => floor_area_m2 / buildings;

function bandOf(counts: FireCount[], ignition: IgnitionSettings): SizeBand {
  const building_years = sum(counts.map(({ buildings, years }) => buildings * years));
  return {
    mean_floor_area_m2: sum(counts.map(({ floor_area_m2, years }) => floor_area_m2 * years)) / building_years,
    building_years,
    fires: sum(counts.map(({ fires }) => fires)),
    fires_expected: sum(counts.map((count) => expectedFires(count, ignition))),
  };
}

/** Bands that expect about equally many fires. Buildings of one size stay together, whatever the rows' order. */
function sizeBands(counts: FireCount[], ignition: IgnitionSettings): SizeBand[] {
  const sorted = counts.toSorted((first, second) => buildingArea(first) - buildingArea(second));
  let remaining = bandOf(sorted, ignition).fires_expected;
  const enough = Math.max(LEAST_EXPECTED_FIRES, remaining / MOST_BANDS);
  const bands: SizeBand[] = [];
  let [start, gathered] = [0, 0];
  sorted.forEach((count, index) => {
    const expected = expectedFires(count, ignition);
    gathered += expected;
    remaining -= expected;
    const next = sorted[index + 1];
    const isFull = gathered >= enough && remaining >= LEAST_EXPECTED_FIRES;
    if (next && !(isFull && buildingArea(next) > buildingArea(count))) return;
    bands.push(bandOf(sorted.slice(start, index + 1), ignition));
    [start, gathered] = [index + 1, 0];
  });
  return bands;
}

/** One fitted number cannot mend a curve of the wrong shape, so the counts are compared with it size by size. */
export function checkFit(counts: FireCount[], ignition: IgnitionSettings): FitCheck {
  const bands = sizeBands(counts, ignition);
  const cautions: string[] = [];
  const outside = counts.filter((count) => isOutsideFittedRange(buildingArea(count))).length;
  if (outside > 0) {
    cautions.push(`${outside} of ${counts.length} rows have buildings outside the sizes that the curve was made for.`);
  }
  if (bands.length < 2) return { bands, cautions };

  const chiSquared = sum(bands.map(({ fires, fires_expected }) => (fires - fires_expected) ** 2 / fires_expected));
  const pValue = 1 - jStat.chisquare.cdf(chiSquared, bands.length - 1);
  if (pValue < POOR_FIT_P_VALUE) {
    cautions.push(
      'The counts depart from the fitted curve by more than chance, so the interval is too narrow. ' +
        'Try the other parameter or another model.',
    );
  }
  return { bands, goodness_of_fit_p_value: pValue, cautions };
}
