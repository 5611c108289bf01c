import { type NeticaObject, readNeticaObjects } from './netica-syntax.ts';
import { countRows, describeRow } from './network.ts';
import { type ParsedNode, parseDecimal, type Scanner, type Token } from './scanner.ts';

const IMPOSSIBLE = '@imposs';
const UNDEFINED = ['@undef', '*', ''];
/** Notes, constants and utilities have no bearing on beliefs. */
const IGNORED_KINDS = ['CONSTANT', 'ASSUME', 'UTILITY'];

interface NeticaNode {
  name: string;
  offset: number;
  fields: Map<string, Token[]>;
  states: string[];
  /** A discrete node's value in each state, or the edges of a continuous node's intervals. */
  levels: number[];
  continuous: boolean;
}

function textsOf(fields: Map<string, Token[]>, name: string): string[] {
  return (fields.get(name) ?? []).map(({ text }) => text);
}

function parseLevel(text: string): number | undefined {
  return /^[+-]?INFINITY$/i.test(text) ? (text.startsWith('-') ? -Infinity : Infinity) : parseDecimal(text);
}

/** States take their names, or failing that their titles, their levels or their numbers. */
function describeNode(scanner: Scanner, { name, offset, fields }: NeticaObject): NeticaNode {
  const levelTexts = textsOf(fields, 'levels');
  const continuous = textsOf(fields, 'discrete')[0] === 'FALSE';
  const byLevel = continuous ? levelTexts.slice(1).map((edge, index) => `${levelTexts[index]} to ${edge}`) : levelTexts;
  const namings = [textsOf(fields, 'states'), textsOf(fields, 'statetitles'), byLevel];
  const count = namings.find((names) => names.length > 0)?.length ?? Number(textsOf(fields, 'numstates')[0]);
  if (!(Number.isInteger(count) && count > 0)) {
    throw scanner.fault(offset, `node "${name}" has no states${continuous ? ': discretise it in Netica' : ''}`);
  }
  if (byLevel.length > 0 && byLevel.length !== count) {
    throw scanner.fault(offset, `node "${name}" has ${count} states, and levels for ${byLevel.length}`);
  }
  scanner.checkStates(name, count, offset);
  const states =
    namings.find((names) => names.length === count && !names.includes('')) ??
    Array.from({ length: count }, (_, state) => namings[0][state] || `#${state}`);
  return { name, offset, fields, states, continuous, levels: levelTexts.map((text) => parseLevel(text) ?? Number.NaN) };
}

/** The state that a name, a `#number` or a real value stands for, or -1. */
function stateOf({ states, levels, continuous }: NeticaNode, text: string): number {
  if (/^#\d+$/.test(text)) return Number(text.slice(1)) < states.length ? Number(text.slice(1)) : -1;
  const value = parseLevel(text);
  if (value === undefined) return states.indexOf(text);
  if (levels.length === 0) return Number.isInteger(value) && value >= 0 && value < states.length ? value : -1;
  if (!continuous) return levels.indexOf(value);
  const lowOf = (state: number): number => Math.min(levels[state], levels[state + 1]);
  const highOf = (state: number): number => Math.max(levels[state], levels[state + 1]);
  // An interval holds its lower edge. One of no width holds its one value, and the highest holds its upper edge too.
  const tests = [
    (state: number): boolean => lowOf(state) === value && highOf(state) === value,
    (state: number): boolean => lowOf(state) <= value && value < highOf(state),
    (state: number): boolean => highOf(state) === value,
  ];
  return tests.map((holds) => states.findIndex((_, state) => holds(state))).find((state) => state >= 0) ?? -1;
}

function readTable(
  scanner: Scanner,
  node: NeticaNode,
  parents: NeticaNode[],
): Pick<ParsedNode, 'table' | 'impossibleRows'> {
  const fault = (offset: number, cause: string): Error => scanner.fault(offset, `node "${node.name}": ${cause}`);
  const isFunction = !node.fields.has('probs');
  const constant = parents.length === 0 && textsOf(node.fields, 'chance')[0] === 'DETERMIN';
  const items =
    node.fields.get('probs') ?? node.fields.get('functable') ?? (constant ? node.fields.get('value') : undefined);
  if (items === undefined) {
    const advice = node.fields.has('equation') ? '. Turn its equation into one with Equation to Table in Netica' : '';
    throw fault(node.offset, `it has no table${advice}`);
  }
  const rowCount = countRows(parents);
  const width = isFunction ? 1 : node.states.length;
  scanner.reserve(rowCount * node.states.length, node.offset);
  if (items.length !== rowCount * width) {
    throw fault(node.offset, `its table needs ${rowCount * width} entries, and has ${items.length}`);
  }

  const table: number[] = [];
  const impossibleRows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    const own = items.slice(row * width, (row + 1) * width);
    const refuse = ({ offset, text }: Token, wanted: string): never => {
      const cause = UNDEFINED.includes(text) ? 'is not filled in' : `holds "${text}", which is not ${wanted}`;
      throw fault(offset, `${describeRow(parents, row)} ${cause}`);
    };
    if (own.every(({ text }) => text === IMPOSSIBLE)) {
      // Any row will do for parent states that never occur.
      impossibleRows.push(row);
      for (const _ of node.states) table.push(1 / node.states.length);
    } else if (isFunction) {
      const chosen = stateOf(node, own[0].text);
      if (chosen < 0) refuse(own[0], 'one of its states');
      for (const state of node.states.keys()) table.push(Number(state === chosen));
    } else {
      for (const item of own) {
        table.push(item.text === IMPOSSIBLE ? 0 : (parseDecimal(item.text) ?? refuse(item, 'a probability')));
      }
    }
  }
  return { table, impossibleRows };
}

function storedFinding(node: NeticaNode): ParsedNode['finding'] {
  const [saved] = [...textsOf(node.fields, 'evidence'), ...textsOf(node.fields, 'value')];
  if (saved !== undefined && !UNDEFINED.includes(saved)) return { state: node.states[stateOf(node, saved)] };
  return node.fields.has('likelihood') ? { state: undefined } : undefined;
}

/** The nodes that bear on beliefs, each with the fields that it inherits. */
function natureNodes(scanner: Scanner, objects: NeticaObject[]): NeticaObject[] {
  const classes = new Map<string, Map<string, Token[]>>();
  const nodes: NeticaObject[] = [];
  for (const object of objects.filter(({ type }) => type === 'node')) {
    const fault = (cause: string): Error => scanner.fault(object.offset, `node "${object.name}" ${cause}`);
    const inherited = object.classes.flatMap((name) => {
      const fields = classes.get(name);
      if (fields === undefined) throw fault(`inherits from "${name}", which is not defined`);
      return [...fields];
    });
    const fields = new Map([...inherited, ...object.fields]);
    const [kind = 'NATURE'] = textsOf(fields, 'kind');
    if (object.isClass) classes.set(object.name, fields);
    else if (IGNORED_KINDS.includes(kind)) continue;
    else if (kind !== 'NATURE') throw fault(`is of kind ${kind}, and only nature nodes are supported`);
    else if (textsOf(fields, 'delays').some((delay) => Number(delay) !== 0)) {
      throw fault('has a time-delay link: expand the network over time in Netica first');
    } else nodes.push({ ...object, fields });
  }
  return nodes;
}

export function parseNetica(scanner: Scanner): ParsedNode[] {
  const objects = readNeticaObjects(scanner);
  const networks = objects.filter(({ type, isClass }) => type === 'bnet' && !isClass);
  if (networks.length !== 1) {
    throw scanner.fault(networks[1]?.offset ?? 0, `expected one "bnet" block, and found ${networks.length}`);
  }
  const nodes = natureNodes(scanner, [...objects, ...networks[0].members]).map((node) => describeNode(scanner, node));
  const byName = new Map(nodes.map((node) => [node.name, node]));
  return nodes.map((node) => {
    const { name, states, offset, fields } = node;
    const parents = textsOf(fields, 'parents');
    const parentNodes = parents.map((parent) => {
      const found = byName.get(parent);
      if (found) return found;
      const isStub = networks[0].members.some((member) => member.type === 'param' && member.name === parent);
      const cause = isStub ? 'is a disconnected link: reconnect it in Netica' : 'is not a nature node of this file';
      throw scanner.fault(offset, `node "${name}" has the parent "${parent}", which ${cause}`);
    });
    return { name, states, parents, offset, finding: storedFinding(node), ...readTable(scanner, node, parentNodes) };
  });
}
