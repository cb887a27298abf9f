import { countOf } from '../../base/text.js';
import type { DocumentContent, DocumentFacts } from './facts.js';
import { formatSize } from './sizes.js';

export function describePages({ pages, pagesEstimated }: DocumentContent): string {
  return `${pagesEstimated ? 'about ' : ''}${countOf(pages, 'page')}`;
}

/** One line on a file, such as `12 pages, 8 headings, newest date 3 March 2026`. It is plain text. */
export function summariseDocument(facts: DocumentFacts): string {
  const size = formatSize(facts.size);
  switch (facts.outcome) {
    case 'read': {
      const { content, newestDate } = facts;
      if (content.characters === 0) return `${describePages(content)}, no text`;
      const headings = content.headings === 0 ? 'no headings' : countOf(content.headings, 'heading');
      const date = newestDate ? `newest date ${newestDate.text}` : 'no date found';
      return `${describePages(content)}, ${headings}, ${date}`;
    }
    case 'not-assessed':
      return `${size}, not assessed. ${facts.reason}`;
    case 'unavailable':
      return facts.reason;
    case 'locked':
      return `${size}, locked by a ${facts.by}`;
    case 'mislabelled':
      return `${size}, really ${facts.actual}`;
    default:
      return `${size}, ${facts.outcome}`;
  }
}
