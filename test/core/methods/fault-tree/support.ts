import { analyseFaultTrees, type FaultTreeOptions } from '../../../../core/methods/fault-tree/analyse.ts';
import { readFaultTrees } from '../../../../core/methods/fault-tree/read/read-model.ts';

/** Texts are files as they stand; anything else is saved as JSON. */
export function analyse(models: unknown, options: FaultTreeOptions = {}) {
  const sources = [models].flat().map((model, index) => ({
    file: `model${index + 1}`,
    text: typeof model === 'string' ? model : JSON.stringify(model),
  }));
  return analyseFaultTrees(readFaultTrees(sources), options);
}

export const solve = (models: unknown, options: FaultTreeOptions = {}) => analyse(models, options).tops[0];

/** Each part on a line of its own, from line 2. */
export const mef = (...parts: string[]) => ['<opsa-mef>', ...parts, '</opsa-mef>'].join('\n');

export const tag = (name: string, ...inner: (string | number)[]) =>
  `<${name}>${inner.map((each) => (typeof each === 'number' ? `<float value="${each}"/>` : each)).join('')}</${name.split(' ')[0]}>`;

export const ref = (name: string) => `<event name="${name}"/>`;
export const gate = (name: string, formula: string) => tag(`define-gate name="${name}"`, formula);
export const basic = (name: string, value: string | number) => tag(`define-basic-event name="${name}"`, value);
export const TIME = '<system-mission-time/>';

export const relativeError = (ours: number, exact: number) => (ours === exact ? 0 : Math.abs(ours / exact - 1));
