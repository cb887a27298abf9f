import { isDeepStrictEqual } from 'node:util';
import { globalVariablesOf } from '../../../authoring/knowledge/variables.js';
import { type Path, valueAt } from '../../../base/path.js';
import { asSentence, isBlank, nameKey, quote } from '../../../base/text.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import type { Topic, TriggerType } from '../../../brief/schema/topics.js';
import { entriesInScope } from '../../../brief/scope.js';
import { stepsOf } from '../../../brief/steps/read.js';
import type { Data, Definition } from '../components.js';
import { label } from '../names.js';
import { nodesOf } from '../walk.js';
import { replyOf } from './card-styles.js';
import type { DraftBot, SystemStem } from './draft.js';
import { offersOtherWay, promisesTransfer, reachesTransfer } from './hand-off.js';
import { dialog, intent, say } from './nodes.js';
import type { Callable } from './steps/calls.js';
import { styleOf } from './steps/card-nodes.js';
import { type CompiledTopic, compileTopic, type Neighbours } from './steps/compile.js';
import { plannedSteps } from './steps/short-form.js';
import { writtenTopic } from './written-topics.js';

const SYSTEM_TRIGGERS = new Map<unknown, SystemStem>([
  ['OnConversationStart', 'ConversationStart'],
  ['OnUnknownIntent', 'Fallback'],
  ['OnError', 'OnError'],
  ['OnSignIn', 'Signin'],
  ['OnEscalate', 'Escalate'],
]);

/** `standard` is a system topic that can be changed only by writing its YAML. */
type Trigger = TriggerType | 'error' | 'standard';

const TRIGGER_BY_NAME = new Map<string, Trigger>([
  ['conversationstart', 'auto-start'],
  ['fallback', 'fallback'],
  ['escalate', 'escalation'],
  ['onerror', 'error'],
  ['signin', 'standard'],
  ['search', 'standard'],
  ['conversationalboosting', 'standard'],
]);

export function triggerTypeOf({ triggerType, topicType, name = '' }: Topic): Trigger {
  return (
    triggerType ??
    (topicType === 'system' ? TRIGGER_BY_NAME.get(spellingKey(name)) : undefined) ??
    'agent-chooses'
  );
}

/** The trigger, or what it lacks. */
function triggerOf(topic: Topic, name: string): Data | string {
  switch (triggerTypeOf(topic)) {
    case 'agent-chooses':
    case 'phrases':
      return { kind: 'OnRecognizedIntent', intent: intent(name, topic.triggerPhrases) };
    case 'escalation':
      return { kind: 'OnEscalate', intent: intent(name, topic.triggerPhrases) };
    case 'fallback':
      return { kind: 'OnUnknownIntent' };
    case 'error':
      return { kind: 'OnError' };
    case 'standard':
      return 'the standard one is built in its place. To change it, write its YAML';
    // The start of the conversation redirects to an `auto-start` topic, once the global variables are set.
    case 'auto-start':
    case 'redirect':
      return { kind: 'OnRedirect' };
    case 'event':
      return isBlank(topic.eventName)
        ? 'it does not say which event starts it. Give the event’s name'
        : { kind: 'OnEventActivity', eventName: label(topic.eventName) };
    case 'inactivity': {
      const seconds = Math.round(Number(topic.inactivityMinutes ?? 15) * 60);
      return seconds > 0 && Number.isSafeInteger(seconds)
        ? { kind: 'OnInactivity', durationInSeconds: seconds }
        : 'its waiting time is not a number of minutes. Correct it';
    }
  }
}

function doesSomething(topic: Topic, tools: ReadonlyMap<string, Callable>): boolean {
  return (
    stepsOf(topic).length > 0 ||
    [topic.message, topic.followUp, topic.redirectTo, ...topic.variables.map(({ name }) => name)].some(
      (text) => !isBlank(text),
    ) ||
    ['styled', 'own'].includes(replyOf(topic).kind) ||
    topic.connectedIntegrations.some((name) => tools.has(nameKey(name)))
  );
}

interface Entry {
  topic: Topic;
  name: string;
  origin: Path;
  schemaName: string;
  trigger: Data;
  written?: Definition;
}

/** Names every topic that can be built, before any is, since they redirect to each other. */
function listTopics(draft: DraftBot, tools: ReadonlyMap<string, Callable>): Entry[] {
  const replaced = new Set<SystemStem>();
  const kept = new Map(
    entriesInScope(draft.brief.conversations.topics).map(([index, { component }]) => [
      index,
      draft.claim('topic', component),
    ]),
  );
  const keptNames = new Set(kept.values());
  return entriesInScope(draft.brief.conversations.topics).flatMap(([index, topic]) => {
    const written = isBlank(topic.yaml) ? undefined : writtenTopic(topic.yaml ?? '', draft);
    if (!written && topic.topicType === 'generative') return [];
    const origin = ['conversations', 'topics', index];
    const name = label(topic.name) || `Topic ${index + 1}`;
    const trigger = written
      ? { kind: valueAt(written.data, ['beginDialog', 'kind']) }
      : triggerOf(topic, name);
    if (typeof trigger === 'string' || (!written && !doesSomething(topic, tools))) {
      const isStandard =
        topic.topicType === 'system' &&
        ['auto-start', 'fallback', 'error', 'standard'].includes(triggerTypeOf(topic)) &&
        !doesSomething(topic, tools);
      const reason =
        typeof trigger === 'string'
          ? trigger
          : 'it has nothing to say or do. Give it a message, or make it generative';
      if (!isStandard) draft.block(origin, `The topic ${quote(name)} is left out: ${reason}.`);
      return [];
    }
    const searches =
      trigger.kind === 'OnUnknownIntent' && Number(valueAt(written?.data, ['beginDialog', 'priority'])) < 0;
    const stem = searches ? 'Search' : SYSTEM_TRIGGERS.get(trigger.kind);
    const isFree = stem && !replaced.has(stem) && !keptNames.has(draft.systemTopic(stem));
    const schemaName = kept.get(index) ?? (isFree ? draft.systemTopic(stem) : draft.nameFor('topic', name));
    if (stem) replaced.add(stem);
    return [{ topic, name, origin, schemaName, trigger, written }];
  });
}

/** The short form is built without what it cannot reach. */
function noteUnreached(draft: DraftBot, { topic, name, origin }: Entry, { tools, topics }: Neighbours): void {
  if (!isBlank(topic.redirectTo) && !topics.get(nameKey(topic.redirectTo)))
    draft.block(
      [...origin, 'redirectTo'],
      `The topic ${quote(name)} does not go on to ${quote(topic.redirectTo ?? '')}, since no topic of that name is built. Correct the name.`,
    );
  for (const [at, wanted] of topic.connectedIntegrations.entries())
    if (!tools.has(nameKey(wanted)))
      draft.block(
        [...origin, 'connectedIntegrations', at],
        `The topic ${quote(name)} replies without calling ${quote(wanted)}: a topic can call only a connector or a flow that is built. Complete that tool, or take it off the topic.`,
      );
}

function noteCompiled(draft: DraftBot, { name, origin }: Entry, compiled: CompiledTopic): void {
  const placed = <Item extends { path: Path }>(item: Item): Item => ({
    ...item,
    path: [...origin, ...item.path],
  });
  draft.stepMistakes.push(...compiled.mistakes.map(placed));
  draft.answers.push(...compiled.answers.map(placed));
  for (const { path, tool, input } of compiled.unfilled) {
    const isStep = path[0] === 'steps';
    const advice = isStep
      ? 'Give it a value in the step, or first ask for a variable of that name.'
      : `An answer is passed only to the input of its own name, so name a variable ${quote(input)}, or give the input a fixed value.`;
    draft.blocked.push({
      path: [...origin, ...(isStep ? path : ['connectedIntegrations'])],
      subject: [input, tool.name ?? ''],
      message: `The topic ${quote(name)} calls ${quote(tool.name ?? '')} with no value for its required input ${quote(input)}. ${advice}`,
    });
  }
  if (nodesOf(compiled).some(({ fields }) => fields.kind === 'TransferConversationV2'))
    draft.steps.push(
      'Connect an engagement hub, such as Dynamics 365 Customer Service, under Channels. Without one a hand-off reaches nobody.',
    );
}

/** Notes each topic that escalates or promises a transfer, and yet only talks. */
function noteMissingHandOffs(draft: DraftBot, entries: readonly Entry[]): void {
  const built = new Map(
    [...draft.originals.values(), ...draft.components].map((it) => [it.schemaName, it.data]),
  );
  for (const { topic, name, origin, schemaName, written } of entries) {
    // Copilot Studio's own escalation topic, which comes as YAML, says that nobody is available.
    const onlyEscalates = !written && triggerTypeOf(topic) === 'escalation' && !offersOtherWay(topic);
    const promises = promisesTransfer(built.get(schemaName));
    if ((!onlyEscalates && !promises) || reachesTransfer(schemaName, built)) continue;
    draft.blocked.push({
      path: origin,
      subject: 'no step transfers it',
      message: `The topic ${quote(name)} does not hand the conversation to a person: no step transfers it. Have it say how to reach someone, or add a step that hands over to a person.`,
    });
  }
}

export interface Opening {
  /** The schema names of the topics that run when a conversation starts. */
  topics: string[];
  hasWelcomeCard: boolean;
}

export function addTopics(draft: DraftBot, tools: ReadonlyMap<string, Callable>): Opening {
  const entries = listTopics(draft, tools);
  const { brief } = draft;
  const around: Neighbours = {
    listed: new Map(brief.integrations.map((tool) => [nameKey(tool.name), tool])),
    tools,
    topics: new Map([
      ...brief.conversations.topics.map(({ name }) => [nameKey(name), undefined] as const),
      ...entries.map(({ name, schemaName }) => [nameKey(name), schemaName] as const),
    ]),
    globals: [...globalVariablesOf(brief).keys()],
  };
  const opening: Opening = { topics: [], hasWelcomeCard: false };
  for (const entry of entries) {
    const { topic, name, origin, schemaName, trigger, written } = entry;
    const component = { kind: 'topic', schemaName, name, description: topic.description } as const;
    if (written) {
      draft.add({ ...component, ...written, origin: [...origin, 'yaml'] });
      continue;
    }
    const hasSteps = stepsOf(topic).length > 0;
    if (!hasSteps) noteUnreached(draft, entry, around);
    const compiled = compileTopic(brief, topic, schemaName, around);
    const { actions, fields, origins } = compiled;
    noteCompiled(draft, entry, compiled);
    const stepOrigins = hasSteps
      ? new Map(Array.from(origins, ([id, path]) => [id, [...origin, ...path]]))
      : undefined;
    const routing = 'intent' in trigger && { modelDescription: label(topic.description) || name };
    draft.add({
      ...component,
      origin,
      stepOrigins,
      data: dialog(trigger, actions, { ...routing, ...fields }),
    });
    if (triggerTypeOf(topic) !== 'auto-start') continue;
    opening.topics.push(schemaName);
    opening.hasWelcomeCard ||= plannedSteps(topic).some((step) => styleOf(step) === 'welcome');
  }
  noteMissingHandOffs(draft, entries);
  return opening;
}

/** Instructions alone do not hold a refusal, so each gets a topic that ends the turn. */
export function addRefusals(draft: DraftBot): void {
  const topics = new Map(
    draft.components.filter(({ kind }) => kind === 'topic').map((it) => [nameKey(it.name), it]),
  );
  for (const [index, { topic, reason = '' }] of draft.brief.boundaries.refuse.entries()) {
    const subject = label(topic).replace(/\.$/, '');
    if (subject === '') continue;
    const name = `Refuse ${subject}`;
    const description = `Use for every request about ${subject}, however it is worded.`;
    const refusal = say('refuse', `I cannot help with ${asSentence(subject)} ${asSentence(reason)}`.trim());
    const origin = ['boundaries', 'refuse', index];
    // An agent that was built and then imported has the topic already.
    const existing = topics.get(nameKey(name));
    if (existing) {
      if (!nodesOf(existing.data).some(({ fields }) => isDeepStrictEqual(fields.activity, refusal.activity)))
        draft.block(
          origin,
          `The topic ${quote(name)} is kept as it is, and words the refusal otherwise than the boundary. Edit that topic, or remove it to have it built anew.`,
        );
      continue;
    }
    const actions = [refusal, { kind: 'CancelAllDialogs', id: 'stop' }];
    const data = dialog({ kind: 'OnRecognizedIntent', intent: intent(name, [subject]) }, actions, {
      modelDescription: description,
    });
    draft.add({ kind: 'topic', name, description, data, origin });
  }
}
