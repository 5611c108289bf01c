/** Users' text may hold control characters, which a terminal would obey. */
export function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function print(...lines: string[]): void {
  process.stdout.write(`${plain(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress and warnings stay off standard output, which is for the result. */
export function printNotice(...lines: string[]): void {
  process.stderr.write(`${plain(lines.join('\n'))}\n`);
}

export function table(header: string[], rows: string[][]): string {
  const lines = [header, ...rows].map((cells) => cells.map((cell) => cell.replace(/\s+/g, ' ')));
  const widths = header.map((_, column) => lines.reduce((widest, cells) => Math.max(widest, cells[column].length), 0));
  return lines
    .map((cells) =>
      cells
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
