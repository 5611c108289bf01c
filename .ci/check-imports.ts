// Imports point one way (infra -> cli -> functions -> events -> core), and core stays pure.
import { globSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const LAYERS = ['core', 'events', 'functions', 'cli', 'infra'];
const SPECIFIER = /(?:\bfrom|\bimport)\s*\(?\s*'([^']+)'/g;
const PURE_BUILT_INS = new Set(['node:buffer', 'node:crypto', 'node:stream', 'node:stream/promises', 'node:zlib']);
const IMPURE_CALL =
  /\b(Math\.random|Date\.now|performance\.now|randomUUID|randomBytes|fetch)\(|new Date\(\)|\bprocess\.[a-z]/;

function importFault(file: string, layer: string, specifier: string): string | undefined {
  if (specifier.startsWith('.')) {
    const target = join(dirname(file), specifier).split(sep)[0];
    const allowed = [...LAYERS.slice(0, LAYERS.indexOf(layer) + 1), 'package.json', 'cdk.json'];
    return allowed.includes(target) ? undefined : `${layer} may not import from ${target}`;
  }
  const impure = specifier.startsWith('node:') ? !PURE_BUILT_INS.has(specifier) : /aws|middy/.test(specifier);
  return layer === 'core' && impure ? `core may not import ${specifier}` : undefined;
}

function faultsOf(file: string, layer: string): string[] {
  const source = readFileSync(file, 'utf8');
  const faults = [...source.matchAll(SPECIFIER)].map(([, specifier]) => importFault(file, layer, specifier));
  const call = layer === 'core' ? IMPURE_CALL.exec(source) : null;
  if (call) faults.push(`core may not use ${call[0]}`);
  return faults.filter((fault) => fault !== undefined).map((fault) => `${file}: ${fault}`);
}

const faults = LAYERS.flatMap((layer) => globSync(`${layer}/**/*.ts`).flatMap((file) => faultsOf(file, layer)));
console.log(faults.length === 0 ? 'Imports point one way, and core is pure.' : faults.join('\n'));
process.exitCode = faults.length === 0 ? 0 : 1;
