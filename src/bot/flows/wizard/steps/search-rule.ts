import { findLinks } from '../../../../authoring/links/message.js';
import { composeSearchRule, DEFAULT_PATTERN } from '../../../../authoring/web-search/instructions.js';
import { PATTERN_GUIDES, type PatternField } from '../../../../authoring/web-search/patterns.js';
import { isBlank, oneLine } from '../../../../base/text.js';
import { append, set } from '../../../../brief/edits.js';
import { SEARCH_PATTERNS, type SearchPattern, type SearchRule } from '../../../../brief/schema/knowledge.js';
import { primary } from '../../../core/cards/buttons.js';
import { type FormField, type Form, problemsIn } from '../../../core/cards/fields.js';
import { heading, quotation } from '../../../core/cards/parts.js';
import {
  type StepContext,
  caution,
  done,
  type StepOutcome,
  type WizardStep,
} from '../../../core/steps/step.js';

const ID = 'search-rule';
const RULES = ['webSearch', 'rules'];
const BACK = { step: 'web-search' };

const patternOf = ({ params }: StepContext): SearchPattern =>
  SEARCH_PATTERNS.find((each) => each === params.pattern) ?? DEFAULT_PATTERN;

const editingOf = ({ brief, params }: StepContext): SearchRule | undefined =>
  params.item === undefined ? undefined : brief.webSearch.rules[Number(params.item)];

function readField(
  { field, required }: PatternField,
  given = '',
): { value: string | string[]; problem?: string | undefined } {
  if (isBlank(given)) return { value: [], problem: required ? 'Fill this in.' : undefined };
  if (field === 'topic') return { value: oneLine(given) };
  const { links, refused } = findLinks(given);
  const problem =
    links.length === 0 || links.some(({ type }) => type !== 'website')
      ? 'Give the addresses of public websites, one per line.'
      : undefined;
  return { value: links.map(({ url }) => url), problem: refused[0]?.reason ?? problem };
}

function save(at: StepContext, form: Form): StepOutcome {
  const pattern = patternOf(at);
  const read = PATTERN_GUIDES[pattern].fields.map((each) => ({
    id: each.field,
    ...readField(each, form[each.field]),
  }));
  const refused = read.filter(({ problem }) => problem !== undefined);
  if (refused.length > 0)
    return { problems: Object.fromEntries(refused.map(({ id, problem }) => [id, problem])) };
  const rule = {
    sources: [],
    blocked: [],
    ...editingOf(at),
    pattern,
    ...Object.fromEntries(read.map(({ id, value }) => [id, value])),
  };
  const switchesOn = pattern !== 'prohibited' && at.brief.webSearch.enabled === false;
  return {
    edits: [
      editingOf(at) ? set([...RULES, Number(at.params.item)], rule) : append(RULES, rule),
      ...(switchesOn ? [set(['webSearch', 'enabled'], true)] : []),
    ],
    notice: done(
      switchesOn ? 'I switched web search on, and the instructions now say:' : 'The instructions now say:',
      composeSearchRule(rule),
    ),
    to: BACK,
  };
}

function fieldsOf(at: StepContext): FormField[] {
  return PATTERN_GUIDES[patternOf(at)].fields.map(({ field, label, example, required }) => ({
    id: field,
    label: required ? label : `${label} (optional)`,
    placeholder: example,
    value: [editingOf(at)?.[field] ?? []].flat().join('\n'),
    ...(field === 'topic' ? { max: 300 } : { kind: 'long', max: 3000 }),
  }));
}

export const searchRule: WizardStep = {
  id: ID,
  title: 'Search rule',
  parent: 'web-search',
  readsLinks: true,
  view(at) {
    const { title, explanation } = PATTERN_GUIDES[patternOf(at)];
    const editing = editingOf(at);
    return {
      question: title,
      hint: explanation,
      footer: editing
        ? [heading('The instructions say'), quotation(composeSearchRule(editing), { limit: 2000 })]
        : [],
      actions: [
        primary(at.press('Save', { form: 'submit' })),
        at.press('Cancel', { form: 'discard', to: BACK }),
      ],
    };
  },
  fields: fieldsOf,
  save,
  answer(at, { text, html }) {
    const sources = findLinks(text, html).links.map(({ url }) => url);
    const topic = text.split(/[:,]? ?(?:\bon )?\S{0,20}(?:https?:\/\/|www\.)/i)[0];
    // What the text does not give stays as it was.
    const fields = fieldsOf(at);
    const kept = Object.fromEntries(fields.map(({ id, value }) => [id, value]));
    const typed = { ...(topic && { topic }), ...(sources.length > 0 && { sources: sources.join('\n') }) };
    const [tooLong] = Object.values(problemsIn(fields, typed));
    if (tooLong) return { notice: caution(tooLong), to: { step: ID, params: at.params } };
    const outcome = save(at, { ...kept, ...typed });
    return outcome.problems
      ? {
          notice: caution(
            'Type the topic and then the sites, such as “licence terms: https://learn.microsoft.com”.',
          ),
          to: { step: ID, params: at.params },
        }
      : outcome;
  },
};
