import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../core/common/errors.ts';
import { posteriorMarginals } from '../../../../core/methods/bayes/inference.ts';
import { readNetwork, readNetworkFile } from '../../../../core/methods/bayes/read.ts';
import { combinations, smallNetwork } from './networks.ts';

const variable = (name, states = ['y', 'n']) =>
  `variable ${name} { type discrete [ ${states.length} ] { ${states.join(', ')} }; }\n`;
const TWO_NODES = `${variable('a')}${variable('b')}probability (a) { table 0.5, 0.5; }\n`;
const bnet = (...nodes) => `bnet test {\n${nodes.join('\n')}\n};`;
const ROOT = 'node A { states = (y, n); parents = (); probs = (1, 0); };';
const lastNode = (text) => readNetwork(text, 'net').nodes.at(-1);

function toBif({ nodes }) {
  const blocks = nodes.map(({ name, states, parents, table }) => {
    const rows = combinations(parents.map((parent) => nodes.find((node) => node.name === parent))).map(
      (given, row) => `(${given}) ${table.slice(row * states.length, (row + 1) * states.length)};`,
    );
    return `probability (${name} | ${parents}) { ${rows.reverse().join('\n')} }\n`;
  });
  return [...nodes.map(({ name, states }) => variable(name, states)), ...blocks].join('');
}

function toNetica({ nodes }) {
  return bnet(
    ...nodes.map((n) => `node ${n.name} { states = (${n.states}); parents = (${n.parents}); probs = (${n.table}); };`),
  );
}

describe('both formats', () => {
  it('give back any network written in them', () => {
    fc.assert(
      fc.property(smallNetwork, (network) => {
        expect(readNetwork(toBif(network), 'net')).toEqual(network);
        expect(readNetwork(toNetica(network), 'net')).toEqual(network);
      }),
    );
  });

  it.each(['detection.bif', 'sprinkler-supply.dne'])('give a result or an input error for a damaged %s', (file) => {
    const text = readFileSync(new URL(`../../../../examples/bayes/${file}`, import.meta.url), 'utf8');
    const scrap = fc.constantFrom(...'(){}[];,|="/*#\n-0 x', '', '@imposs', '1e999', '/*', '__proto__', 'default');
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(12), scrap, (start, length, inserted) => {
        let marginals = new Map();
        try {
          const damaged = text.slice(0, start) + inserted + text.slice(start + length);
          marginals = posteriorMarginals(readNetwork(damaged, file)).marginals;
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toContain(file);
        }
        for (const states of marginals.values())
          expect([...states.values()].reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      }),
      { numRuns: 300 },
    );
  });
});

describe('BIF', () => {
  it('reads the quoted form without commas, whose tables run by the node’s state', () => {
    const text = `\uFEFF/* block */ network "Two rooms" { property url = http://example.org/a"b ; }\r
      variable "hall smoke" { type discrete[2] { "true" "false" }; property "position = (1; 2)"; } // note\r
      variable "alarm" { type discrete[3] { "off" "weak" "loud" }; }
      probability ("hall smoke") { table .25 7.5E-1; }
      probability ("alarm" "hall smoke") { table 0.1 0.7 0.3 0.2 0.6 0.1; }`;
    expect(lastNode(text)).toMatchObject({ parents: ['hall smoke'], table: [0.1, 0.3, 0.6, 0.7, 0.2, 0.1] });
  });

  it('reads default rows, and states with signs or spaces', () => {
    const text = `${variable('a', ['<5', '>=7.5', 'a/b', 'very high'])}${variable('b')}
      probability (a) { table 0.25, 0.25, 0.25, 0.25; }
      probability (b | a) { default 0.5, 0.5; (very high) 1, 0; (>=7.5) 0, 1; }`;
    expect(lastNode(text).table).toEqual([0.5, 0.5, 0, 1, 0.5, 0.5, 1, 0]);
  });

  it('rescales a rounded row', () => {
    const text = `${variable('a', ['x', 'y', 'z'])} probability (a) { table 0.333, 0.333, 0.333; }`;
    expect(posteriorMarginals(readNetwork(text, 'net')).marginals.get('a').get('x')).toBeCloseTo(1 / 3, 14);
  });

  it.each([
    ['probability (b | a) { (y) 0.5, 0.5; (n) 0.5, 0.49; }', 'line 4: node "b": the row for a = n sums to 0.99, not 1'],
    ['probability (b) { table -0.5, 1.5; }', 'holds -0.5, which is not a probability'],
    ['probability (b | a) { (y) 0.5, 0.5; }', 'the row for a = n is missing'],
    ['probability (b | a) { (y) 1, 0;\n(y) 0, 1; }', 'line 5: node "b": the row for a = y is given twice'],
    ['probability (b | a) { (maybe) 1, 0; }', '"a" has no state "maybe"'],
    ['probability (b) { table 0,5, 0,5; }', 'expected 2 probabilities, and found 4'],
    ['probability (b | c) { default 1, 0; }', 'variable "c" is not defined'],
    ['', 'line 2: variable "b" has no probability block'],
    ['probability (b) { table 1,', 'found the end of the file'],
    [
      `${variable('c')}probability (b | c) { default 1, 0; } probability (c | b) { default 1, 0; }`,
      'cycle: b -> c -> b',
    ],
  ])('refuses %s', (rest, message) => {
    expect(() => readNetwork(TWO_NODES + rest, 'net')).toThrow(message);
  });

  it('refuses a vast table before building it', () => {
    const parents = Array.from({ length: 40 }, (_, index) => `p${index}`);
    const text = `${TWO_NODES}${parents.map((name) => variable(name)).join('')}probability (b | ${parents}) { default 1, 0; }`;
    expect(() => readNetwork(text, 'net')).toThrow('limit of 5,000,000 probabilities');
  });

  it.each([
    ['', 'holds no network'],
    ['<?xml version="1.0"?>', 'neither BIF'],
  ])('refuses "%s"', (text, message) => {
    expect(() => readNetwork(text, 'net')).toThrow(message);
  });
});

describe('Netica', () => {
  it.each([
    ['states = (lo, hi); functable = (hi, #0);', ['lo', 'hi']],
    ['discrete = TRUE; levels = (5, 2.5); functable = (2.5, 5);', ['5', '2.5']],
    ['discrete = FALSE; levels = (-INFINITY, 3, 9); functable = (3, 2.9);', ['-INFINITY to 3', '3 to 9']],
    ['discrete = FALSE; levels = (0, 0, 9); functable = (9, 0);', ['0 to 0', '0 to 9']],
    ['statetitles = ("No fire", "A \\"big\\" \\\n\t\tone"); probs = ((0, 1), (1, 0));', ['No fire', 'A "big" one']],
    ['numstates = 2; functable = (#1, #0);', ['#0', '#1']],
  ])('reads %s', (fields, states) => {
    expect(lastNode(bnet(ROOT, `node B { parents = (A); ${fields} };`))).toMatchObject({ states, table: [0, 1, 1, 0] });
  });

  it('passes over drawings, notes and utilities, and follows classes', () => {
    const text = bnet(
      'visual V1 { nodefont = font {shape= "Arial"; size= 9;}; NodeSet N {Color = 0x00C0;}; };',
      'define node Switch { states = (on, off); };',
      'node TITLE1 { kind = CONSTANT; title = "a; b } // c"; };',
      'node B (Switch) { probs = (0.2, 0.8); };',
      'node Cost { kind = UTILITY; parents = (B); functable = (1, 2); };',
    );
    expect(readNetwork(text, 'net').nodes).toEqual([
      { name: 'B', states: ['on', 'off'], parents: [], table: [0.2, 0.8] },
    ]);
  });

  it('allows an impossible row only where it cannot occur', () => {
    const child = (rows) => bnet(ROOT, `node B { states = (y, n); parents = (A); probs = (${rows}); };`);
    const { marginals } = posteriorMarginals(readNetwork(child('0.3, 0.7, @imposs, @imposs'), 'net'));
    expect(marginals.get('B').get('y')).toBeCloseTo(0.3, 14);
    expect(() => readNetwork(child('@imposs, @imposs, 0.3, 0.7'), 'net')).toThrow(
      'A = y is marked impossible, but can',
    );
  });

  it('keeps stored findings apart from the network', () => {
    const text = bnet(
      'node A { states = (y, n); probs = (0.5, 0.5); evidence = n; };',
      'node B { discrete = FALSE; levels = (0, 10, 20); probs = (0.5, 0.5); value = 12.5; };',
      'node C { states = (y, n); probs = (0.5, 0.5); likelihood = (1, 0.2); };',
    );
    expect(Object.fromEntries(readNetworkFile(text, 'net').storedEvidence)).toStrictEqual({
      A: 'n',
      B: '10 to 20',
      C: undefined,
    });
  });

  it.each([
    ['kind = DECISION; states = (y, n);', 'line 3: node "B" is of kind DECISION'],
    ['states = (y, n); equation = "B () = y";', 'Equation to Table'],
    ['numstates = 1e9;', 'limit of 2000 states'],
    ['discrete = FALSE;', 'discretise it'],
    ['states = (y, n); parents = (A); probs = (1, 0, @undef, @undef);', 'the row for A = n is not filled in'],
    ['states = (y, n); parents = (A); functable = (y, maybe);', '"maybe", which is not one of its states'],
    ['states = (y, n); parents = (A); probs = (1, 0);', 'needs 4 entries, and has 2'],
    ['states = (y, n); parents = (A); delays = ((1)); functable = (y, n);', 'time-delay link'],
    ['states = (y, n); parents = (B); functable = (y, n);', 'cycle: B -> B'],
    ['states = (y, y); probs = (1, 0);', 'lists "y" twice'],
  ])('refuses %s', (fields, message) => {
    expect(() => readNetwork(bnet(ROOT, `node B { ${fields} };`), 'net')).toThrow(message);
  });
});
