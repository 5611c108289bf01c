import { existsSync } from 'node:fs';
import { print, printNotice, table } from '../../cli/terminal/print.ts';
import { validateBands } from './bands.ts';
import { validateBayes } from './bayes.ts';
import type { Comparison, Validation } from './comparison.ts';
import { validateFaultTrees } from './fault-trees.ts';
import { validateIncidents } from './incidents.ts';
import { validateLargeFires } from './large-fires.ts';
import { validateLifeRisk } from './life-risk.ts';
import { validateRegisters } from './registers.ts';
import { validateSmoke } from './smoke/compare.ts';

const VALIDATIONS: Record<string, Validation> = {
  smoke: validateSmoke,
  'life-risk': validateLifeRisk,
  'large-fires': validateLargeFires,
  bands: validateBands,
  registers: validateRegisters,
  incidents: validateIncidents,
  'fault-trees': validateFaultTrees,
  bayes: validateBayes,
};

function outcome({ met, aim }: Comparison): string {
  if (met === undefined) return '';
  if (met) return 'met';
  return aim ? 'MISSED (an aim)' : 'FAILED';
}

const [folder, ...chosen] = process.argv.slice(2);
if (folder === undefined || !existsSync(folder) || chosen.some((name) => !(name in VALIDATIONS))) {
  printNotice(`Usage: npm run validate -- REFERENCE_FOLDER [${Object.keys(VALIDATIONS).join(' ')}]`);
  process.exit(2);
}

for (const name of chosen.length > 0 ? chosen : Object.keys(VALIDATIONS)) {
  const comparisons = await VALIDATIONS[name](folder);
  const rows = comparisons.map((each) => [each.name, each.measured, each.target, outcome(each)]);
  print('', table([name.toUpperCase(), 'Measured', 'Target', ''], rows));
  if (comparisons.some(({ met, aim }) => met === false && !aim)) process.exitCode = 1;
}
