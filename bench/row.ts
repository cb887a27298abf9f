/** One line of the table. `holds` is undefined when the work could not be measured. */
export interface Row {
  work: string;
  measured: string;
  baseline: string;
  target: string;
  holds: boolean | undefined;
}

export interface BenchOptions {
  /** How long each run of presses lasts. */
  seconds: number;
  memorySeconds: number;
  /** A folder in which Microsoft's toolkit is installed. */
  atkFolder: string | undefined;
  databaseUrl: string | undefined;
}

/** By the nearest rank, so that the result is always a value that was seen. */
export function percentile(values: readonly number[], share: number): number {
  if (values.length === 0) throw new Error('Nothing was measured.');
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

export const figure = (value: number): string =>
  value.toLocaleString('en-GB', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

export function tableOf(rows: readonly Row[]): string {
  const verdict = ({ holds }: Row): string => (holds === undefined ? 'not measured' : holds ? 'yes' : 'NO');
  const cells = [
    ['Work', 'Measured', 'Baseline', 'Target', 'Holds'],
    ...rows.map((row) => [row.work, row.measured, row.baseline, row.target, verdict(row)]),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((line) => line[column].length)));
  return cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
