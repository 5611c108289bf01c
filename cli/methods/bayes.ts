import type { Command } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import { formatNumber, significant } from '../../core/common/numbers.ts';
import type { Posterior } from '../../core/methods/bayes/inference.ts';
import type { Evidence } from '../../core/methods/bayes/network.ts';
import type { NetworkFile } from '../../core/methods/bayes/read.ts';
import { collectPairs } from '../terminal/arguments.ts';
import { print, printJson, printNotice, table } from '../terminal/print.ts';

const JSON_DIGITS = 12;
/** Less information than this is rounding error. */
const LEAST_BITS = 1e-14;

interface BayesOptions {
  evidence?: [string, string][];
  storedEvidence?: boolean;
  target?: string;
  json?: boolean;
}

interface Answer extends Posterior {
  evidence: Evidence;
  information?: { target: string; bits: Map<string, number> };
}

function gatherEvidence(options: BayesOptions, stored: NetworkFile['storedEvidence']): Evidence {
  const given = new Map<string, string>();
  for (const [node, state] of options.evidence ?? []) {
    if ((given.get(node) ?? state) !== state) {
      throw new InputError(`The evidence is impossible: ${node} cannot be both ${given.get(node)} and ${state}`);
    }
    given.set(node, state);
  }
  const further = [...stored].filter(([node]) => !given.has(node));
  if (options.storedEvidence) {
    for (const [node, state] of further) {
      if (state === undefined) throw new InputError(`The finding stored for ${node} is not one state: use --evidence`);
      given.set(node, state);
    }
  } else if (further.length > 0) {
    const nodes = further.map(([node]) => node).join(', ');
    printNotice(`The file holds findings for ${nodes}. Add --stored-evidence to apply them.`);
  }
  return given;
}

function rounded(values: Map<string, number>): Record<string, number> {
  return Object.fromEntries([...values].map(([name, value]) => [name, significant(value, JSON_DIGITS)]));
}

function asJson({ marginals, evidence, logEvidenceProbability, information }: Answer): object {
  return {
    marginals: Object.fromEntries([...marginals].map(([node, states]) => [node, rounded(states)])),
    evidence: Object.fromEntries(evidence),
    // Possible evidence that is too unlikely for a number to hold is null, not 0.
    evidence_probability: significant(Math.exp(logEvidenceProbability), JSON_DIGITS) || null,
    log10_evidence_probability: significant(logEvidenceProbability / Math.LN10, JSON_DIGITS),
    ...(information && { target: information.target, mutual_information_bits: rounded(information.bits) }),
  };
}

function printAnswer({ marginals, evidence, logEvidenceProbability, information }: Answer): void {
  const rows = [...marginals].flatMap(([node, states]) =>
    [...states].map(([state, probability], place) => [
      place === 0 ? node : '',
      state,
      evidence.get(node) === state ? '1 (observed)' : formatNumber(probability, 4),
    ]),
  );
  print(table(['Node', 'State', 'Probability'], rows));
  if (evidence.size > 0) {
    const probability = Math.exp(logEvidenceProbability);
    const power = `about 1e${Math.round(logEvidenceProbability / Math.LN10)}`;
    print('', `Probability of the evidence: ${probability > 0 ? formatNumber(probability, 4) : power}`);
  }
  if (information) {
    const ranked = [...information.bits].map(([node, bits]) => [node, formatNumber(bits < LEAST_BITS ? 0 : bits)]);
    print('', table(['Node', `Mutual information with ${information.target} (bits)`], ranked));
  }
}

async function runBayes(file: string, options: BayesOptions): Promise<void> {
  const { readText } = await import('../files/disk.ts');
  const { readNetworkFile } = await import('../../core/methods/bayes/read.ts');
  const { posteriorMarginals } = await import('../../core/methods/bayes/inference.ts');
  const { mutualInformation } = await import('../../core/methods/bayes/information.ts');
  const { network, storedEvidence } = readNetworkFile(readText(file), file);
  const evidence = gatherEvidence(options, storedEvidence);
  const { target } = options;
  const answer: Answer = {
    ...posteriorMarginals(network, evidence),
    evidence,
    information: target === undefined ? undefined : { target, bits: mutualInformation(network, target, evidence) },
  };
  if (options.json) printJson(asJson(answer));
  else printAnswer(answer);
}

export function addBayes(program: Command): void {
  program
    .command('bayes')
    .description('give the exact probabilities of every node in a Bayesian network')
    .argument('<file>', 'a BIF or Netica .dne file')
    .option('--evidence <node=state>', 'an observed state (repeatable)', collectPairs)
    .option('--stored-evidence', 'also apply the findings saved in a Netica file')
    .option('--target <node>', 'rank the other nodes by their mutual information with this one')
    .option('--json', 'print JSON')
    .addHelpText('after', '\nExample:\n  firerisk bayes examples/bayes/detection.bif --evidence detection=fails')
    .action(runBayes);
}
