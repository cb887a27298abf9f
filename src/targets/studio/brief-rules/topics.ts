import type { Path } from '../../../base/path.js';
import { isBlank, listOf, nameKey, quote } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Topic, TopicVariable } from '../../../brief/schema/topics.js';
import { entriesInScope, inScope } from '../../../brief/scope.js';
import { stepsOf } from '../../../brief/steps/read.js';
import { everyStep, reachable, type StepOf } from '../../../brief/steps/step.js';
import type { Problem, Rule } from '../../../checks/rule.js';
import { CARD_STYLES, replyOf } from '../plan/card-styles.js';
import { plannedSteps } from '../plan/steps/short-form.js';
import { triggerTypeOf } from '../plan/topics.js';
import { VARIABLE_TYPES, variableType } from '../plan/variables.js';

const idsOf = (items: readonly { id: string }[]): string =>
  listOf(
    items.map(({ id }) => id),
    'or',
  );

/** The topics that are built from their fields. */
function composedTopics({ conversations }: Brief): [path: Path, topic: Topic, name: string][] {
  return entriesInScope(conversations.topics)
    .filter(([, { topicType, yaml }]) => topicType !== 'generative' && isBlank(yaml))
    .map(([index, topic]) => [
      ['conversations', 'topics', index],
      topic,
      quote(topic.name ?? `Topic ${index + 1}`),
    ]);
}

function* variableProblems(
  variables: readonly Partial<TopicVariable>[],
  pathOf: (index: number) => Path,
): Generator<Problem> {
  for (const [index, { name = '', type = '', choices = [] }] of variables.entries()) {
    const [path, known] = [pathOf(index), variableType(type)];
    if (isBlank(name))
      yield { path, subject: 'no name', message: 'A variable has no name, so it is left out. Name it.' };
    else if (choices.length > 0) continue;
    else if (!known)
      yield {
        path,
        subject: type,
        message: `The type ${quote(type)} is unknown, so ${quote(name)} is taken as text. Choose ${idsOf(VARIABLE_TYPES)}.`,
      };
    else if (known.id === 'choice')
      yield {
        path,
        subject: 'nothing to choose',
        message: `There is nothing to choose from, so ${quote(name)} is taken as text. List the choices.`,
      };
  }
}

/** Only the first topic on each of these triggers gets its turn. */
const SOLE_TRIGGERS = new Set(['fallback', 'escalation', 'error']);

function* unreachedTopics(brief: Brief): Generator<Problem> {
  const topics = inScope(brief.conversations.topics);
  const reached = new Set(
    topics
      .flatMap((topic) => everyStep(plannedSteps(topic)))
      .flatMap((step) => (step.kind === 'goto' ? nameKey(step.topic) : [])),
  );
  // Written YAML redirects by schema name, which the brief does not hold.
  const mayRedirect = topics.some(({ yaml = '' }) => yaml.includes('dialog:'));
  const firsts = new Map<string, string>();
  for (const [path, topic, name] of composedTopics(brief)) {
    const trigger = triggerTypeOf(topic);
    const first = firsts.get(trigger);
    if (first)
      yield {
        path,
        subject: 'same trigger',
        message: `The topic ${name} has the same trigger as ${first}. Merge the two, or change its trigger.`,
      };
    else if (SOLE_TRIGGERS.has(trigger)) firsts.set(trigger, name);
    else if (trigger === 'redirect' && !mayRedirect && !reached.has(nameKey(topic.name)))
      yield {
        path,
        subject: 'never runs',
        message: `No topic goes on to ${name}, so it never runs. Have one do so, or change its trigger.`,
      };
  }
}

/** The redirect that a topic takes whatever happens, if it neither waits for the user nor can end before. */
function certainRedirect(topic: Topic): StepOf<'goto'> | undefined {
  const steps = reachable(plannedSteps(topic));
  const last = steps.at(-1);
  const mayStop = everyStep(steps.slice(0, -1)).some(
    ({ kind }) => !['say', 'set', 'call', 'if', 'answer'].includes(kind),
  );
  return last?.kind === 'goto' && !mayStop ? last : undefined;
}

/** Follows the redirects between topics that never wait for the user. Each topic is passed once. */
function* endlessTopics(brief: Brief): Generator<Problem> {
  const open = new Map(
    composedTopics(brief).flatMap(([path, topic, name]) => {
      const next = certainRedirect(topic);
      return next
        ? [[nameKey(topic.name), { path: [...path, ...next.path], next: next.topic, name }] as const]
        : [];
    }),
  );
  open.delete('');
  for (const start of open.keys()) {
    const passed = new Set<string>();
    let key = start;
    for (let entry = open.get(key); entry; entry = open.get(key)) {
      const { path, next, name } = entry;
      open.delete(key);
      passed.add(key);
      key = nameKey(next);
      if (passed.has(key))
        yield {
          path,
          message: `The topic ${name} leads back to itself without asking anything, so it never ends. Change what runs next.`,
        };
    }
  }
}

export const topicRules: Rule[] = [
  {
    id: 'studio-description-missing',
    severity: 'warning',
    title: 'A topic or specialist does not say when to use it',
    why: 'The agent routes a request by descriptions, and here it has only a name to go by.',
    *check({ brief }) {
      for (const [path, topic, name] of composedTopics(brief)) {
        const isChosen = ['agent-chooses', 'phrases'].includes(triggerTypeOf(topic));
        if (isChosen && isBlank(topic.description) && topic.triggerPhrases.length === 0)
          yield {
            path: [...path, 'description'],
            subject: 'no description',
            message: `The topic ${name} has no description. Say when the agent should use it.`,
          };
      }
      for (const [index, { name = '', role, routingRule }] of entriesInScope(brief.architecture.children)) {
        if (!isBlank(role) || !isBlank(routingRule)) continue;
        yield {
          path: ['architecture', 'children', index, 'routingRule'],
          subject: 'no role',
          message: `The specialist ${quote(name)} has no role or routing rule. Say which requests go to it.`,
        };
      }
    },
  },
  {
    id: 'studio-variable-incomplete',
    severity: 'warning',
    title: 'A variable has no name, no known type or no choices',
    why: 'The question is left out, or takes any text for an answer.',
    *check({ brief }) {
      for (const [path, topic] of composedTopics(brief)) {
        const steps = everyStep(stepsOf(topic));
        if (steps.length === 0) yield* variableProblems(topic.variables, (at) => [...path, 'variables', at]);
        for (const step of steps.filter((it) => it.kind === 'ask'))
          yield* variableProblems([{ ...step, name: step.variable }], () => [...path, ...step.path]);
      }
      for (const [index, tool] of entriesInScope(brief.integrations)) {
        if (tool.type !== 'client-action') continue;
        for (const list of ['inputs', 'outputs'] as const)
          yield* variableProblems(tool[list] ?? [], (at) => ['integrations', index, list, at]);
      }
    },
  },
  {
    id: 'studio-topic-unreached',
    severity: 'warning',
    title: 'Nothing starts a topic, or another takes its turn',
    why: 'The topic is built and published, but users may never see it.',
    check: ({ brief }) => unreachedTopics(brief),
  },
  {
    id: 'studio-topic-endless',
    severity: 'warning',
    title: 'Topics redirect in a circle',
    why: 'The same messages repeat until Copilot Studio stops the conversation with an error.',
    check: ({ brief }) => endlessTopics(brief),
  },
  {
    id: 'studio-topic-generative',
    severity: 'warning',
    title: 'A generative topic has a message, questions or a card',
    why: 'A generative topic gets no file: the agent answers it in its own words.',
    *check({ brief }) {
      for (const [index, topic] of entriesInScope(brief.conversations.topics)) {
        const { name = '', topicType, yaml, message, variables, card } = topic;
        if (topicType !== 'generative' || !isBlank(yaml)) continue;
        if (isBlank(message) && variables.length === 0 && !card) continue;
        yield {
          path: ['conversations', 'topics', index, 'topicType'],
          message: `The topic ${quote(name)} is generative, so its message, questions and card are not built. To use them, make it a custom topic.`,
        };
      }
    },
  },
  {
    id: 'studio-card-unknown',
    severity: 'warning',
    title: 'A topic’s card is neither a style nor an Adaptive Card',
    why: 'The topic replies in text alone.',
    *check({ brief }) {
      for (const [path, topic, name] of composedTopics(brief)) {
        const steps = everyStep(stepsOf(topic));
        const cards = steps.length > 0 ? steps.filter((it) => it.kind === 'card') : [{ ...topic, path: [] }];
        for (const holder of cards.filter((it) => replyOf(it).kind === 'unknown'))
          yield {
            path: [...path, ...holder.path, 'card'],
            message: `The card of ${name} is not understood, so it is left out. Choose ${idsOf(CARD_STYLES)}.`,
          };
      }
    },
  },
];
