import { actionReader } from '../models/lopa/action-matrix.ts';
import type { Settings } from '../settings/settings.ts';
import type { BuildingInput } from './fields.ts';

export interface LopaColumns {
  lopa_frequency_per_year?: number;
  lopa_action?: string;
}

/** An absent layer always fails. An unknown one counts by the share of buildings that have it. */
function layerFailure(fitted: boolean | undefined, failure: number, share: number): number {
  if (fitted === undefined) return 1 - share * (1 - failure);
  return fitted ? failure : 1;
}

/**
 * Layer of protection analysis of a register row, where it says anything about its layers (Al-Rashdi, Muhamad and
 * Rusni, equation 8). The frequency is the whole row's, and the action is that for one of its buildings.
 */
export function createLayerModel({
  parameters,
  electrical,
}: Settings): (building: BuildingInput, dwellings: number) => LopaColumns | undefined {
  const actionAt = actionReader(electrical.action_matrix, electrical.severity);
  const dwellingYears = parameters.lopa_observed_dwellings * parameters.lopa_observed_years;
  const exposedFireChance = parameters.lopa_ignition_probability * parameters.lopa_exposure_probability;

  return ({ breaker, surge_protection, smoke_detector, afdd, detection, buildings = 1 }, dwellings) => {
    if ((breaker ?? surge_protection ?? smoke_detector ?? afdd) === undefined) return undefined;
    const events =
      parameters.lopa_overload_events +
      parameters.lopa_overheating_events +
      parameters.lopa_arc_events * layerFailure(afdd, parameters.lopa_afdd_failure, parameters.lopa_afdd_share);
    const commonLayersFail =
      layerFailure(breaker, parameters.lopa_breaker_failure, parameters.lopa_breaker_share) *
      layerFailure(surge_protection, parameters.lopa_surge_protection_failure, parameters.lopa_surge_protection_share) *
      layerFailure(smoke_detector ?? detection, parameters.lopa_smoke_detector_failure, parameters.detection_share);
    const frequency = ((dwellings * events) / dwellingYears) * commonLayersFail * exposedFireChance;
    return { lopa_frequency_per_year: frequency, lopa_action: actionAt(frequency / buildings) };
  };
}
