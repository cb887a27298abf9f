import { oneLine } from './text.js';

/** One line of Markdown that shows `text` as it is, in a paragraph, a list item or a table cell. */
export function literal(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|~&#!$]/g, '\\$&')
    .replace(/^([-+=])|^(\d+)([.)])/, (_match, mark?: string, digits?: string, dot?: string) =>
      mark ? `\\${mark}` : `${digits ?? ''}\\${dot ?? ''}`,
    );
}

/** A code block whose fence is longer than any run of backticks inside it. */
export function codeBlock(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}text\n${text}\n${fence}`;
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  return [line(headings), line(headings.map(() => '---')), ...rows.map((row) => line(row.map(literal)))].join(
    '\n',
  );
}
