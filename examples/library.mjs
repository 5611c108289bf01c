import { readFileSync } from 'node:fs';
import { assessBuilding, assessPortfolio, ignition, inspection } from 'firerisk';

const block = assessBuilding({ storeys: 12, dwellings: 96, sprinklers: 'none', detection: true });
console.log(block.erl, block.verdict, block.best_measure);

const register = readFileSync(new URL('portfolio.csv', import.meta.url));
const { summary, files } = await assessPortfolio(register, { group_by: ['district'] });
console.log(summary.deaths_per_year, files.get('report.html').length);

console.log(ignition(8500), inspection({ findings: { p23: true, p32: true } }).possibility);
