import { sourceLabel } from '../../../../authoring/sources.js';
import { recordOf } from '../../../../base/path.js';
import { isBlank, nameKey, oneLine } from '../../../../base/text.js';
import { inScope } from '../../../../brief/scope.js';
import type { StepKind } from '../../../../brief/steps/step.js';
import { CARD_STYLES, type CardStyle, cardOfStep } from '../../../../targets/studio/plan/card-styles.js';
import { clip } from '../../../core/cards/parts.js';
import { type Binding, LINES, newRecord } from '../../../core/steps/bindings.js';
import { typeField } from '../fields.js';
import { CARD_CONTENT } from '../topic-reply.js';
import { callForm } from './call-form.js';
import { conditionForm } from './condition-form.js';
import { type FormSetting, optionValue, type StepForm, variableHint } from './step-form.js';

type Setting = Pick<FormSetting<StepKind>, 'variables'>;

function textField(id: string, label: string, { variables }: Setting, needed?: string): Binding {
  return {
    id,
    label,
    kind: 'long',
    max: 4000,
    hint: variableHint(variables),
    takesTyping: true,
    ...(needed && { needed }),
  };
}

const variableField = (label: string, placeholder: string): Binding => ({
  id: 'variable',
  label,
  placeholder,
  max: 100,
  needed: 'Give it a name.',
});

const say: StepForm<'say'> = {
  title: 'Say something',
  offer: 'Send a message.',
  fields: (setting) => [textField('text', 'Message', setting, 'Write the message.')],
  record: ({ step }) => ({ text: step?.text }),
  action: ({ text = '' }) => ({ kind: 'say', text }),
};

const ask: StepForm<'ask'> = {
  title: 'Ask a question',
  offer: 'Keep the answer under a name.',
  fields: (setting) => [
    { ...textField('prompt', 'Question', setting), takesTyping: false },
    variableField('Name of the answer', 'orderNumber'),
    typeField(),
    { id: 'choices', label: 'For “One of a list”: the choices, one per line', ...LINES },
  ],
  record: ({ step }) => ({ ...step, type: step?.choices?.length ? 'choice' : step?.type }),
  action({ variable = '', prompt, type, choices: lines = '' }, { step }) {
    const choices = lines.split('\n').map(oneLine).filter(Boolean);
    if (type === 'choice' && choices.length === 0) return { problems: { choices: 'List the choices.' } };
    const takes =
      choices.length > 0 ? { choices } : { type: type === 'text' ? undefined : type || undefined };
    return { kind: 'ask', variable, prompt: prompt || undefined, required: step?.required, ...takes };
  },
};

const set: StepForm<'set'> = {
  title: 'Set a variable',
  offer: 'Remember a value, or work one out.',
  fields: (setting) => [
    variableField('Name of the variable', 'total'),
    {
      ...textField('value', 'Value', setting, 'Give a value.'),
      takesTyping: false,
      hint: `A number, a text, or a formula that starts with =, such as =price + 5. ${variableHint(setting.variables)}`,
    },
  ],
  record: ({ step }) => ({ variable: step?.variable, value: String(step?.value ?? '') }),
  action: ({ variable = '', value = '' }) => ({ kind: 'set', variable, value }),
};

const confirm: StepForm<'confirm'> = {
  title: 'Ask yes or no',
  offer: 'Do one thing after a yes, and another after a no.',
  fields: (setting) => [textField('text', 'Question', setting, 'Write the question.')],
  record: ({ step }) => ({ text: step?.text }),
  action: ({ text = '' }) => ({ kind: 'confirm', text }),
};

const OWN_CARD = 'Its own card';

function cardFields(setting: FormSetting<'card'>): Binding[] {
  const style = CARD_STYLES.find(({ id }) => id === setting.subject)?.id;
  if (!style) return [];
  const content: CardStyle = style === 'form' ? 'data' : style;
  return [
    { id: 'title', label: 'Title (optional)' },
    textField('message', 'Message (optional)', setting),
    ...CARD_CONTENT[content].map((field) => ({ ...field, takesTyping: false })),
  ];
}

function cardRecord({ step }: FormSetting<'card'>): object {
  const reply = step && cardOfStep(step);
  return reply?.kind === 'styled' && typeof step?.card !== 'string' ? { ...recordOf(step?.card) } : {};
}

const card: StepForm<'card'> = {
  title: 'Show a card',
  offer: 'A table, a status, a form for the questions ahead of it, and more.',
  picks: {
    question: 'Which card should it show?',
    again: 'Another style',
    options: () => CARD_STYLES.map(({ id, title, summary }) => ({ value: id, title, detail: summary })),
    pickedIn(step) {
      const reply = cardOfStep(step);
      return reply.kind !== 'styled' ? OWN_CARD : reply.style === 'data' ? 'form' : reply.style;
    },
  },
  fields: cardFields,
  record: cardRecord,
  action(form, setting) {
    const { step, subject } = setting;
    if (subject === OWN_CARD) return { kind: 'card', card: step?.card };
    const old = step && cardOfStep(step);
    const style = subject === 'form' && old?.kind === 'styled' && old.style === 'data' ? old.style : subject;
    return { kind: 'card', card: { ...newRecord(cardFields(setting), cardRecord(setting), form), style } };
  },
};

/** Those that the step names come first, so that a long list keeps them. */
function sourcesOffered({ brief, step }: FormSetting<'answer'>): string[] {
  const names = [...(step?.sources ?? []), ...inScope(brief.knowledge).map(sourceLabel)];
  return [...new Map(names.map((name) => [nameKey(name), name])).values()].slice(
    0,
    Math.max(30, step?.sources.length ?? 0),
  );
}

const answer: StepForm<'answer'> = {
  title: 'Answer from knowledge',
  offer: 'Let the model answer, from the sources that you pick.',
  fields(setting) {
    // A list of ticks is read as Markdown.
    const choices = sourcesOffered(setting).map((name, at) => ({
      value: String(at),
      title: clip(name, 60).replace(/[[\]*_]/g, ' '),
    }));
    return [
      ...(choices.length > 0
        ? [{ id: 'sources', label: 'Sources (none ticked means all)', kind: 'several', choices } as const]
        : []),
      {
        id: 'question',
        label: 'What to look up (optional)',
        max: 600,
        hint: 'Left empty, it is what the user asked.',
      },
    ];
  },
  record: ({ step }) => ({
    question: step?.question,
    sources: [...new Set(step?.sources.map(nameKey))].map((_, at) => at).join(),
  }),
  action({ sources = '', question }, setting) {
    const picked = new Set(sources.split(','));
    const names = sourcesOffered(setting).filter((_, at) => picked.has(String(at)));
    return { kind: 'answer', sources: names, question: question || undefined };
  },
};

const goto: StepForm<'goto'> = {
  title: 'Go on in another topic',
  offer: 'This topic ends there.',
  picks: {
    question: 'Which topic should it go on in?',
    again: 'Another topic',
    options: ({ brief }) =>
      inScope(brief.conversations.topics)
        .filter(
          ({ name, topicType, yaml }) => !isBlank(name) && (topicType !== 'generative' || !isBlank(yaml)),
        )
        .map(({ name = '', description }) => ({
          value: optionValue(name),
          title: name,
          detail: description,
        })),
    pickedIn: ({ topic }) => optionValue(topic),
  },
  fields: () => [],
  record: () => ({}),
  action: (_form, { brief, subject }) => ({
    kind: 'goto',
    topic: brief.conversations.topics.find(({ name = '' }) => optionValue(name) === subject)?.name ?? subject,
  }),
};

const handOff: StepForm<'handOff'> = {
  title: 'Hand over to a person',
  offer: 'Transfer the chat. Copilot Studio needs an engagement hub for that.',
  fields: (setting) => [textField('note', 'A note for that person (optional)', setting)],
  record: ({ step }) => ({ note: step?.note }),
  action: ({ note = '' }) => ({ kind: 'handOff', note }),
};

const end: StepForm<'end'> = {
  title: 'End the topic',
  offer: 'Nothing after it runs.',
  fields: () => [],
  record: () => ({}),
  action: () => ({ kind: 'end' }),
};

/** In the order that they are offered. */
export const STEP_FORMS: { [Kind in StepKind]: StepForm<Kind> } = {
  say,
  ask,
  if: conditionForm,
  call: callForm,
  confirm,
  handOff,
  set,
  card,
  answer,
  goto,
  end,
};

/** The caller hands it only steps of this kind. */
export const formFor = (kind: StepKind): StepForm => STEP_FORMS[kind] as StepForm;
