import { staysWithinLimit } from '../../../authoring/instructions/compose.js';
import { quote } from '../../../base/text.js';
import { append } from '../../../brief/edits.js';
import type { Directive } from '../../../brief/schema/agent.js';
import type { Fix, Rule } from '../../rule.js';
import type { BriefSubject } from '../../subject.js';
import { attachedDocuments } from './attached.js';

const STALE_DAYS = 90;

const FLAG_OLD_DOCUMENTS: Directive = {
  kind: 'custom',
  text: `Give the date of any document you rely on that is more than ${STALE_DAYS} days old, and warn that it may be out of date.`,
};

/** A sentence that has all three tells the agent to flag old documents, in our words or the author's. */
const SIGNS = [
  /\b(?:documents?|files?|sources?|polic(?:y|ies)|content)\b/i,
  /\b(?:older than|(?:days|weeks|months|years?) old|out[ -]of[ -]date|outdated|stale|old (?:documents?|files?|sources?))\b/i,
  /\b(?:warn|flag|say|tell|note|mention|state|point out|alert)\b/i,
];
const FORBIDS = /\b(?:never|do not|don['’]t) (?:warn|flag|say|tell|note|mention|state|point out|alert)\b/i;

function flagsOldDocuments(instructions: string): boolean {
  return instructions
    .split(/[.!?\n]/)
    .some((sentence) => SIGNS.every((sign) => sign.test(sentence)) && !FORBIDS.test(sentence));
}

/** Undefined when the instructions have no room left for it. */
function flaggingFix(subject: BriefSubject): Fix | undefined {
  if (!staysWithinLimit(subject, { directives: [...subject.brief.directives, FLAG_OLD_DOCUMENTS] }))
    return undefined;
  return { title: 'Have it flag old documents', edits: [append(['directives'], FLAG_OLD_DOCUMENTS)] };
}

export const staleRule: Rule = {
  id: 'document-stale',
  severity: 'warning',
  title: `A document’s newest date is more than ${STALE_DAYS} days old`,
  why: 'An attached document outranks web search and training, so an old one beats the right answer.',
  *check(subject) {
    const stale = attachedDocuments(subject).flatMap(({ facts: { newestDate: date }, ...document }) =>
      date && date.ageInDays > STALE_DAYS ? [{ ...document, date }] : [],
    );
    if (stale.length === 0 || flagsOldDocuments(subject.instructions)) return;
    const fix = flaggingFix(subject);
    for (const { index, label, date } of stale) {
      yield {
        path: ['knowledge', index, 'file'],
        subject: date.text,
        message: `The newest date in ${label} is ${quote(date.text)}, more than ${STALE_DAYS} days ago. Attach a newer version, or have the agent warn when it relies on an old document.`,
        ...(fix && { fix }),
      };
    }
  },
};
