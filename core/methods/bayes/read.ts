import { InputError } from '../../common/errors.ts';
import { BIF_MARKS, parseBif } from './bif.ts';
import { jointDistribution } from './inference.ts';
import { parseNetica } from './netica.ts';
import { NETICA_MARKS } from './netica-syntax.ts';
import { type BayesianNetwork, describeRow, indexNetwork } from './network.ts';
import { type ParsedNode, Scanner } from './scanner.ts';

export interface NetworkFile {
  network: BayesianNetwork;
  /** Findings that were entered when a Netica file was saved. Undefined for one that is not a single state. */
  storedEvidence: Map<string, string | undefined>;
}

/** The content decides the format, whatever the file is called. */
function parse(text: string, fileName: string): { scanner: Scanner; nodes: ParsedNode[] } {
  const netica = new Scanner(text, fileName, NETICA_MARKS);
  const first = netica.peek();
  if (['bnet', 'define'].includes(first.text)) return { scanner: netica, nodes: parseNetica(netica) };
  if (['network', 'variable', 'probability'].includes(first.text.toLowerCase())) {
    const scanner = new Scanner(text, fileName, BIF_MARKS);
    return { scanner, nodes: parseBif(scanner) };
  }
  if (first.kind === 'end') throw new InputError(`${fileName}: the file holds no network`);
  throw netica.fault(
    first.offset,
    'this is neither BIF, which starts with "network", nor Netica text, which starts with "bnet". ' +
      'Save XML, Hugin and .neta files as .bif or .dne',
  );
}

/** A row marked impossible holds made-up numbers, which is harmless only if its parent states never occur. */
function checkImpossibleRows(network: BayesianNetwork, nodes: ParsedNode[], scanner: Scanner): void {
  const byName = new Map(nodes.map((node) => [node.name, node]));
  for (const { name, parents, offset, impossibleRows } of nodes) {
    if (!impossibleRows?.length) continue;
    const chances = jointDistribution(network, parents);
    const reached = impossibleRows.find((row) => chances[row] > 0);
    if (reached === undefined) continue;
    const parentNodes = parents.map((parent) => byName.get(parent) as ParsedNode);
    throw scanner.fault(
      offset,
      `node "${name}": ${describeRow(parentNodes, reached)} is marked impossible, but can occur`,
    );
  }
}

/** Reads and checks a BIF or Netica .dne file, keeping the findings that were saved with it. */
export function readNetworkFile(text: string, fileName: string): NetworkFile {
  const { scanner, nodes } = parse(text, fileName);
  const network = { nodes: nodes.map(({ name, states, parents, table }) => ({ name, states, parents, table })) };
  indexNetwork(network, (node) => (node === undefined ? fileName : scanner.placeOf(nodes[node].offset)));
  checkImpossibleRows(network, nodes, scanner);
  const findings = nodes.flatMap(({ name, finding }) =>
    finding === undefined ? [] : [[name, finding.state] as const],
  );
  return { network, storedEvidence: new Map(findings) };
}

/** Reads and checks a BIF or Netica .dne file. */
export function readNetwork(text: string, fileName: string): BayesianNetwork {
  return readNetworkFile(text, fileName).network;
}
