import { sourceLabel } from '../../authoring/sources.js';
import { type Path, stringsIn, valueAt } from '../../base/path.js';
import { isBlank, nameKey, quote, someOf } from '../../base/text.js';
import { fieldsUnknownTo } from '../../brief/misspellings.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { IntegrationType } from '../../brief/schema/integrations.js';
import { cardOptions, type Topic, type TriggerType } from '../../brief/schema/topics.js';
import { entriesInScope } from '../../brief/scope.js';
import { stepsOf } from '../../brief/steps/read.js';
import { everyStep, type TopicStep } from '../../brief/steps/step.js';
import {
  type IgnoredField,
  ignoring,
  isPlainText,
  otherToolFields,
  TOPIC_STEP_FIELDS,
  TOPIC_TRIGGER_FIELDS,
} from '../ignored-fields.js';
import { type CardStyle, isGate, replyOf } from './plan/card-styles.js';
import { styleOf } from './plan/steps/card-nodes.js';
import { toolTypeOf } from './plan/tools.js';
import { triggerTypeOf } from './plan/topics.js';

const CONNECTION = ['connector', 'operationId', 'connectionReference', 'runAs', 'inputs', 'outputs'];

/** Each kind's name, and the fields that its build reads. */
const TOOL_KINDS: Partial<Record<IntegrationType, [noun: string, used: string[]]>> = {
  connector: ['A connector', CONNECTION],
  mcp: ['An MCP server in Copilot Studio', [...CONNECTION, 'url']],
  flow: ['A flow', ['flowId', 'inputs', 'outputs']],
  'client-action': [
    'A client action',
    'inputs outputs identifier menuItem menuItemType scope forms removeOnFormChange triggerPhrases code'.split(
      ' ',
    ),
  ],
};

function ofTools(brief: Brief): IgnoredField[] {
  return entriesInScope(brief.integrations).flatMap(([index, tool]) => {
    const type = toolTypeOf(tool);
    const kind = type && TOOL_KINDS[type];
    if (!kind) return [];
    const unfixed = type === 'client-action' ? (['inputs', 'outputs'] as const) : (['outputs'] as const);
    return [
      ...otherToolFields(brief, index, kind[1], `${kind[0]} has no use for it.`),
      ...unfixed.flatMap((list) =>
        (tool[list] ?? []).flatMap((_, at) =>
          ignoring(
            brief,
            ['integrations', index, list, at],
            ['value'],
            'Only the input of a connector or a flow can be fixed.',
          ),
        ),
      ),
    ];
  });
}

/** The options that only some styles of card show. */
const SHOWN_BY: Record<string, CardStyle[]> = {
  buttons: ['welcome'],
  columns: ['table'],
  rows: ['table'],
  items: ['data', 'status', 'approval', 'confirmation', 'carousel'],
};

/** Of a topic in the short form, or of a card step, whose card may also have a message. */
function ofReply(brief: Brief, topic: Partial<Topic>, path: Path, hasQuestions: boolean): IgnoredField[] {
  const reply = replyOf(topic);
  const isStep = path.includes('steps');
  const card = [...path, 'card'];
  if (reply.kind === 'unknown') return [{ path: card, reason: 'It is not understood.', isReported: true }];
  if (reply.kind === 'text' && !isPlainText(topic.outputFormat))
    return ignoring(
      brief,
      path,
      ['outputFormat'],
      'It names no style of card, so the message is sent as it is written.',
    );
  if (reply.kind !== 'styled') return [];
  const style = reply.style === 'form' && !hasQuestions ? 'data' : reply.style;
  const unshown = Object.keys(SHOWN_BY).filter((option) => !SHOWN_BY[option]?.includes(style));
  const unknown = [...fieldsUnknownTo(cardOptions, topic.card, card)].filter(
    ({ given }) => given !== 'type' && !(isStep && given === 'message'),
  );
  return [
    ...ignoring(brief, card, unshown, `A card of the style ${quote(style)} does not show it.`),
    ...unknown.flatMap(({ parent, given }) =>
      ignoring(
        brief,
        parent,
        [given],
        'No style of card has it. For full control, give a whole Adaptive Card.',
      ),
    ),
  ];
}

function ofCardStep(brief: Brief, step: TopicStep, path: Path): IgnoredField[] {
  if (step.kind !== 'card') return [];
  const branches = isGate(styleOf(step)) ? [] : ['then', 'else'];
  return [
    ...ofReply(brief, { card: step.card }, path, false),
    ...ignoring(brief, path, branches, 'Only an approval or a confirmation card has a yes and a no.'),
  ];
}

/** The trigger that each `triggerType` stands for in a topic's YAML. */
const WRITTEN_TRIGGERS: Record<TriggerType, RegExp> = {
  'agent-chooses': /OnRecognizedIntent/,
  phrases: /OnRecognizedIntent/,
  fallback: /OnUnknownIntent/,
  redirect: /OnRedirect/,
  escalation: /OnEscalate/,
  event: /OnEventActivity/,
  'auto-start': /OnConversationStart/,
  inactivity: /OnInactivity/,
};

/** A field that only repeats what the YAML says loses nothing. */
function besideYaml(brief: Brief, topic: Topic, path: Path): IgnoredField[] {
  const { yaml = '', triggerType } = topic;
  const fields = [...TOPIC_STEP_FIELDS, ...TOPIC_TRIGGER_FIELDS].filter(
    (field) =>
      (field !== 'outputFormat' || !isPlainText(topic.outputFormat)) &&
      [...stringsIn(valueAt(topic, [field]))].some(([text]) => !yaml.includes(text.trim())),
  );
  if (triggerType && !WRITTEN_TRIGGERS[triggerType].test(yaml)) fields.push('triggerType');
  return ignoring(brief, path, fields, 'The topic’s YAML is used as it is, so write it there.');
}

function ofTopics(brief: Brief): IgnoredField[] {
  return entriesInScope(brief.conversations.topics).flatMap(([index, topic]) => {
    const path = ['conversations', 'topics', index];
    if (!isBlank(topic.yaml)) return besideYaml(brief, topic, path);
    if (topic.topicType === 'generative') return [];
    const [trigger, steps] = [triggerTypeOf(topic), everyStep(stepsOf(topic))];
    const unused = [
      ...(['agent-chooses', 'phrases', 'escalation'].includes(trigger) ? [] : ['triggerPhrases']),
      ...(trigger === 'event' ? [] : ['eventName']),
      ...(trigger === 'inactivity' ? [] : ['inactivityMinutes']),
    ];
    return [
      ...ignoring(brief, path, unused, `The topic’s trigger is ${quote(trigger)}, which has no use for it.`),
      ...(steps.length > 0 ? [] : ofReply(brief, topic, path, topic.variables.length > 0)),
      ...steps.flatMap((step) => ofCardStep(brief, step, [...path, ...step.path])),
    ];
  });
}

/** A separate agent has a finding of its own for all that is listed under it. */
function ofSpecialists({ architecture, knowledge, integrations }: Brief): IgnoredField[] {
  const unownable = {
    knowledge: new Set(
      knowledge.filter(({ type }) => type === 'custom-api').map((it) => nameKey(sourceLabel(it))),
    ),
    tools: new Set(
      integrations.filter(({ type }) => type === 'client-action').map(({ name }) => nameKey(name)),
    ),
  };
  return entriesInScope(architecture.children).flatMap(([index, child]) =>
    (['knowledge', 'tools'] as const).flatMap((list) => {
      const names = (child[list] ?? []).flatMap(({ name = '' }) =>
        unownable[list].has(nameKey(name)) ? quote(name) : [],
      );
      if (names.length === 0 || !isBlank(child.schemaName) || architecture.type === 'connected-agent')
        return [];
      const reason = `That goes for ${someOf(names)} alone: a specialist can own no search API or client action.`;
      return { path: ['architecture', 'children', index, list], reason };
    }),
  );
}

export function ignoredByStudio(brief: Brief): IgnoredField[] {
  return [
    ...brief.agent.conversationStarters.flatMap((_, index) =>
      ignoring(
        brief,
        ['agent', 'conversationStarters', index],
        ['depends_on'],
        'Copilot Studio always shows a starter.',
      ),
    ),
    ...ofTools(brief),
    ...ofTopics(brief),
    ...ofSpecialists(brief),
  ];
}
