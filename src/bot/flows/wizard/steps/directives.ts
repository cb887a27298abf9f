import { KINDS } from '../../../../authoring/directives/kinds.js';
import { reviewEveryAnswerRules } from '../../../../authoring/instructions/every-answer-rules.js';
import { asPhrase, countOf, isBlank, quote, truncate } from '../../../../base/text.js';
import { type Directive, DIRECTIVE_KINDS } from '../../../../brief/schema/agent.js';
import { heading, rows } from '../../../core/cards/parts.js';
import type { Element } from '../../../core/cards/render.js';
import { listStep, putEntry } from '../../../core/lists/list-step.js';
import { findingsOnStep } from '../../../core/steps/step-findings.js';
import { agentAt, done, type StepContext } from '../../../core/steps/step.js';

const LIST = ['directives'];
const ADDED = 'It now stands at the top of the instructions, with the safeguards that keep it from lapsing.';

function inShort({ kind = 'custom', text = '' }: Directive): string {
  if (!KINDS[kind].needsText || isBlank(text)) return KINDS[kind].title;
  return kind === 'custom' ? truncate(asPhrase(text), 80) : `Ends with ${quote(text)}`;
}

async function ownRules(at: StepContext): Promise<Element[]> {
  const { press } = at;
  const listed = reviewEveryAnswerRules(await agentAt(at)).map(({ text, checklist }, index) => {
    const missing = checklist.filter(({ status }) => status === 'missing').length;
    return {
      title: text,
      isBold: false,
      details: [missing > 0 ? `Lacks ${countOf(missing, 'safeguard')}` : 'Has its safeguards'],
      actions: [press('Check', { to: { step: 'own-rule', params: { rule: String(index) } } })],
    };
  });
  return listed.length > 0 ? [heading('Found in your own instructions'), ...rows(listed)] : [];
}

export const directives = listStep({
  id: 'directives',
  title: 'Must-hold rules',
  noun: 'rule',
  typedInto: 'text',
  offer: 'What every answer must contain, such as its sources or a disclaimer',
  covers: LIST,
  summary: (brief) => brief.directives.map(inShort).join(' · ') || undefined,
  view: async (at) => ({
    question: 'What must hold in every answer?',
    hint: 'Such a rule tends to lapse when someone asks for an email or a one-liner. I word it so that it holds.',
    body: [...(await findingsOnStep(at, 'directives', LIST)), ...(await ownRules(at))],
  }),
  entries: (brief) =>
    brief.directives.map(({ kind = 'custom', text }, index) => ({
      path: [...LIST, index],
      title: KINDS[kind].title,
      details: [text ?? KINDS[kind].explanation],
      values: { kind, text },
    })),
  fields: ({ brief }, editing) => [
    {
      id: 'kind',
      label: 'Rule',
      kind: 'choice',
      choices: DIRECTIVE_KINDS.filter(
        (kind) =>
          KINDS[kind].needsText ||
          kind === editing?.values?.kind ||
          !brief.directives.some((each) => each.kind === kind),
      ).map((kind) => ({ value: kind, title: `${KINDS[kind].title}. ${KINDS[kind].explanation}` })),
    },
    {
      id: 'text',
      label: 'Wording, for a disclaimer or your own rule',
      kind: 'long',
      max: 600,
      placeholder: KINDS.disclaimer.example,
    },
  ],
  save(_at, form, editing) {
    const kind =
      DIRECTIVE_KINDS.find((each) => each === form.kind) ?? (isBlank(form.text) ? undefined : 'custom');
    if (!kind) return { problems: { kind: 'Pick a rule.' } };
    if (KINDS[kind].needsText && isBlank(form.text))
      return { problems: { text: 'This rule needs your wording.' } };
    return { edits: putEntry(LIST, editing, { kind, text: form.text }), notice: done(ADDED) };
  },
  asks: () => 'rules',
});
