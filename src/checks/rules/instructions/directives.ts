import { canRetrieve, needsSource } from '../../../authoring/directives/compose.js';
import { hedgesIn, withoutHedges } from '../../../authoring/directives/hedges.js';
import { KINDS } from '../../../authoring/directives/kinds.js';
import {
  reviewEveryAnswerRules,
  type RuleReview,
  type Safeguard,
} from '../../../authoring/instructions/every-answer-rules.js';
import { isBlank, listOf, quote } from '../../../base/text.js';
import { remove, set } from '../../../brief/edits.js';
import type { Problem, Rule } from '../../rule.js';

const LACKS: Record<Safeguard, string> = {
  top: 'a place at the top',
  required: 'wording that makes it a requirement',
  shapes: 'a list of the shapes of answer that it covers',
  exceptions: 'tight limits on exceptions and pasted text',
  retrieval: 'an order to look things up first',
  'self-check': 'a check before sending',
};

const lacksOf = ({ checklist }: RuleReview): string[] =>
  checklist.filter(({ status }) => status === 'missing').map(({ id }) => LACKS[id]);

const hedgedBy = (text: string, hedges: string[]): string =>
  `The rule ${quote(text)} is softened by ${listOf([...new Set(hedges)].map((hedge) => quote(hedge)))}, so the agent may skip it.`;

function offerMove({ text, edits, preview }: RuleReview, problem: string): Problem {
  return {
    path: ['instructions'],
    subject: text,
    message: `${problem} Make it a must-hold rule (a directive), which adds every safeguard.`,
    ...(edits && { fix: { title: 'Use the rewrite', edits, preview } }),
  };
}

export const directiveRules: Rule[] = [
  {
    id: 'directive-kind-missing',
    severity: 'warning',
    title: 'A directive has no kind',
    why: 'The kind decides the wording and the safeguards that the agent gets.',
    *check({ brief }) {
      for (const [index, { kind, text = '' }] of brief.directives.entries()) {
        if (kind !== undefined) continue;
        const path = ['directives', index];
        yield isBlank(text)
          ? {
              path,
              subject: 'neither',
              message:
                'A directive has neither a kind nor any wording, so it does nothing. Choose a kind, or remove it.',
              fix: { title: 'Remove it', edits: [remove(path)] },
            }
          : {
              path,
              message: `The directive ${quote(text)} has no kind, so it is built as a rule in your own words. Choose its kind.`,
              fix: { title: 'Keep it as my own rule', edits: [set([...path, 'kind'], 'custom')] },
            };
      }
    },
  },
  {
    id: 'directive-text-missing',
    severity: 'error',
    title: 'A directive lacks the wording that it needs',
    why: 'The agent would be built without something that every answer is meant to carry.',
    *check({ brief }) {
      for (const [index, { kind, text }] of brief.directives.entries()) {
        if (kind === undefined || !KINDS[kind].needsText || !isBlank(text)) continue;
        yield {
          path: ['directives', index, 'text'],
          message: `The directive ${quote(KINDS[kind].title)} has no wording. Write it, for example ${quote(KINDS[kind].example)}`,
          fix: { title: 'Remove the directive', edits: [remove(['directives', index])] },
        };
      }
    },
  },
  {
    id: 'directive-needs-source',
    severity: 'warning',
    title: 'A directive needs a source, and the agent has none',
    why: 'An agent that must name or date its sources, and has none, tends to make them up.',
    *check({ brief, parts }) {
      if (canRetrieve(brief, parts)) return;
      for (const [index, directive] of brief.directives.entries()) {
        if (!needsSource(directive)) continue;
        yield {
          path: ['directives', index],
          message: `The directive ${quote(directive.text || KINDS[directive.kind ?? 'custom'].title)} needs somewhere to look things up. Add knowledge or switch web search on.`,
          fix: { title: 'Remove the directive', edits: [remove(['directives', index])] },
        };
      }
    },
  },
  {
    id: 'directive-unguarded',
    severity: 'warning',
    title: 'A rule for every answer lacks safeguards',
    why: 'Such a rule holds in a first test, then silently lapses when someone asks for an email, a list or a one-liner.',
    *check(subject) {
      for (const review of reviewEveryAnswerRules(subject)) {
        const lacks = lacksOf(review);
        if (lacks.length === 0 || review.hedges.length > 0) continue;
        yield offerMove(
          review,
          `The rule ${quote(review.text)} is meant for every answer, but lacks ${listOf(lacks)}.`,
        );
      }
    },
  },
  {
    id: 'directive-hedged',
    severity: 'warning',
    title: 'A rule for every answer is worded as optional',
    why: 'A model reads “when possible” as permission to leave it out.',
    *check(subject) {
      for (const review of reviewEveryAnswerRules(subject)) {
        if (review.hedges.length > 0) yield offerMove(review, hedgedBy(review.text, review.hedges));
      }
      for (const [index, { kind, text = '' }] of subject.brief.directives.entries()) {
        const hedges = kind === 'disclaimer' ? [] : hedgesIn(text);
        if (hedges.length === 0) continue;
        const path = ['directives', index, 'text'];
        const after = withoutHedges(text);
        yield {
          path,
          subject: text,
          message: `${hedgedBy(text, hedges)} State it without conditions.`,
          ...(/\p{L}/u.test(after) && {
            fix: { title: 'Make it firm', edits: [set(path, after)], preview: { before: text, after } },
          }),
        };
      }
    },
  },
];
