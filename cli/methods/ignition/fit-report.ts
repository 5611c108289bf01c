import { stringify } from 'yaml';
import { formatNumber } from '../../../core/common/numbers.ts';
import { fireCountsIn } from '../../../core/models/ignition/count-table.ts';
import { type FittedParameter, fitIgnition, type IgnitionFit } from '../../../core/models/ignition/fit.ts';
import type { IgnitionSettings } from '../../../core/settings/ignition.ts';
import { readDocumentWithModels } from '../../files/disk.ts';
import { readTableFile } from '../../files/table-file.ts';
import { table } from '../../terminal/print.ts';
import { type IgnitionReport, labelled } from './reports.ts';

/** The user's other settings are kept, with their model files inside, so that the new file works from any folder. */
function settingsText({ parameter, fires, ignition }: IgnitionFit, settingsPath: string | undefined): string {
  const earlier = settingsPath === undefined ? {} : (readDocumentWithModels(settingsPath) as object);
  const comment = `# The ignition ${parameter} is fitted to ${fires} counted fires, by firerisk ignition --fit.`;
  return `${comment}\n${stringify({ format_version: 1, ...earlier, ignition })}`;
}

function describeFit(fit: IgnitionFit, startLabel: string): string[] {
  const [low, high] = fit.bounds.map((bound) => formatNumber(bound));
  const bands = fit.bands.map(({ mean_floor_area_m2, building_years, fires, fires_expected }) =>
    [mean_floor_area_m2, building_years, fires, fires_expected].map((value) => formatNumber(value)),
  );
  return [
    `Fitted ${fit.parameter}: ${formatNumber(fit.estimate)} (90% interval ${low} to ${high})`,
    `Fires counted: ${formatNumber(fit.fires)}. Expected before the fit (${startLabel}): ${formatNumber(fit.fires_expected_before)}.`,
    '',
    table(['Mean area (m2)', 'Building-years', 'Fires counted', 'Fires fitted'], bands),
    ...fit.cautions.map((caution) => `Caution: ${caution}`),
  ];
}

export async function reportFit(
  file: string,
  start: IgnitionSettings,
  parameter: FittedParameter | undefined,
  settingsPath: string | undefined,
): Promise<IgnitionReport> {
  const fit = fitIgnition(fireCountsIn(await readTableFile(file), file), start, parameter);
  const before = labelled(start);
  const points = fit.bands.map(({ mean_floor_area_m2, fires, building_years }) => ({
    floor_area_m2: mean_floor_area_m2,
    fires_per_year: fires / building_years,
  }));
  return {
    result: fit,
    lines: describeFit(fit, before.label),
    figure: {
      title: 'Ignition frequency, fitted to counted fires',
      curves: [{ label: `fitted ${fit.parameter}`, ignition: fit.ignition }, before],
      marked: { label: 'counted, by size (where there were fires)', points },
    },
    files: { 'settings.yaml': settingsText(fit, settingsPath) },
  };
}
