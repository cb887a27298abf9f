import { codeBlock, literal, table } from '../../../base/markdown.js';
import type { SetupSheet, SheetSection } from './sheet.js';

function blocksOf({ title, advice, values = [], switches, notes = [] }: SheetSection, at: number): string[] {
  return [
    `## ${at + 1}. ${title}`,
    advice,
    ...values.flatMap(({ label, text }) => [`### ${label}`, codeBlock(text)]),
    switches
      ? table(
          ['Switch', 'Set to'],
          switches.map(({ label, isOn }) => [label, isOn ? 'On' : 'Off']),
        )
      : '',
    notes.map((note) => `- ${literal(note)}`).join('\n'),
  ];
}

/** Each value is a code block, to which most viewers add a copy button. */
export function setupSheetMarkdown({ title, introduction, sections }: SetupSheet): string {
  return `${[`# ${literal(title)}`, introduction, ...sections.flatMap(blocksOf)].filter(Boolean).join('\n\n')}\n`;
}
