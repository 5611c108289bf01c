import type { Command } from 'commander';
import type { SmokeResult } from '../../core/methods/smoke/simulate.ts';
import { print, printJson, printNotice, table } from '../terminal/print.ts';

const EXAMPLES = `
Examples:
  firerisk smoke examples/smoke/flat-fire.yaml
  firerisk smoke examples/smoke/corridor-fan.yaml --json --out out/smoke`;

const CRITERIA = {
  interface_below_2m_s: 'Interface below 2 m',
  upper_above_200C_s: 'Upper layer above 200 °C',
  lower_above_60C_s: 'Lower layer above 60 °C',
  visibility_below_10m_s: 'Visibility below 10 m',
  fed_co_0p3_s: 'CO dose of 0.3',
  fed_thermal_0p3_s: 'Heat dose of 0.3',
} as const;

const AT_LANDINGS = ['visibility_below_10m_s', 'fed_co_0p3_s', 'fed_thermal_0p3_s'] as const;

function printTimes({ rooms, landings, detector_activation_s, simulated_s }: SmokeResult): void {
  const shown = (time: number | null): string => (time === null ? '-' : time.toFixed(0));
  const criteria = Object.entries(CRITERIA).map(([criterion, label]) => [
    label,
    ...Object.values(rooms).map((times) => shown(times[criterion as keyof typeof CRITERIA])),
  ]);
  const detectors = Object.entries(detector_activation_s).map(([id, time]) => [id, shown(time)]);
  print(`Seconds from ignition. A dash means not within ${simulated_s} s.`);
  print('', table(['Limit', ...Object.keys(rooms)], criteria));
  for (const [room, times] of Object.entries(landings)) {
    const rows = times.map((landing) => [
      `Storey ${landing.storey}, at ${landing.floor_m} m`,
      ...AT_LANDINGS.map((criterion) => shown(landing[criterion])),
    ]);
    print('', `Above, "${room}" is judged at its foot. On its landings:`);
    print('', table(['Landing', ...AT_LANDINGS.map((criterion) => CRITERIA[criterion])], rows));
  }
  if (detectors.length > 0) print('', table(['Detector', 'Activates'], detectors));
}

async function runSmoke(file: string, { json, out }: { json?: boolean; out?: string }): Promise<void> {
  const { readDocument, writeOutputs } = await import('../files/disk.ts');
  const { validate } = await import('../../core/common/validate.ts');
  const { smokeCase } = await import('../../core/methods/smoke/case-checks.ts');
  const { simulateSmoke } = await import('../../core/methods/smoke/simulate.ts');
  const result = simulateSmoke(validate(smokeCase, readDocument(file), file), { series: out !== undefined });
  const { detector_activation_s, rooms, landings, stair_visibility_below_10m_by_storey_s, warnings, series } = result;
  const times = { detector_activation_s, rooms, landings, stair_visibility_below_10m_by_storey_s };
  for (const warning of warnings) printNotice(`warning: ${warning}`);
  if (out !== undefined && series) {
    const { seriesFiles } = await import('../../core/report/methods/smoke.ts');
    const files = { 'times.json': `${JSON.stringify(times, null, 2)}\n`, ...seriesFiles(series) };
    writeOutputs(out, files);
    printNotice(`Wrote ${Object.keys(files).join(', ')} in ${out}`);
  }
  if (json) printJson(times);
  else printTimes(result);
}

export function addSmoke(program: Command): void {
  program
    .command('smoke')
    .description('run the two-zone smoke model: when detectors activate and when each room becomes untenable')
    .argument('<file>', 'the rooms, openings and fire, as YAML or JSON')
    .option('--out <folder>', 'write the times, series.csv and plots there')
    .option('--json', 'print the times as JSON')
    .addHelpText('after', EXAMPLES)
    .action(runSmoke);
}
