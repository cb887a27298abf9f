import { unzipSync } from 'fflate';
import { decodeText } from '../../base/decode-text.js';
import { oneLine } from '../../base/text.js';
import { COPIES, headingTest, OUTSIDE_THE_FLOW, paragraphText, setting } from './docx.js';
import { INSPECTION_LIMITS } from './limits.js';
import { attribute, findAll, nameOf, parseXml, textIn, type XmlNode } from './xml.js';

const PARTS = /^word\/(?:document\d*\.xml|styles\.xml|_rels\/document\d*\.xml\.rels)$/i;

interface Lookups {
  isHeading: (paragraph: XmlNode) => boolean;
  /** The built-in name of each style, by its id. */
  styleNames: ReadonlyMap<string | undefined, string | undefined>;
  addresses: ReadonlyMap<string | undefined, string | undefined>;
}

function isOn(run: XmlNode, property: string): boolean {
  const [found] = findAll(run, property, OUTSIDE_THE_FLOW);
  return found !== undefined && !['0', 'false'].includes(attribute(found, 'val') ?? '');
}

/** What is struck through has been withdrawn, and Markdown has a mark for that. */
function runText(run: XmlNode): string {
  const address = /HYPERLINK "(https?:[^"]+)"/.exec(findAll(run, 'instrText').map(textIn).join(''))?.[1];
  if (address) return `${address} `;
  const text =
    findAll(run, 'br', OUTSIDE_THE_FLOW).length > 0
      ? `\n${paragraphText(run).trimStart()}`
      : paragraphText(run);
  return isOn(run, 'strike') ? `~~${text}~~` : text;
}

function inlineText(paragraph: XmlNode, { addresses }: Lookups): string {
  return findAll(paragraph, ['hyperlink', 'r'], [...OUTSIDE_THE_FLOW, 'moveFrom'])
    .map((node) => {
      if (nameOf(node) === 'r') return runText(node);
      const [title, address = ''] = [paragraphText(node), addresses.get(attribute(node, 'id'))];
      return /^https?:/i.test(address)
        ? `[${title}](${address.replaceAll('&amp;', '&').replaceAll(' ', '%20')})`
        : title;
    })
    .join('')
    .replaceAll('~~~~', '')
    .trim();
}

function paragraphLine(paragraph: XmlNode, lookups: Lookups): string {
  const text = inlineText(paragraph, lookups);
  const id = setting(paragraph, 'pStyle');
  const style = lookups.styleNames.get(id) ?? id ?? '';
  if (text === '' || /^toc/i.test(style)) return '';
  if (/^title$/i.test(style)) return `\n# ${oneLine(text)}\n`;
  const level = Number(/[1-9]$/.exec(style)?.[0] ?? 1);
  if (lookups.isHeading(paragraph)) return `\n${'#'.repeat(Math.min(level + 1, 6))} ${oneLine(text)}\n`;
  if (Number(setting(paragraph, 'numId')) > 0 || /^list (?:bullet|number)/i.test(style))
    return `${'  '.repeat(Math.min(Number(setting(paragraph, 'ilvl')) || level - 1, 8))}- ${oneLine(text)}`;
  const runs = findAll(paragraph, 'r', OUTSIDE_THE_FLOW).filter((run) => paragraphText(run).trim() !== '');
  return runs.every((run) => isOn(run, 'b')) ? `\n**${oneLine(text)}**\n` : `\n${text}\n`;
}

function tableLines(table: XmlNode, lookups: Lookups): string {
  const cellText = (cell: XmlNode): string =>
    findAll(cell, 'p', COPIES)
      .map((paragraph) => oneLine(inlineText(paragraph, lookups)).replaceAll('|', '/'))
      .filter(Boolean)
      .join('<br>');
  return `\n${findAll(table, 'tr')
    .map((row) => `| ${findAll(row, 'tc').map(cellText).join(' | ')} |`)
    .join('\n')}\n`;
}

function blockLines(parent: XmlNode, lookups: Lookups): string[] {
  return findAll(parent, ['p', 'tbl'], COPIES).flatMap((block) =>
    nameOf(block) === 'tbl'
      ? [tableLines(block, lookups)]
      : [
          paragraphLine(block, lookups),
          ...findAll(block, 'txbxContent', COPIES).flatMap((box) => blockLines(box, lookups)),
        ],
  );
}

/** A Word file's headings, lists, tables and links as Markdown. Throws when the document is not whole. */
export function docxAsMarkdown(bytes: Uint8Array): string {
  let room = INSPECTION_LIMITS.unpackedBytes;
  const parts = Object.entries(
    unzipSync(bytes, { filter: ({ name, originalSize }) => PARTS.test(name) && (room -= originalSize) >= 0 }),
  );
  const parsed = (name: RegExp): XmlNode[] =>
    parts.filter(([path]) => name.test(path)).map(([, xml]) => parseXml(decodeText(xml)));
  const [body] = parsed(/document\d*\.xml$/i).flatMap((part) => findAll(part, 'body'));
  if (!body) throw new Error('The document has no body.');
  const styles = parsed(/styles/i);
  const links = parsed(/rels$/i).flatMap((part) => findAll(part, 'Relationship'));
  return blockLines(body, {
    isHeading: headingTest(styles),
    styleNames: new Map(
      styles
        .flatMap((part) => findAll(part, 'style'))
        .map((style) => [attribute(style, 'styleId'), setting(style, 'name')]),
    ),
    addresses: new Map(links.map((link) => [attribute(link, 'Id'), attribute(link, 'Target')])),
  })
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
