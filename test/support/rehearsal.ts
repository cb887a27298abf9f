import { stringify } from 'yaml';
import { rehearse } from '../../src/library/rehearse.js';
import { scratchFolder } from './scratch.js';

/** A Monday. */
export const NOW = '2027-03-15T09:30:00Z';

export const say = (activity) => ({ kind: 'SendActivity', activity });
export const set = (variable, value) => ({ kind: 'SetVariable', variable, value });
export const ask = (variable, entity, fields = {}) => ({
  kind: 'Question',
  variable,
  prompt: `${variable.replace(/^.*\./, '')}?`,
  entity: typeof entity === 'string' ? `${entity}PrebuiltEntity` : entity,
  ...fields,
});
export const when = (condition, actions, elseActions = undefined) => ({
  kind: 'ConditionGroup',
  conditions: [{ condition, actions }],
  elseActions,
});
export const begin = (name, fields = {}) => ({
  kind: 'BeginDialog',
  dialog: `acme_Desk.topic.${name}`,
  ...fields,
});
export const closedList = (...items) => ({
  kind: 'EmbeddedEntity',
  definition: {
    kind: 'ClosedListEntity',
    items: items.map((item) => (typeof item === 'string' ? { id: item, displayName: item } : item)),
  },
});

/** `trigger` is a kind, a trigger's fields, or the phrases of a topic. */
export function topic(trigger, actions, fields = {}) {
  const own = Array.isArray(trigger)
    ? { kind: 'OnRecognizedIntent', intent: { triggerQueries: trigger } }
    : typeof trigger === 'string'
      ? { kind: trigger }
      : trigger;
  let count = 0;
  const withIds = (nodes) =>
    nodes?.map((node) => ({
      id: `node${++count}`,
      ...node,
      actions: withIds(node.actions),
      conditions: withIds(node.conditions),
      elseActions: withIds(node.elseActions),
    }));
  return {
    kind: 'AdaptiveDialog',
    ...fields,
    beginDialog: { id: 'main', ...own, actions: withIds(actions) },
  };
}

/** A workspace of the agent `acme_Desk`. A name without a folder is a topic's, and a list is a topic that “go” starts. */
export function workspace(components, settings = {}) {
  const files = Object.entries(components).map(([name, data]) => [
    `${name.includes('/') ? name : `topics/${name}`}.mcs.yml`,
    typeof data === 'string' ? data : stringify(Array.isArray(data) ? topic(['go'], data) : data),
  ]);
  return scratchFolder({
    'agent.mcs.yml': 'kind: GptComponentMetadata\ninstructions: Help with orders.\n',
    'settings.mcs.yml': stringify({
      displayName: 'Desk',
      schemaName: 'acme_Desk',
      authenticationMode: 'Integrated',
      ...settings,
    }),
    ...Object.fromEntries(files),
  });
}

export const textsOf = ({ replies }) => replies.map(({ text, card }) => text || (card ? '(card)' : ''));

/** The turn of each message, and what each turn said, joined by ` | `. */
export async function talk(input, messages, options = {}) {
  const conversation = await rehearse(input, { now: NOW, ...options });
  const turns = [];
  for (const message of messages) turns.push(await conversation.say(message));
  const said = turns.map((turn) => textsOf(turn).join(' | '));
  return { conversation, turns, said, last: turns.at(-1) };
}
