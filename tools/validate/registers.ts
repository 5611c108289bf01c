import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { assessPortfolio } from '../../cli/portfolio/assess-portfolio.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import { aimWithin, type Comparison } from './comparison.ts';
import { NEW_YORK, REAL_REGISTERS, type RealRegister, registerPath, TORONTO } from './real-registers.ts';

/** Toronto sees about 260 to 390 fires a year in these buildings, and by estimate 4 to 5 deaths. */
const TORONTO_RANGES = { fires_per_year: [250, 480], deaths_per_year: [1.5, 9] };

function counts({ name, rows, homes, dwellings }: RealRegister, summary: Summary): Comparison[] {
  const equal = (what: string, measured: number, target: number): Comparison => ({
    name: `${name}: ${what}`,
    measured: formatNumber(measured),
    target: formatNumber(target),
    met: measured === target,
  });
  return [
    equal('rows accounted for', summary.assessed + summary.rejected + summary.filtered, rows),
    ...(homes === undefined ? [] : [equal('homes assessed', summary.assessed, homes)]),
    ...(dwellings === undefined ? [] : [equal('dwellings', summary.dwellings, dwellings)]),
  ];
}

function rates(register: RealRegister, summary: Summary): Comparison[] {
  return (['fires_per_year', 'deaths_per_year'] as const).map((amount) => {
    const [value, low, high] = [summary[amount], summary[`${amount}_p05`], summary[`${amount}_p95`]];
    const [least, most] = TORONTO_RANGES[amount];
    return {
      name: `${register.name}: ${amount.replace('_per_', ' a ')} (5 to 95%)`,
      measured: `${formatNumber(value)} (${formatNumber(low)} to ${formatNumber(high)})`,
      ...(register === TORONTO
        ? { target: `${least} to ${most}`, met: value >= least && value <= most }
        : { target: '' }),
    };
  });
}

function advice({ name }: RealRegister, { first_steps }: Summary): Comparison[] {
  return first_steps.map(({ action, first_step, buildings }) => ({
    name: `${name}: ${action}, ${first_step}`,
    measured: formatNumber(buildings),
    target: '',
  }));
}

export async function validateRegisters(referenceFolder: string): Promise<Comparison[]> {
  const out = mkdtempSync(join(tmpdir(), 'firerisk-'));
  const comparisons: Comparison[] = [];
  try {
    for (const register of REAL_REGISTERS) {
      const flags = { ...register.flags, out, threads: availableParallelism() };
      const { summary } = await assessPortfolio(registerPath(referenceFolder, register), flags);
      comparisons.push(...counts(register, summary), ...rates(register, summary));
      if (register === TORONTO) comparisons.push(...advice(register, summary));
      if (register === NEW_YORK)
        comparisons.push(
          aimWithin('New York: years between fires that kill ten or more', 1 / summary.ten_or_more_per_year, 5, 300),
        );
    }
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
  return comparisons;
}
