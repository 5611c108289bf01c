import { asHeading } from './names.ts';

const FLAG_LABELS = new Map([
  ['area_outside_ignition_range', 'The floor area is outside the range that the rate of fires was fitted on'],
  [
    'flat_outside_smoke_range',
    'The flats are larger than the smoke model was checked for, so their risk may be understated',
  ],
  ['very_large_dwellings', 'The floor area is unusually large for the number of homes'],
  ['floor_divided', 'A floor has too many flats for one corridor, so it is modelled in parts'],
  ['sprinklers_coverage_unknown', 'The register does not say whether the sprinklers cover the flats'],
  ['storey_range', 'Storeys were given as a range, and its middle was taken'],
  ['use_not_recognised', 'The building’s use was not recognised, so it may not be homes'],
  ['year_built_unread', 'The year built could not be read'],
  ['year_built_approximate', 'The year built is approximate'],
  ['appliance_count_missing', 'An appliance has hours of use but no count, and was left out'],
  ['coordinates_zero', 'Coordinates of 0, 0 were read as unknown'],
  ['coordinates_incomplete', 'Only one of latitude and longitude was given'],
  ['id_missing', 'The row has no identifier'],
  ['uneven_row', 'The row has more or fewer cells than the header'],
]);

export function flagLabel(flag: string): string {
  const zeroField = /^(.+)_zero$/.exec(flag)?.[1];
  return (
    FLAG_LABELS.get(flag) ?? (zeroField ? `${asHeading(zeroField)} was 0, and was read as unknown` : asHeading(flag))
  );
}
