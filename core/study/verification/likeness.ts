// A reference must be the same building, built to the code (Tan 2021, ch. 5 section 2.1). The ERL is a risk for each
// resident, so a comparison across sizes or populations says nothing about the design.
import { formatNumber } from '../../common/numbers.ts';
import type { ParameterName } from '../../parameters/all.ts';
import type { Design } from '../design.ts';

export interface Difference {
  quantity: keyof typeof QUANTITIES;
  proposed: number;
  reference: number;
}

interface Quantity {
  label: string;
  of(design: Design): number;
  tolerance: ParameterName;
}

const QUANTITIES = {
  storeys: { label: 'storeys', of: ({ building }) => building.storeys, tolerance: 'reference_height_tolerance' },
  floor_area_m2: {
    label: 'floor area in m²',
    of: ({ building }) => building.floorAreaM2 / building.buildings,
    tolerance: 'reference_area_tolerance',
  },
  occupants: {
    label: 'residents',
    of: ({ building }) => building.occupants / building.buildings,
    tolerance: 'reference_occupants_tolerance',
  },
  frailty: {
    label: 'risk from age and mobility',
    of: ({ plan }) => plan.residents.frailty,
    tolerance: 'reference_occupants_tolerance',
  },
  deprivation: {
    label: 'risk from deprivation',
    of: ({ plan }) => plan.residents.deprivation,
    tolerance: 'reference_occupants_tolerance',
  },
  response_time_min: {
    label: 'minutes until crews arrive',
    of: ({ plan }) => plan.residents.responseMin,
    tolerance: 'reference_response_tolerance',
  },
} satisfies Record<string, Quantity>;

/** Whether given or inferred, and for one building of an estate. */
export function differencesBetween(proposed: Design, reference: Design): Difference[] {
  const { parameters } = proposed.engine.settings;
  return (Object.keys(QUANTITIES) as Difference['quantity'][]).flatMap((quantity) => {
    const { of, tolerance } = QUANTITIES[quantity];
    const [ours, theirs] = [of(proposed), of(reference)];
    const isAlike = Math.abs(ours - theirs) <= parameters[tolerance] * Math.max(ours, theirs);
    return isAlike ? [] : { quantity, proposed: ours, reference: theirs };
  });
}

/** "storeys (50 against 6)". */
export function differenceInWords({ quantity, proposed, reference }: Difference): string {
  const [ours, theirs] = [proposed, reference].map((value) => (value < 100 ? formatNumber(value) : Math.round(value)));
  return `${QUANTITIES[quantity].label} (${ours} against ${theirs})`;
}
