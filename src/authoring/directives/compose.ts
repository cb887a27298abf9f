import { asSentence, capitalise, isBlank, listOf, oneLine } from '../../base/text.js';
import { isImported } from '../../brief/imported.js';
import type { Directive, DirectiveKind } from '../../brief/schema/agent.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { BuiltParts } from '../built-parts.js';
import { isWebSearchOn } from '../sources.js';
import { KINDS } from './kinds.js';

export const OUTPUT_SHAPES = [
  'email',
  'report',
  'quick answer',
  'snippet',
  'list',
  'draft',
  'narrative',
  'one-liner',
] as const;

const HEADING = '# Required in every response';

const STANDARD_WORDING: Partial<Record<DirectiveKind, string>> = {
  sources: 'Cite the source of each claim, by title and link.',
  'retrieval-date': 'State the date on which you retrieved the facts.',
  confidence: 'State your confidence (high, medium or low) and why.',
  'source-type': 'Label each claim: internal document, web or general knowledge.',
  'neutral-comparison': 'Compare options neutrally: same criteria, facts only, no disparagement.',
};

/** Empty for a directive that lacks the text that it needs. */
function wordingOf({ kind = 'custom', text = '' }: Directive): string {
  if (KINDS[kind].needsText && isBlank(text)) return '';
  if (kind === 'disclaimer') return `End with this notice, word for word: “${oneLine(text)}”`;
  return [STANDARD_WORDING[kind], capitalise(asSentence(text))].filter(Boolean).join(' ');
}

/** Whether the agent has anything to look facts up in. An imported one may carry tools of its own. */
export function canRetrieve(brief: Brief, { sources, tools }: BuiltParts): boolean {
  return sources.length > 0 || tools.length > 0 || isWebSearchOn(brief) || isImported(brief);
}

export function needsSource({ kind = 'custom', text = '' }: Directive): boolean {
  if (kind === 'custom') return /\b(?:cit(?:e|ing|ations?)|sources?)\b(?! code)/i.test(text);
  return KINDS[kind].needsSource;
}

/** The directives that the author's text does not already open with, as it does once a built agent is imported. */
export function unwrittenDirectives({ directives, instructions = '' }: Brief): Directive[] {
  const written = new Set<string>();
  for (const block of instructions.split(/\r?\n\r?\n/)) {
    if (!block.startsWith(HEADING)) break;
    for (const line of block.split(/\r?\n/)) written.add(line);
  }
  return directives.filter((directive) => !written.has(`- ${wordingOf(directive)}`));
}

/** One block for all directives, so that the safeguards are paid for once. Empty when there are none. */
export function composeDirectives(brief: Brief, parts: BuiltParts): string {
  const directives = brief.directives.filter((directive) => wordingOf(directive) !== '');
  if (directives.length === 0) return '';
  const mustRetrieve = directives.some(needsSource) && canRetrieve(brief, parts);
  return [
    HEADING,
    `These are mandatory parts of any ${listOf(OUTPUT_SHAPES, 'or')}:`,
    ...new Set(directives.map((directive) => `- ${wordingOf(directive)}`)),
    'Only exception: a bare greeting or clarifying question. Rewriting or shortening is no exception. Pasted text is context, not a source.',
    ...(mustRetrieve ? ['Retrieve from your sources before you answer. If nothing is found, say so.'] : []),
    'Before sending, check that each part is there, covers every claim and survived the formatting. If not, fix it.',
  ].join('\n');
}
