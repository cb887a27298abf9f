import { createHash } from 'node:crypto';
import { escaped, htmlPage } from '../../../base/html.js';
import { SCRIPT, STYLE } from './assets.js';
import type { SetupSheet, SheetSection, SheetValue } from './sheet.js';

/** A value longer than this scrolls in its box, which the keyboard must then be able to reach. */
const LONG_VALUE = 400;

const hashOf = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

/** The page carries this itself. A server that sets a policy of its own on the page must send this one. */
export const SETUP_SHEET_POLICY = `default-src 'none'; script-src ${hashOf(SCRIPT)}; style-src ${hashOf(STYLE)}; base-uri 'none'; form-action 'none'`;

function valueHtml({ label, text }: SheetValue, id: string): string {
  const name = escaped(label);
  const scrolls = text.length > LONG_VALUE ? ` tabindex="0" role="group" aria-label="${name}"` : '';
  // A parser drops the first line feed inside <pre>, so there is one to spare.
  return `<div class="row"><h3>${name}</h3>
<button type="button" data-value="${id}" data-label="${name}" aria-label="Copy ${name}">Copy</button></div>
<pre id="${id}" dir="auto" translate="no"${scrolls}>\n${escaped(text)}</pre>`;
}

function sectionHtml(
  { title, advice, values = [], switches = [], notes = [] }: SheetSection,
  at: number,
): string {
  const settings = switches.map(
    ({ label, isOn }) =>
      `<div class="row"><dt>${escaped(label)}</dt>${isOn ? '<dd class="on">On' : '<dd>Off'}</dd></div>`,
  );
  return [
    `<section>\n<h2>${at + 1}. ${escaped(title)}</h2>\n<p>${escaped(advice)}</p>`,
    ...values.map((value, index) => valueHtml(value, `value-${at}-${index}`)),
    settings.length > 0 && `<dl>${settings.join('')}</dl>`,
    notes.length > 0 && `<ul>${notes.map((note) => `<li>${escaped(note)}</li>`).join('')}</ul>`,
    '</section>',
  ]
    .filter(Boolean)
    .join('\n');
}

export function setupSheetPage({ title, introduction, sections }: SetupSheet): string {
  const content = `<p>${escaped(introduction)}</p>
${sections.map(sectionHtml).join('\n')}
<p id="status" role="status"></p>`;
  return htmlPage({ title, policy: SETUP_SHEET_POLICY, style: STYLE, content, script: SCRIPT });
}
