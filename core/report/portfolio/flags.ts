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
  ['short_row', 'The row has fewer cells than the header'],
  ['use_not_home', 'The building’s use is not a home, but it has dwellings'],
  ['buildings_capped', 'There were more buildings than dwellings, so the rest were taken as outbuildings'],
  ['may_be_total', 'The row’s size is the sum of the rows above it, so it may be their total'],
  ['implausible_storeys', 'The storeys are too many for the building’s size'],
  ['implausible_dwellings', 'The dwellings are too many for the storeys'],
  ['implausible_floor_area_m2', 'The floor area does not fit the dwellings or storeys'],
  ['implausible_buildings', 'The row was taken as one building, but is as large as an estate'],
  ['implausible_occupants', 'The residents do not fit the dwellings, and were inferred instead'],
]);

const FIELD_FLAG_LABELS = new Map([
  ['zero', 'was 0, and was read as unknown'],
  ['unread', 'could not be read, and was taken as unknown'],
  ['mixed', 'differs between the merged rows, and was taken as unknown'],
]);

export function flagLabel(flag: string): string {
  const [, field, kind] = /^(.+)_([a-z]+)$/.exec(flag) ?? [];
  const label = FIELD_FLAG_LABELS.get(kind);
  return FLAG_LABELS.get(flag) ?? (label ? `${asHeading(field)} ${label}` : asHeading(flag));
}
