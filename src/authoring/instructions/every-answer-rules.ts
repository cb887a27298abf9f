import { oncePer } from '../../base/once.js';
import { isBlank } from '../../base/text.js';
import { append, type Edit, set } from '../../brief/edits.js';
import type { Directive } from '../../brief/schema/agent.js';
import { inScope } from '../../brief/scope.js';
import { composeDirectives, needsSource, OUTPUT_SHAPES } from '../directives/compose.js';
import { everyAnswerRules, type FoundRule } from '../directives/find.js';
import { hedgesIn } from '../directives/hedges.js';
import { directiveFor } from '../directives/recognise.js';
import { type Sentence, withoutPassage, writtenSentences } from '../prose/sentences.js';
import { type Composition, staysWithinLimit } from './compose.js';

const SAFEGUARDS = {
  top: 'It comes first',
  required: 'It is a requirement, not advice',
  shapes: 'It names every shape of answer',
  exceptions: 'Its exceptions are narrow, and pasted text is no source',
  retrieval: 'The agent must look things up first',
  'self-check': 'The agent checks for it before sending',
} as const;
export type Safeguard = keyof typeof SAFEGUARDS;

export interface RuleReview {
  /** The rule as the author wrote it. */
  text: string;
  checklist: { id: Safeguard; label: string; status: 'met' | 'missing' | 'not-applicable' }[];
  hedges: string[];
  directive: Directive;
  preview: { before: string; after: string };
  /** Moves the rule into the directives. Absent where the result could not be built. */
  edits?: Edit[];
}

/** Each review carries a copy of the text, so their number is bounded. The rest appear as these are fixed. */
const RULES_REVIEWED = 12;

const REQUIRED = /\b(?:must|required|mandatory|incomplete without|non-negotiable)\b/i;
const COUNTER_CASE =
  /\b(?:no exceptions?|not an exception|without exception|still (?:applies|needs?|requires?))\b/i;
const PASTED =
  /\b(?:pasted?|pastes|user[- ](?:provided|supplied))\b[^.]{0,100}\b(?:not|never) (?:as )?an? source/i;
const RETRIEVAL =
  /\b(?:retrieve|search|look up|consult)\b[^.]{0,80}\b(?:before (?:you )?(?:answer|respond|repl|writ)|first\b)|\bbefore (?:you )?(?:answer|respond|repl)[^.]{0,40}\b(?:retrieve|search|look up|consult)\b/i;
const SELF_CHECK =
  /\bbefore (?:you )?(?:send|respond|repl|finali[sz])[^.]{0,40}\b(?:check|verify|confirm)\b|\b(?:check|verify|confirm)\b[^.]{0,100}\bbefore (?:you )?send/i;

/** Only other such rules come before it, or it is in an opening block that is headed as required. */
function standsFirst(rule: FoundRule, rules: FoundRule[], sentences: readonly Sentence[]): boolean {
  const earlier = sentences.filter(({ start }) => start < rule.start);
  return earlier.every(
    ({ start, line }) =>
      rules.some((other) => other.start <= start && start < other.end) ||
      (REQUIRED.test(line.heading) && rule.setting.startsWith(line.heading)) ||
      (line.text.endsWith(':') && rule.setting.endsWith(line.text)),
  );
}

function editsFor(agent: Composition, rule: FoundRule, directive: Directive): Edit[] | undefined {
  const { brief } = agent;
  const left = withoutPassage(brief.instructions ?? '', rule);
  if (isBlank(left) && inScope(brief.capabilities).length === 0) return undefined;
  const instructions = isBlank(left) ? undefined : left;
  const isNew = !brief.directives.some(
    ({ kind, text }) => kind === directive.kind && text === directive.text,
  );
  if (!staysWithinLimit(agent, { instructions, directives: [...brief.directives, directive] }))
    return undefined;
  return [set(['instructions'], instructions), ...(isNew ? [append(['directives'], directive)] : [])];
}

function review(agent: Composition): RuleReview[] {
  const { brief, parts } = agent;
  const written = brief.instructions ?? '';
  const sentences = writtenSentences(brief);
  const rules = [...everyAnswerRules(sentences)].slice(0, RULES_REVIEWED);
  const prose = sentences.map(({ text }) => text.toLowerCase()).join('\n');
  const spaced = prose.replaceAll('e-mail', 'email').replaceAll('-', ' ');
  return rules.map((rule) => {
    const directive = directiveFor(rule.text);
    const hedges = hedgesIn(rule.text);
    const isSourced = needsSource(directive);
    const hasException = /\b(?:except|unless)\b/i.test(rule.text) || prose.includes('exception');
    const met: Record<Safeguard, boolean | undefined> = {
      top: standsFirst(rule, rules, sentences),
      required: hedges.length === 0 && REQUIRED.test(`${rule.setting} ${rule.text}`),
      shapes: OUTPUT_SHAPES.every((shape) => spaced.includes(shape.replace('-', ' '))),
      exceptions:
        hasException || isSourced
          ? (!hasException || COUNTER_CASE.test(prose)) && (!isSourced || PASTED.test(prose))
          : undefined,
      retrieval: isSourced ? RETRIEVAL.test(prose) : undefined,
      'self-check': SELF_CHECK.test(prose),
    };
    const edits = editsFor(agent, rule, directive);
    return {
      text: rule.text,
      checklist: (Object.keys(SAFEGUARDS) as Safeguard[]).map((id) => ({
        id,
        label: SAFEGUARDS[id],
        status: met[id] === undefined ? 'not-applicable' : met[id] ? 'met' : 'missing',
      })),
      hedges,
      directive,
      preview: {
        before: written.slice(rule.start, rule.end),
        after: composeDirectives({ ...brief, directives: [...brief.directives, directive] }, parts),
      },
      ...(edits && { edits }),
    };
  });
}

/** Each rule in the author's own instructions that is meant for every answer, judged and rewritten. */
export const reviewEveryAnswerRules = oncePer(review);
