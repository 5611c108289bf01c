// A file's columns from its first rows, so that a person can choose among them where no mapping was found.
import { InputError } from '../../core/common/errors.ts';
import { logHeaderScore } from '../../core/portfolio/learning/log/columns.ts';
import { columnLabel } from '../../core/register/columns/lookup.ts';
import { Recogniser } from '../../core/register/columns/recognise.ts';
import { intakeOptions } from '../../core/register/options.ts';
import { headerScore } from '../../core/register/scan.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { shortened } from '../../core/tables/cells/values.ts';
import { openTable } from '../../core/tables/open-table.ts';
import { type RawRecord, type Table, textOf } from '../../core/tables/records.ts';
import { uploaded } from '../jobs/inputs.ts';
import { keys } from '../store/keys.ts';
import { badFields } from './problems.ts';
import type { Operations } from './request.ts';
import { completedUpload } from './uploads.ts';

const SAMPLES = 5;
const LONGEST_SAMPLE = 80;

async function firstRecords(table: Table): Promise<RawRecord[]> {
  for await (const batch of table.records()) if (batch.length > 0) return batch;
  return [];
}

function samplesAt(records: RawRecord[], place: number): string[] {
  const values = new Set(records.map(({ cells }) => shortened(textOf(cells[place]), LONGEST_SAMPLE)));
  values.delete('');
  return [...values].slice(0, SAMPLES);
}

export const columnOperations: Operations<'getUploadColumns'> = {
  async getUploadColumns({ agency, path, query: { holds, sheet, encoding } }) {
    const upload = await completedUpload(agency, path.upload_id, 'upload_id');
    const options = intakeOptions.parse({ sheet, encoding });
    const score = holds === 'incidents' ? logHeaderScore({}) : headerScore(new Recogniser(resolveSettings()), options);
    try {
      const table = await openTable(await uploaded(keys.upload(upload), upload.name), options, score);
      const records = await firstRecords(table);
      const { header } = table;
      return {
        columns: header.map((_, place) => ({ name: columnLabel(header, place), samples: samplesAt(records, place) })),
      };
    } catch (error) {
      throw error instanceof InputError ? badFields({ field: 'upload_id', message: error.message }) : error;
    }
  },
};
