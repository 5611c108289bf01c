// The Bayesian Interchange Format, version 0.15 (Cozman 1998), as bnlearn, pgmpy and JavaBayes write it.

import { listNames } from '../../common/wording.ts';
import { countRows, describeRow } from './network.ts';
import { type ParsedNode, parseDecimal, type Scanner, type Token } from './scanner.ts';

export const BIF_MARKS = '{}()[],;|';

interface Variable {
  name: string;
  states: string[];
  offset: number;
}

interface Entry {
  /** A whole table, the row for any parent states not listed, or the parent states of one row. */
  given: 'table' | 'default' | string[];
  values: number[];
  offset: number;
}

interface ProbabilityBlock {
  /** The node, then its parents. */
  family: Token[];
  entries: Entry[];
}

function keywordOf(token: Token): string {
  return token.kind === 'word' ? token.text.toLowerCase() : '';
}

/** States up to a closing mark. Commas are optional; where they are used, a state's name may hold spaces. */
function readStates(scanner: Scanner, close: string, expected?: number): string[] {
  const groups: string[][] = [[]];
  while (!scanner.accept(close)) {
    if (scanner.accept(',')) groups.push([]);
    else groups[groups.length - 1].push(scanner.name(`a state or "${close}"`).text);
  }
  const words = groups.flat();
  if (words.length === expected) return words;
  return groups.length === 1 ? words : groups.filter((group) => group.length > 0).map((group) => group.join(' '));
}

function readNumbers(scanner: Scanner): number[] {
  const values: number[] = [];
  while (!scanner.accept(';')) {
    const token = scanner.next();
    const value = parseDecimal(token.text);
    if (value === undefined) throw scanner.unexpected(token, 'a probability or ";"');
    values.push(value);
    scanner.accept(',');
  }
  return values;
}

/** Reads a block in braces, passing over its properties and handing each other statement's first token on. */
function readBlock(scanner: Scanner, readStatement: (first: Token) => void): void {
  scanner.expect('{');
  while (!scanner.accept('}')) {
    if (scanner.accept(';')) continue;
    const first = scanner.next();
    if (keywordOf(first) === 'property') scanner.skipStatement();
    else readStatement(first);
  }
}

function readVariable(scanner: Scanner): Variable {
  const { text: name, offset } = scanner.name("a variable's name");
  let states: string[] = [];
  readBlock(scanner, (first) => {
    if (keywordOf(first) !== 'type') throw scanner.unexpected(first, '"type", "property" or "}"');
    const type = scanner.next();
    if (keywordOf(type) !== 'discrete') throw scanner.unexpected(type, '"discrete", the only type supported');
    scanner.expect('[');
    const count = scanner.name('the number of states').text;
    scanner.expect(']');
    scanner.expect('{');
    states = readStates(scanner, '}', Number(count));
    if (states.length !== Number(count)) {
      throw scanner.fault(first.offset, `variable "${name}" declares ${count} states, and lists ${states.length}`);
    }
  });
  scanner.checkStates(name, states.length, offset);
  return { name, states, offset };
}

function readProbability(scanner: Scanner): ProbabilityBlock {
  scanner.expect('(');
  const family = [scanner.name("a variable's name")];
  scanner.accept('|');
  while (!scanner.accept(')')) if (!scanner.accept(',')) family.push(scanner.name(`a parent's name or ")"`));
  const entries: Entry[] = [];
  readBlock(scanner, (first) => {
    const keyword = keywordOf(first);
    const isRow = first.kind === 'mark' && first.text === '(';
    if (!isRow && keyword !== 'table' && keyword !== 'default') {
      throw scanner.unexpected(first, 'a row in brackets, "table", "default" or "}"');
    }
    const given = isRow ? readStates(scanner, ')', family.length - 1) : (keyword as 'table' | 'default');
    entries.push({ given, values: readNumbers(scanner), offset: first.offset });
  });
  return { family, entries };
}

function rowNumber(scanner: Scanner, parents: Variable[], listed: string[], offset: number): number {
  const given = parents.length === 1 ? [listed.join(' ')] : listed;
  if (given.length !== parents.length) {
    throw scanner.fault(offset, `this row names ${given.length} states for ${parents.length} parents`);
  }
  return parents.reduce((row, { name, states }, place) => {
    const state = states.indexOf(given[place]);
    if (state < 0) throw scanner.fault(offset, `"${name}" has no state "${given[place]}". It has ${listNames(states)}`);
    return row * states.length + state;
  }, 0);
}

function buildTable(scanner: Scanner, node: Variable, parents: Variable[], block: ProbabilityBlock): number[] {
  const width = node.states.length;
  const rowCount = countRows(parents);
  scanner.reserve(rowCount * width, block.family[0].offset);
  const rows = new Map<number | 'default', number[]>();
  for (const { given, values, offset } of block.entries) {
    const fault = (cause: string): Error => scanner.fault(offset, `node "${node.name}": ${cause}`);
    const setRow = (row: number | 'default', probabilities: number[]): void => {
      const which = (): string => (row === 'default' ? 'the default row' : describeRow(parents, row));
      if (rows.has(row)) throw fault(`${which()} is given twice`);
      rows.set(row, probabilities);
    };
    const expected = given === 'table' ? rowCount * width : width;
    if (values.length !== expected) throw fault(`expected ${expected} probabilities, and found ${values.length}`);
    if (given === 'default') setRow(given, values);
    else if (given !== 'table') setRow(rowNumber(scanner, parents, given, offset), values);
    else {
      // In a `table` the node's own state changes slowest.
      const rowOf = (row: number): number[] => node.states.map((_, state) => values[state * rowCount + row]);
      for (let row = 0; row < rowCount; row++) setRow(row, rowOf(row));
    }
  }
  const table: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    const values = rows.get(row) ?? rows.get('default');
    if (values === undefined) {
      throw scanner.fault(block.family[0].offset, `node "${node.name}": ${describeRow(parents, row)} is missing`);
    }
    for (const value of values) table.push(value);
  }
  return table;
}

function buildNodes(scanner: Scanner, variables: Map<string, Variable>, blocks: ProbabilityBlock[]): ParsedNode[] {
  const nodes = new Map<string, ParsedNode>();
  for (const block of blocks) {
    const [node, ...parents] = block.family.map(({ text, offset }) => {
      const variable = variables.get(text);
      if (variable === undefined) throw scanner.fault(offset, `variable "${text}" is not defined`);
      return variable;
    });
    const { offset } = block.family[0];
    if (nodes.has(node.name)) throw scanner.fault(offset, `node "${node.name}" has two probability blocks`);
    const table = buildTable(scanner, node, parents, block);
    nodes.set(node.name, { ...node, parents: parents.map(({ name }) => name), table, offset });
  }
  return [...variables.values()].map(({ name, offset }) => {
    const node = nodes.get(name);
    if (node === undefined) throw scanner.fault(offset, `variable "${name}" has no probability block`);
    return node;
  });
}

export function parseBif(scanner: Scanner): ParsedNode[] {
  const variables = new Map<string, Variable>();
  const blocks: ProbabilityBlock[] = [];
  while (scanner.peek().kind !== 'end') {
    if (scanner.accept(';')) continue;
    const first = scanner.next();
    const keyword = keywordOf(first);
    if (keyword === 'probability') blocks.push(readProbability(scanner));
    else if (keyword === 'variable') {
      const variable = readVariable(scanner);
      const fault = (cause: string): Error => scanner.fault(variable.offset, `variable "${variable.name}" ${cause}`);
      if (variables.has(variable.name)) throw fault('is defined twice');
      if (variable.states.length === 0) throw fault('has no states');
      variables.set(variable.name, variable);
    } else if (keyword === 'network') {
      while (['word', 'string'].includes(scanner.peek().kind)) scanner.next();
      readBlock(scanner, (token) => {
        throw scanner.unexpected(token, '"property" or "}"');
      });
    } else throw scanner.unexpected(first, '"network", "variable" or "probability"');
  }
  return buildNodes(scanner, variables, blocks);
}
