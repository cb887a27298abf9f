import { redactSecrets } from '../../authoring/secrets.js';
import { codeBlock, literal, table } from '../../base/markdown.js';
import { mapStrings } from '../../base/path.js';

/** Every string in a block is plain text. Each renderer escapes it in its own way. */
export type Block =
  | { text: string }
  | { subheading: string }
  | { code: string }
  | { steps: readonly string[] }
  | { headings: readonly string[]; rows: readonly (readonly string[])[] };

export interface Report {
  title: string;
  sections: [heading: string, blocks: Block[]][];
}

export function tableOr(none: string, headings: string[], rows: readonly (readonly string[])[]): Block {
  return rows.length > 0 ? { headings, rows } : { text: none };
}

/** A table under its own heading, or nothing when it has no rows. */
export function subsection(subheading: string, headings: string[], rows: string[][]): Block[] {
  return rows.length > 0 ? [{ subheading }, { headings, rows }] : [];
}

export function redacted(report: Report): Report {
  return mapStrings(report, redactSecrets) as Report;
}

function markdownOf(block: Block): string {
  if ('text' in block) return literal(block.text);
  if ('subheading' in block) return `### ${literal(block.subheading)}`;
  if ('code' in block) return codeBlock(block.code);
  if ('steps' in block) return block.steps.map((step, index) => `${index + 1}. ${literal(step)}`).join('\n');
  return table(block.headings, block.rows);
}

export function reportMarkdown({ title, sections }: Report): string {
  const body = sections.flatMap(([heading, blocks]) => [`## ${heading}`, ...blocks.map(markdownOf)]);
  return `${[`# ${literal(title)}`, ...body].filter(Boolean).join('\n\n')}\n`;
}
