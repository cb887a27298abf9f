// A topic's short form is one way to write steps: ask, call its tools, reply, go on.
import { recordOf } from '../../../../base/path.js';
import { isBlank } from '../../../../base/text.js';
import type { Topic } from '../../../../brief/schema/topics.js';
import { stepsOf } from '../../../../brief/steps/read.js';
import type { Action, TopicStep } from '../../../../brief/steps/step.js';
import { label } from '../../names.js';
import { isGate, replyOf } from '../card-styles.js';
import { fieldsOf } from '../cards.js';

/** `nodeId` keeps the ids that an agent in a tenant already has. */
export type PlannedStep = TopicStep & { nodeId?: string };

export const DECLINED = 'Nothing was done.';

function step(action: Action, path: TopicStep['path'], nodeId?: string): PlannedStep {
  return { ...action, path, then: [], else: [], onError: [], ...(nodeId && { nodeId }) };
}

const tell = (text: string | undefined, field: string, nodeId: string): PlannedStep[] =>
  isBlank(text) ? [] : [step({ kind: 'say', text: text?.trim() ?? '' }, [field], nodeId)];

export function shortFormSteps(topic: Topic): PlannedStep[] {
  const asks = topic.variables.flatMap(({ name = '', prompt, type, choices, required }, at) =>
    label(name) === ''
      ? []
      : step({ kind: 'ask', variable: name, prompt, type, choices, required }, ['variables', at]),
  );
  const calls = topic.connectedIntegrations.map((tool, at) =>
    step({ kind: 'call', tool, inputs: {} }, ['connectedIntegrations', at]),
  );
  const last = isBlank(topic.redirectTo)
    ? []
    : [step({ kind: 'goto', topic: topic.redirectTo ?? '' }, ['redirectTo'], 'goOn')];
  const followUp = tell(topic.followUp, 'followUp', 'followUp');
  const reply = replyOf(topic);
  if (reply.kind !== 'own' && reply.kind !== 'styled')
    return [...asks, ...calls, ...tell(topic.message, 'message', 'reply'), ...followUp, ...last];

  const named = reply.kind === 'styled' ? reply.style : undefined;
  const style = named === 'form' && asks.length === 0 ? 'data' : named;
  const isOnCard = style !== undefined && style !== 'form';
  const message = isOnCard ? [] : tell(topic.message, 'message', 'reply');
  const styled = { ...recordOf(topic.card), style, message: isOnCard ? topic.message?.trim() : undefined };
  const card = step({ kind: 'card', card: reply.kind === 'own' ? reply.card : styled }, ['card']);
  const { inputs, canSubmit } = fieldsOf(reply.kind === 'own' && reply.card);
  const waits = style === 'form' || style === 'feedback' || isGate(style) || (canSubmit && inputs.length > 0);
  if (!waits) return [...asks, ...calls, ...message, card, ...followUp, ...last];

  const thanks = followUp.length + message.length > 0 ? followUp : tell('Thank you.', 'card', 'followUp');
  const after = [...calls, ...message, ...thanks, ...last];
  return isGate(style)
    ? [...asks, { ...card, then: after, else: tell(DECLINED, 'card', 'declined') }]
    : [...asks, card, ...after];
}

const shortForms = new WeakMap<Topic, PlannedStep[]>();

/** What a topic does, in whichever form it says so. Empty for a generative topic and for one in YAML. */
export function plannedSteps(topic: Topic): PlannedStep[] {
  if (!isBlank(topic.yaml) || topic.topicType === 'generative') return [];
  const written = stepsOf(topic);
  const steps = written.length > 0 ? written : (shortForms.get(topic) ?? shortFormSteps(topic));
  shortForms.set(topic, steps);
  return steps;
}
