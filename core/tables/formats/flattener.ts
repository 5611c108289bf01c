import { isFields } from '../../common/json.ts';
import { geometryAsText } from '../cells/coordinates.ts';
import { INTAKE_LIMITS, tooManyColumns } from '../limits.ts';
import { type Cell, typedCell } from '../records.ts';

/** Turns named values into a row's cells. A nested key makes a column such as findings.p01. */
export class Flattener {
  readonly header: string[] = [];
  private readonly columns = new Map<string, number>();

  put(cells: Cell[], name: string, value: unknown): void {
    if (value === null || typeof value === 'string') this.set(cells, name, value ?? '');
    else if (typeof value === 'boolean') this.set(cells, name, String(value));
    else if (Array.isArray(value)) this.set(cells, name, JSON.stringify(value, withoutBigInts));
    else if (!isFields(value) || value instanceof Date || value instanceof Uint8Array)
      this.set(cells, name, typedCell(value));
    else {
      const geometry = geometryAsText(value);
      if (geometry === undefined) for (const key in value) this.put(cells, `${name}.${key}`, value[key]);
      else this.set(cells, name, geometry);
    }
  }

  private set(cells: Cell[], name: string, cell: Cell): void {
    let column = this.columns.get(name);
    if (column === undefined) {
      column = this.header.push(name) - 1;
      if (column >= INTAKE_LIMITS.columns) throw tooManyColumns();
      this.columns.set(name, column);
    }
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }
}

function withoutBigInts(_: string, value: unknown): unknown {
  return typeof value === 'bigint' ? typedCell(value) : value;
}
