import type { Settings } from '../../settings/settings.ts';

/**
 * What an inspection multiplies the ignition frequency by: 1 - e + e x possibility / typical. The link is assumed.
 * An unanswered question may hide a fault, so a result better than typical earns credit only for the share answered.
 */
export function ignitionFactor(possibility: number, answeredShare: number, settings: Settings): number {
  if (!settings.electrical.link_to_ignition) return 1;
  const { electrical_fire_share, typical_fire_possibility } = settings.parameters;
  const change = electrical_fire_share * (possibility / typical_fire_possibility - 1);
  return 1 + (change < 0 ? change * answeredShare : change);
}
