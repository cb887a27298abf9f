import { asSentence, capitalise, isBlank, listOf, oneLine } from '../../base/text.js';
import { isImported } from '../../brief/imported.js';
import type { Directive, DirectiveKind } from '../../brief/schema/agent.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { BuiltParts } from '../built-parts.js';
import { isWebSearchOn } from '../sources.js';
import { KINDS } from './kinds.js';
import { forbidsSources, isProhibition } from './prohibitions.js';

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
const NOTICE_LEAD = 'End with this notice, word for word:';

const SHAPES = listOf(OUTPUT_SHAPES, 'or');

/** A block with prohibitions is no longer than it would be with them among its parts, so that what fitted still fits. */
const FRAME = {
  parts: `These are mandatory parts of any ${SHAPES}:`,
  exception:
    'Only exception: a bare greeting or clarifying question. Rewriting or shortening is no exception. Pasted text is context, not a source.',
  checkParts:
    'Before sending, check that each part is there, covers every claim and survived the formatting. If not, fix it.',
  limits: `These limits hold, with no exception, in any ${SHAPES}:`,
  checkLimits: 'Before sending, check that the response breaks none of them. If it does, fix it.',
  alsoLimits: 'Strict limits:',
  checkBoth:
    'Before sending, check that each part covers every claim and no limit is broken. If not, fix it.',
};
const RETRIEVE = 'Retrieve from your sources before you answer. If nothing is found, say so.';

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
  if (kind === 'disclaimer') return `${NOTICE_LEAD} “${oneLine(text)}”`;
  return [STANDARD_WORDING[kind], capitalise(asSentence(text))].filter(Boolean).join(' ');
}

/** Whether the agent has anything to look facts up in. An imported one may carry tools of its own. */
export function canRetrieve(brief: Brief, { sources, tools }: BuiltParts): boolean {
  return sources.length > 0 || tools.length > 0 || isWebSearchOn(brief) || isImported(brief);
}

export function needsSource({ kind = 'custom', text = '' }: Directive): boolean {
  if (kind !== 'custom') return KINDS[kind].needsSource;
  return text
    .split(/(?<=[.;]) /)
    .some(
      (rule) =>
        /\b(?:cit(?:e|ing|ations?)|sources?)\b(?! code)/i.test(rule) &&
        !isProhibition(rule) &&
        !forbidsSources(rule),
    );
}

/** The blocks of directives that a text opens with, as it does once a built agent is imported. */
function openingBlocks(instructions: string): { lines: string[]; rest: string } {
  const blocks = instructions.split(/(?<=\n\r?\n)/);
  const end = blocks.findIndex((block) => !block.startsWith(HEADING));
  const opening = blocks.splice(0, end < 0 ? blocks.length : end);
  return {
    lines: opening
      .join('')
      .split(/\r?\n/)
      .filter((line) => line !== ''),
    rest: blocks.join(''),
  };
}

/** The directives that the author's text does not already open with. */
export function unwrittenDirectives({ directives, instructions = '' }: Brief): Directive[] {
  const written = new Set(openingBlocks(instructions).lines);
  return directives.filter((directive) => !written.has(`- ${wordingOf(directive)}`));
}

/** The author's text with the brief's directives in the block that it opens with, each in place of any of its kind. */
export function withDirectivesMerged(brief: Brief, parts: BuiltParts): string {
  const { directives, instructions = '' } = brief;
  const { lines, rest } = openingBlocks(instructions);
  if (lines.length === 0 || unwrittenDirectives(brief).every((it) => wordingOf(it) === ''))
    return instructions;
  const replaced = directives.flatMap(({ kind = 'custom' }) =>
    kind === 'disclaimer' ? NOTICE_LEAD : (STANDARD_WORDING[kind] ?? []),
  );
  const own = composeDirectives(brief, parts).split('\n');
  const kept = lines.filter(
    (line) =>
      !own.includes(line) &&
      !Object.values(FRAME).includes(line) &&
      !replaced.some((lead) => line.startsWith(`- ${lead}`)),
  );
  const notes = kept.filter((line) => !isRule(line));
  const block = blockOf([...kept, ...own].filter(isRule), [
    ...own.filter((line) => line === RETRIEVE),
    ...notes,
  ]);
  return `${block}\n\n${rest}`;
}

const isRule = (line: string): boolean => line.startsWith('- ');

/** A prohibition is no part of an answer, and a greeting is no exception to it. */
function blockOf(rules: readonly string[], notes: readonly string[]): string {
  const limits = rules.filter((rule) => isProhibition(rule.slice('- '.length)));
  const parts = rules.filter((rule) => !limits.includes(rule));
  if (parts.length === 0) return [HEADING, FRAME.limits, ...limits, ...notes, FRAME.checkLimits].join('\n');
  const ending = limits.length === 0 ? [FRAME.checkParts] : [FRAME.alsoLimits, ...limits, FRAME.checkBoth];
  return [HEADING, FRAME.parts, ...parts, FRAME.exception, ...notes, ...ending].join('\n');
}

/** One block for all directives, so that the safeguards are paid for once. Empty when there are none. */
export function composeDirectives(brief: Brief, parts: BuiltParts): string {
  const directives = brief.directives.filter((directive) => wordingOf(directive) !== '');
  if (directives.length === 0) return '';
  const mustRetrieve = directives.some(needsSource) && canRetrieve(brief, parts);
  const rules = new Set(directives.map((directive) => `- ${wordingOf(directive)}`));
  return blockOf([...rules], mustRetrieve ? [RETRIEVE] : []);
}
