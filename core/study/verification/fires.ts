import {
  type AsetTable,
  corridorFiresOf,
  type FlatFires,
  fireSimulator,
  flatFiresOf,
} from '../../building/consequences/aset.ts';
import type { Rooms } from '../../building/geometry.ts';
import type { ParameterValues } from '../../parameters/all.ts';

export type FireName = 'stair' | 'concealed' | 'challenging' | 'surfaces' | 'smouldering';

function tableOf(growing: FlatFires['flat'], sprinklered: FlatFires['sprinklered']): AsetTable {
  return { inFlat: flatFiresOf(growing, growing, sprinklered), inCorridor: corridorFiresOf(growing, sprinklered) };
}

/** For each verification fire, a table in which every fire is that one. */
export function simulateVerificationFires(rooms: Rooms, parameters: ParameterValues): Record<FireName, AsetTable> {
  const fast = fireSimulator(rooms, { ...parameters, fire_growth_kw_s2: parameters.verification_growth_kw_s2 });
  const sprinkleredFlat = fast.withoutFan('flat', parameters.sprinklered_fire_kw, true);
  const inFlat = (peakKw: number): AsetTable => tableOf(fast.growing('flat', peakKw), sprinkleredFlat);

  // Like a sprinklered fire, it leaves the window whole and harms by its gases alone.
  const smouldering = fireSimulator(rooms, {
    ...parameters,
    fire_growth_kw_s2: parameters.smouldering_growth_kw_s2,
    co_yield: parameters.smouldering_co_yield,
  }).withoutFan('flat', parameters.smouldering_fire_kw, true);

  return {
    stair: tableOf(
      fast.growing('stair', parameters.stair_fire_kw),
      fast.withoutFan('stair', parameters.sprinklered_fire_kw, true),
    ),
    concealed: inFlat(parameters.concealed_fire_kw),
    challenging: inFlat(parameters.challenging_fire_kw),
    surfaces: inFlat(parameters.flat_fire_kw),
    smouldering: tableOf({ ...smouldering, shutWithFan: smouldering.shut, openWithFan: smouldering.open }, smouldering),
  };
}
