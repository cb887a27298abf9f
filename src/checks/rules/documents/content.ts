import type { DocumentContent } from '../../../authoring/documents/facts.js';
import { describePages } from '../../../authoring/documents/summary.js';
import { countOf, formatNumber, listOf, quote } from '../../../base/text.js';
import type { Rule, RuleInfo } from '../../rule.js';
import { documentRule, type DocumentProblem } from './attached.js';

// Our own thresholds: Microsoft publishes none for these.
const LONG_PAGES = 50;
const VERY_LONG_PAGES = 200;
/** A very long document has structure when it has a heading for every so many pages. */
const PAGES_A_HEADING = 20;
/** Shorter than this, a document makes only a passage or two, and needs no headings. */
const NEEDS_HEADINGS = { pages: 3, characters: 3000 };
/** Below these shares of a document, pictures and shapes are likely a cover or a caption. */
const MANY_PICTURES = 0.25;
const MUCH_SHAPE_TEXT = { share: 0.1, characters: 200 };
const PAGES_LISTED = 8;

function contentRule(
  info: RuleInfo,
  judge: (content: DocumentContent, label: string) => DocumentProblem,
): Rule {
  return documentRule(info, ({ facts, label }) =>
    facts.outcome === 'read' ? judge(facts.content, label) : undefined,
  );
}

function isUnstructured({ characters, pages, headings }: DocumentContent): boolean {
  return characters > 0 && pages > VERY_LONG_PAGES && headings * PAGES_A_HEADING < pages;
}

function describePictures({ picturePages, picturePageNumbers }: DocumentContent, label: string): string {
  if (!picturePageNumbers) return `Large pictures fill about ${countOf(picturePages, 'page')} of ${label}.`;
  const listed = picturePageNumbers.slice(0, PAGES_LISTED).map(String);
  if (picturePages > PAGES_LISTED) listed.push(`${formatNumber(picturePages - PAGES_LISTED)} more`);
  return picturePages === 1
    ? `Page ${listOf(listed)} of ${label} is mostly pictures.`
    : `Pages ${listOf(listed)} of ${label} are mostly pictures.`;
}

export const contentRules: Rule[] = [
  contentRule(
    {
      id: 'document-no-text',
      severity: 'warning',
      title: 'A document has no text layer',
      why: 'The agent searches text. A scan is only a picture of text, so the agent finds nothing and answers from its training.',
    },
    ({ characters, shapeText }, label) =>
      characters === 0 && !shapeText?.characters
        ? {
            message: `No text was found in ${label}. If it is a scan, attach the original or run text recognition (OCR) on it.`,
          }
        : undefined,
  ),
  contentRule(
    {
      id: 'document-picture-pages',
      severity: 'warning',
      title: 'Pages are mostly pictures',
      why: 'What only a screenshot, chart or scanned page says may never be found.',
    },
    (content, label) => {
      const { characters, pages, picturePages, picturePageNumbers } = content;
      const isOnlyCover = pages > 1 && picturePages === 1 && picturePageNumbers?.[0] === 1;
      if (characters === 0 || picturePages === 0 || isOnlyCover) return undefined;
      return {
        message: `${describePictures(content, label)} Write out in text whatever the agent should know from them.`,
        ...(picturePages < pages * MANY_PICTURES && { severity: 'info' }),
      };
    },
  ),
  contentRule(
    {
      id: 'document-text-in-shapes',
      severity: 'warning',
      title: 'Text is held in shapes, text boxes or SmartArt',
      why: 'Indexing can skip such text, or cut it off from the passage that it belongs to.',
    },
    ({ characters, shapeText }, label) => {
      if (!shapeText?.characters) return undefined;
      const isLittle =
        shapeText.characters < Math.min(MUCH_SHAPE_TEXT.characters, characters * MUCH_SHAPE_TEXT.share);
      return {
        message: `${label} holds text in shapes or SmartArt, such as ${quote(shapeText.sample)}. Repeat what matters in ordinary paragraphs.`,
        ...(isLittle && { severity: 'info' }),
      };
    },
  ),
  contentRule(
    {
      id: 'document-no-headings',
      severity: 'warning',
      title: 'A document has no headings',
      why: 'The agent retrieves passages, and a heading tells it what a passage is about.',
    },
    (content, label) => {
      const { characters, pages, headings } = content;
      const needsThem = pages >= NEEDS_HEADINGS.pages || characters >= NEEDS_HEADINGS.characters;
      if (headings > 0 || characters === 0 || !needsThem || isUnstructured(content)) return undefined;
      return {
        message: `${label} has no headings. Give each subject one; in Word, use the Heading styles, since bold text does not count.`,
      };
    },
  ),
  contentRule(
    {
      id: 'document-long',
      severity: 'info',
      title: `A document is over ${LONG_PAGES} pages`,
      why: 'The agent never reads a document through. The longer it is, the more passages compete with the right one.',
    },
    (content, label) =>
      content.pages > LONG_PAGES && !isUnstructured(content)
        ? {
            message: `${label} has ${describePages(content)}. Shorter files, each on one subject, give better answers.`,
          }
        : undefined,
  ),
  contentRule(
    {
      id: 'document-unstructured',
      severity: 'warning',
      title: `A document is over ${VERY_LONG_PAGES} pages and has little structure`,
      why: 'Among so many passages with nothing to tell them apart, the search often returns the wrong one.',
    },
    (content, label) => {
      if (!isUnstructured(content)) return undefined;
      const headings =
        content.headings === 0 ? 'no headings' : `only ${countOf(content.headings, 'heading')}`;
      return {
        message: `${label} has ${describePages(content)} and ${headings}. Split it by subject, or add headings.`,
      };
    },
  ),
];
