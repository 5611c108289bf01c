import type { ComponentChildren, JSX } from 'preact';

export interface Column<Row> {
  heading: string;
  cell(row: Row): ComponentChildren;
  numeric?: boolean;
  /** Makes the heading a button. */
  sort?: { direction?: 'ascending' | 'descending'; choose(): void };
}

interface TableProps<Row> {
  label: string;
  /** A `false` one is left out. */
  columns: (Column<Row> | false)[];
  rows: Row[];
  /** The row under the pointer or the focus. */
  onPoint?(row: Row | undefined): void;
}

/** On a phone each row becomes a card. */
export function Table<Row>({ label, columns: given, rows, onPoint }: TableProps<Row>): JSX.Element {
  const columns = given.filter((column) => column !== false);
  return (
    <table class="cards" aria-label={label} onPointerLeave={() => onPoint?.(undefined)}>
      <thead>
        <tr>
          {columns.map(({ heading, numeric, sort }) => (
            <th key={heading} scope="col" class={numeric ? 'n' : undefined} aria-sort={sort?.direction}>
              {sort ? (
                <button type="button" onClick={sort.choose}>
                  {heading}
                </button>
              ) : (
                heading
              )}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, place) => (
          <tr
            key={(row as { id?: string }).id || place}
            onPointerEnter={() => onPoint?.(row)}
            onFocusIn={() => onPoint?.(row)}
          >
            {columns.map(({ heading, numeric, cell }) => (
              <td key={heading} class={numeric ? 'n' : undefined} data-heading={heading}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
