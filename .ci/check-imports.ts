// Imports point one way, no files import each other in a ring, and core stays pure.
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** From the bottom up. Folders on one line stand side by side, and do not import each other. */
const LAYERS = [
  ['core/common'],
  ['core/tables'],
  ['core/methods'],
  ['core/parameters'],
  ['core/settings'],
  ['core/models'],
  ['core/building'],
  ['core/register'],
  ['core/study', 'core/portfolio'],
  ['core/report'],
  ['core/pipeline'],
  ['core/library'],
  ['core/index.ts'],
  ['events'],
  ['functions'],
  ['cli', 'web'],
  ['infra'],
  ['tools'],
  ['bench'],
];
const PROJECT_FILES = ['package.json', 'cdk.json'];
const SPECIFIER = /(?:\bfrom|\bimport)\s*\(?\s*'([^']+)'/g;
const PURE_BUILT_INS = new Set(['node:buffer', 'node:crypto', 'node:stream', 'node:stream/promises', 'node:zlib']);
const IMPURE_CALL =
  /\b(Math\.random|Date\.now|performance\.now|randomUUID|randomBytes|fetch)\(|new Date\(\)|\bprocess\.[a-z]/;

function placeOf(file: string): { folder: string; level: number } | undefined {
  for (const [level, folders] of LAYERS.entries()) {
    const folder = folders.find((name) => file === name || file.startsWith(`${name}/`));
    if (folder) return { folder, level };
  }
  return undefined;
}

function orderFault(file: string, target: string): string | undefined {
  const [from, to] = [placeOf(file), placeOf(target)];
  if (!from) return 'is in no layer';
  if (PROJECT_FILES.includes(target) || (to && (to.folder === from.folder || to.level < from.level))) return undefined;
  return `${from.folder} may not import from ${to?.folder ?? target}`;
}

function purityFaults(source: string, packages: string[]): string[] {
  const impure = packages.filter((name) =>
    name.startsWith('node:') ? !PURE_BUILT_INS.has(name) : /aws|middy/.test(name),
  );
  const call = IMPURE_CALL.exec(source);
  return [...impure.map((name) => `core may not import ${name}`), ...(call ? [`core may not use ${call[0]}`] : [])];
}

/** One ring for each import that leads back into the chain being followed. Imports of types count. */
function rings(imports: Map<string, string[]>): string[] {
  const found: string[] = [];
  const finished = new Set<string>();
  const follow = (file: string, chain: string[]): void => {
    if (chain.includes(file)) found.push(`import cycle: ${[...chain.slice(chain.indexOf(file)), file].join(' -> ')}`);
    else if (!finished.has(file)) {
      for (const target of imports.get(file) ?? []) follow(target, [...chain, file]);
      finished.add(file);
    }
  };
  for (const file of imports.keys()) follow(file, []);
  return found;
}

const tops = new Set(LAYERS.flat().map((folder) => folder.split('/')[0]));
const imports = new Map<string, string[]>();
const faults: string[] = [];
for (const file of globSync([...tops].map((top) => `${top}/**/*.{ts,tsx}`)).sort()) {
  const source = readFileSync(file, 'utf8');
  const specifiers = [...source.matchAll(SPECIFIER)].map(([, specifier]) => specifier);
  const targets = [
    ...new Set(specifiers.filter((name) => name.startsWith('.')).map((name) => join(dirname(file), name))),
  ];
  const packages = specifiers.filter((name) => !name.startsWith('.'));
  imports.set(file, targets);
  const own = [
    ...targets.flatMap((target) => orderFault(file, target) ?? []),
    ...(file.startsWith('core/') ? purityFaults(source, packages) : []),
  ];
  faults.push(...own.map((fault) => `${file}: ${fault}`));
}
faults.push(...rings(imports));
console.log(faults.length === 0 ? 'Imports point one way, and core is pure.' : faults.join('\n'));
process.exitCode = faults.length === 0 ? 0 : 1;
