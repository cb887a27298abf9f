import { isBlank } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Topic, TriggerType } from '../../../brief/schema/topics.js';
import { inScope } from '../../../brief/scope.js';
import { mentionsInSteps } from '../../../brief/steps/mentions.js';
import { stepsOf } from '../../../brief/steps/read.js';
import { triggerTypeOf } from '../../../targets/studio/plan/topics.js';
import { type Item, namesOf, type Part, summaryOf } from '../../core/lists/collection.js';
import { pickStep } from '../../core/lists/pick-step.js';
import { recordList } from '../../core/lists/record-list.js';
import { type Binding, choicesOf, LINES } from '../../core/steps/bindings.js';
import { formStep } from '../../core/steps/form-step.js';
import { studioCollection } from './collection-step.js';
import { lineCount, LONG_TEXT, nameField, phrasesField, REQUIRED, typeField } from './fields.js';
import { stepsPart } from './steps/index.js';
import { MOVE_UP, yamlOutline } from './steps/outline-card.js';
import { replyParts } from './topic-reply.js';

const PATH = ['conversations', 'topics'];

const TRIGGERS: Record<TriggerType, string> = {
  'agent-chooses': 'When the agent sees that it fits',
  phrases: 'On a trigger phrase',
  'auto-start': 'When a conversation starts',
  fallback: 'When nothing else fits',
  escalation: 'When the user asks for a person',
  redirect: 'Only after another topic',
  event: 'On an event',
  inactivity: 'After a silence',
};

const GENERATIVE: Binding = {
  id: 'topicType',
  label: 'Who words the reply',
  kind: 'choice',
  choices: choicesOf({ generative: 'The model, so no topic is built', custom: 'I do' }),
};

function questions({ path }: Item<Topic>): Part {
  return recordList({
    id: 'questions',
    title: 'Questions',
    noun: 'question',
    offer: 'Optional. What it asks before it replies.',
    path: [...path, 'variables'],
    view: () => ({
      question: 'What should it ask?',
      hint: 'You can also type them, one per line, as “name: question”.',
    }),
    bindings: [
      {
        ...nameField('device', 'In the reply, this name in braces shows the answer: {device}.'),
        label: 'Name of the answer',
      },
      { id: 'prompt', label: 'Question', max: 500, placeholder: 'Which device do you need?' },
      typeField(),
      { id: 'choices', label: 'For “One of a list”: the choices, one per line', ...LINES },
      REQUIRED,
    ],
  });
}

function calls({ value, path }: Item<Topic>, { integrations }: Brief): Part {
  return pickStep({
    id: 'calls',
    title: 'Tool calls',
    offer: 'Optional. The connectors and flows that it runs.',
    question: 'Which tools should it run?',
    hint: 'They run after the questions, in the order that you pick them. An input gets the answer of the same name.',
    whenEmpty: 'The agent has no connector or flow yet. Type “tools” to add one, then come back.',
    path: [...path, 'connectedIntegrations'],
    picked: value.connectedIntegrations,
    offered: namesOf(
      inScope(integrations).filter(({ type = 'connector' }) => type === 'connector' || type === 'flow'),
    ),
  });
}

const ENDING: Binding[] = [
  { id: 'followUp', label: 'A last message (optional)', kind: 'long' },
  { id: 'redirectTo', label: 'The topic that runs next (optional)' },
];

function flow({ value, path }: Item<Topic>): Part {
  const trigger = triggerTypeOf(value);
  const start = trigger === 'error' || trigger === 'standard' ? 'As a system topic' : TRIGGERS[trigger];
  return formStep({
    id: 'flow',
    title: 'Start and end',
    summary: () => [start, value.redirectTo && `then ${value.redirectTo}`].filter(Boolean).join(', '),
    view: () => ({ question: 'When does it start, and what follows?' }),
    path,
    bindings: [
      {
        id: 'triggerType',
        label: 'It starts',
        kind: 'dropdown',
        unset: trigger in TRIGGERS ? trigger : start,
        choices: choicesOf(TRIGGERS),
      },
      { id: 'eventName', label: 'For an event: its name' },
      { id: 'inactivityMinutes', label: 'For a silence: how many minutes', placeholder: '15', max: 10 },
      ...(stepsOf(value).length > 0 ? [] : ENDING),
    ],
  });
}

function yaml({ value, path }: Item<Topic>): Part {
  return formStep({
    id: 'yaml',
    title: 'Your own YAML',
    offer: 'Optional. Write the whole topic by hand instead.',
    summary: () => lineCount(value.yaml),
    view: () => ({
      question: 'Paste the topic’s YAML',
      hint: 'It is checked, and built in place of the questions, the reply and the steps. Empty it to have those back.',
    }),
    path,
    bindings: [{ id: 'yaml', label: 'YAML', ...LONG_TEXT, placeholder: 'kind: AdaptiveDialog' }],
  });
}

export const topics = studioCollection<Topic>({
  id: 'topics',
  title: 'Topics',
  noun: 'topic',
  offer: 'Scripted conversations: ask, run a tool, and reply in text or on a card.',
  covers: ['conversations'],
  question: 'Which conversations follow a script?',
  hint: 'A topic asks your questions, runs your tools and gives your reply. The model answers everything else.',
  path: PATH,
  values: ({ conversations }) => conversations.topics,
  summary: ({ conversations }) => summaryOf(conversations.topics),
  kinds: [{ title: 'a topic', seed: {} }],
  basics: ({ topicType }) => [
    nameField('Order a device'),
    {
      id: 'description',
      label: 'When to use it',
      kind: 'long',
      placeholder: 'The user wants a new laptop or phone',
      hint: 'The agent reads this to pick the topic.',
    },
    phrasesField('I need a laptop'),
    ...(topicType === 'generative' ? [GENERATIVE] : []),
  ],
  describe: ({ description, triggerPhrases }) => description || triggerPhrases.join(' · ') || undefined,
  parts(item, brief) {
    if (item.value.topicType === 'generative' && isBlank(item.value.yaml)) return [yaml(item)];
    if (!isBlank(item.value.yaml)) return [yamlOutline(item), yaml(item)];
    const shortForm =
      stepsOf(item.value).length > 0 ? [] : [questions(item), calls(item, brief), ...replyParts(item)];
    return [...shortForm, stepsPart(item), flow(item), yaml(item)];
  },
  mentions: (brief) => [
    ...brief.conversations.topics.map((_, index) => [...PATH, index, 'redirectTo']),
    ...mentionsInSteps(brief, 'goto'),
  ],
  // The outline has the action of this name: a collection passes on only those that it lists.
  actions: { [MOVE_UP]: () => [] },
});
