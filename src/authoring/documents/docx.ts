import { oneLine, truncate } from '../../base/text.js';
import { findDates } from './dates.js';
import { countCharacters, type DocumentContent, estimatePages } from './facts.js';
import { attribute, findAll, nameOf, parseXml, textIn, type XmlNode } from './xml.js';

/** The parts of a Word file that are read. Pictures are never unpacked. */
export const DOCX_PARTS =
  /^(?:docProps\/app|word\/(?:document|styles|header|footer|footnotes|endnotes|diagrams\/data)\d*)\.xml$/i;

/** Word saves each shape twice, the second time for older readers. */
export const COPIES = ['Fallback'];
export const OUTSIDE_THE_FLOW = [...COPIES, 'txbxContent', 'pPrChange'];
/** An A4 page within its margins, in the English Metric Units that pictures are measured in. */
const PAGE_AREA = 5_731_200 * 8_863_200;
const LARGE_PICTURE = 0.4;
const SAMPLE_LENGTH = 80;

export function paragraphText(paragraph: XmlNode): string {
  return findAll(paragraph, ['t', 'tab', 'br', 'noBreakHyphen'], [...OUTSIDE_THE_FLOW, 'pPr'])
    .map((node) => ({ t: textIn(node), noBreakHyphen: '-' })[nameOf(node)] ?? ' ')
    .join('');
}

function textOf(nodes: XmlNode[]): string {
  return nodes.flatMap((node) => findAll(node, 'p', COPIES).map(paragraphText)).join('\n');
}

export function setting(node: XmlNode, name: string): string | undefined {
  return attribute(findAll(node, name, OUTSIDE_THE_FLOW)[0], 'val');
}

/** Levels 0 to 8 are headings; 9 is body text. */
function hasOutlineLevel(node: XmlNode): boolean | undefined {
  const level = setting(node, 'outlineLvl');
  return level === undefined ? undefined : Number(level) < 9;
}

/** A style's id follows Word's language, but the name of a built-in one is always English. */
export function headingTest(styleParts: XmlNode[]): (paragraph: XmlNode) => boolean {
  const styles = new Map(
    styleParts.flatMap((part) => findAll(part, 'style')).map((style) => [attribute(style, 'styleId'), style]),
  );
  const isHeadingStyle = (id: string | undefined, depth = 0): boolean => {
    if (id === undefined || depth > 10) return false;
    const style = styles.get(id) ?? {};
    if (/^heading ?\d$/i.test(setting(style, 'name') ?? id)) return true;
    return hasOutlineLevel(style) ?? isHeadingStyle(setting(style, 'basedOn'), depth + 1);
  };
  return (paragraph) => hasOutlineLevel(paragraph) ?? isHeadingStyle(setting(paragraph, 'pStyle'));
}

/** Pages' worth of large pictures. One behind the text is a background. */
function picturePages(body: XmlNode): number {
  const shares = findAll(body, ['inline', 'anchor'], COPIES)
    .filter((drawing) => attribute(drawing, 'behindDoc') !== '1' && findAll(drawing, 'pic').length > 0)
    .map((drawing) => findAll(drawing, 'extent')[0])
    .map((extent) => (Number(attribute(extent, 'cx')) * Number(attribute(extent, 'cy'))) / PAGE_AREA);
  return Math.round(
    shares.filter((share) => share >= LARGE_PICTURE).reduce((sum, share) => sum + Math.min(share, 1), 0),
  );
}

/** Takes the XML of `DOCX_PARTS` by their names in lower case. Throws when the document is not whole. */
export function readDocx(parts: ReadonlyMap<string, string>): DocumentContent {
  const parsed = (name: RegExp): XmlNode[] =>
    [...parts].filter(([path]) => name.test(path)).map(([, xml]) => parseXml(xml));
  const [body] = parsed(/^word\/document/).flatMap((part) => findAll(part, 'body'));
  if (!body) throw new Error('The document has no body.');
  const paragraphs = findAll(body, 'p', COPIES);
  const text = textOf([body]);
  const characters = countCharacters(text);
  const inShapes = textOf([...findAll(body, 'txbxContent', COPIES), ...parsed(/diagrams/)]);
  const margins = parsed(/header|footer|notes/).flatMap((part) => [
    part,
    ...findAll(part, 'txbxContent', COPIES),
  ]);
  const isHeading = headingTest(parsed(/styles/));
  const pictures = picturePages(body);

  const breaks = findAll(body, 'br').filter((node) => attribute(node, 'type') === 'page').length;
  const estimate = Math.max(estimatePages(characters) + pictures, breaks + 1);
  const recorded = Number(textIn(parsed(/^docprops/).flatMap((part) => findAll(part, 'Pages'))[0]));
  // Programs that generate Word files often leave the count of their template, which is 1.
  const isRecorded = recorded > breaks && recorded * 3 >= estimate;
  const pages = isRecorded ? recorded : estimate;
  return {
    characters,
    pages,
    pagesEstimated: !isRecorded,
    headings: paragraphs.filter((node) => isHeading(node) && paragraphText(node).trim() !== '').length,
    picturePages: Math.min(pictures, pages),
    shapeText: { characters: countCharacters(inShapes), sample: truncate(oneLine(inShapes), SAMPLE_LENGTH) },
    dates: findDates([text, inShapes, textOf(margins)].join('\n')),
  };
}
