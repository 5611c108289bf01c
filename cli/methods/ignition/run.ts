import { InputError } from '../../../core/common/errors.ts';
import { validate } from '../../../core/common/validate.ts';
import type { FittedParameter } from '../../../core/models/ignition/fit.ts';
import type { IgnitionModel } from '../../../core/parameters/ignition-curves.ts';
import { type IgnitionSettings, ignitionSettings } from '../../../core/settings/ignition.ts';
import { writeOutputs } from '../../files/disk.ts';
import { readSettings } from '../../files/settings-file.ts';
import { print, printJson, printNotice } from '../../terminal/print.ts';
import { type IgnitionReport, reportBuilding, reportPublishedModels } from './reports.ts';

export interface IgnitionOptions {
  area?: number;
  model?: IgnitionModel;
  category?: string;
  fit?: string;
  parameter?: FittedParameter;
  settings?: string;
  out?: string;
  json?: boolean;
}

/** A fit belongs to its own curve, so naming another curve leaves the fit behind. */
function chosenCurve(options: IgnitionOptions): IgnitionSettings {
  const { ignition } = readSettings(options.settings);
  const { model = ignition.model, category = ignition.category } = options;
  if (model === ignition.model && category === ignition.category) return ignition;
  return validate(ignitionSettings, { model, category }, 'ignition');
}

async function makeReport(options: IgnitionOptions): Promise<IgnitionReport> {
  if (options.fit !== undefined) {
    const { reportFit } = await import('./fit-report.ts');
    return reportFit(options.fit, chosenCurve(options), options.parameter, options.settings);
  }
  if (options.parameter) throw new InputError('--parameter needs --fit FILE');
  if (options.area !== undefined) return reportBuilding(options.area, chosenCurve(options));
  const own = options.settings === undefined ? undefined : readSettings(options.settings).ignition;
  return reportPublishedModels(options, own);
}

export async function runIgnition(options: IgnitionOptions): Promise<void> {
  const { result, lines, figure, files } = await makeReport(options);
  if (options.json) printJson(result);
  else print(...lines);
  if (options.out === undefined) {
    if (files) printNotice('Add --out FOLDER to save this fit as a settings file.');
    return;
  }
  const { drawIgnitionCurves } = await import('../../../core/report/methods/ignition.ts');
  const outputs = { ...files, 'ignition.svg': drawIgnitionCurves(figure.title, figure.curves, figure.marked) };
  writeOutputs(options.out, outputs);
  printNotice(`Wrote ${Object.keys(outputs).join(' and ')} in ${options.out}`);
}
