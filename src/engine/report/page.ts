import { escaped, htmlPage } from '../../base/html.js';
import type { Block, Report } from './document.js';

const STYLE = `:root{color-scheme:light dark}
body{font:16px/1.5 system-ui,sans-serif;max-width:56rem;margin:0 auto;padding:1rem;overflow-wrap:break-word}
h2{margin-top:2.5rem;border-bottom:1px solid #8886}
.table{overflow-x:auto}table{border-collapse:collapse;width:100%}
th,td{text-align:start;vertical-align:top;padding:.4rem .6rem;border-bottom:1px solid #8884}
.long{overflow-wrap:anywhere;min-width:9rem}th{background:#8882}
pre{white-space:pre-wrap;background:#8882;padding:1rem;border-radius:.4rem}`;

/** The page runs no script and loads nothing. */
export const REPORT_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const LONG_CELL = 30;

const tag = (name: string, text: string, attributes = ''): string =>
  `<${name}${attributes}>${escaped(text)}</${name}>`;

function htmlOf(block: Block): string {
  if ('text' in block) return tag('p', block.text, ' dir="auto"');
  if ('subheading' in block) return tag('h3', block.subheading);
  if ('code' in block) return tag('pre', `\n${block.code}`, ' dir="auto"');
  if ('steps' in block) return `<ol>${block.steps.map((step) => tag('li', step)).join('')}</ol>`;
  const cell = (text: string): string => tag('td', text, text.length > LONG_CELL ? ' class="long"' : '');
  const head = block.headings.map((heading) => tag('th', heading, ' scope="col"')).join('');
  const rows = block.rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('\n');
  return `<div class="table" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

export function reportPage({ title, sections }: Report): string {
  const content = sections
    .flatMap(([heading, blocks]) => [tag('h2', heading), ...blocks.map(htmlOf)])
    .join('\n');
  return htmlPage({ title, policy: REPORT_POLICY, style: STYLE, content });
}
