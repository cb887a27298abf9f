// The lists that a choice can come from, and their names in formulas.
import { itemsOf, textOf, valueAt } from '../../../base/path.js';
import type { ChoiceSet } from '../../../power-fx/index.js';
import type { Data } from '../components.js';
import { nodesOf } from '../walk.js';

export interface OptionSet extends ChoiceSet {
  readonly items: readonly { readonly id: string; readonly label: string; readonly synonyms: string[] }[];
}

/** The name of the list that a question holds. */
export function embeddedSetName(topic: string, triggerId: string, questionId: string): string {
  return `${topic}.${triggerId}.${questionId}`;
}

function systemSet(set: string, ids: string, open = true): OptionSet {
  const items = ids.split(/\s+/).map((id) => ({ id, label: id, synonyms: [] }));
  return { kind: 'choices', set, items, open };
}

/** Most are open, since Microsoft adds channels and languages. */
const SYSTEM_SETS = [
  systemSet(
    'ChannelId',
    'Directline Facebook MsTeams Telephony Omnichannel Microsoft365Copilot Agents MsTeamsPhone',
  ),
  systemSet('ActivityType', 'Message Event ConversationUpdate Invoke EndOfConversation Handoff Typing'),
  systemSet('SignInReason', 'SignInRequired Initializer', false),
  systemSet('Locale', 'English'),
  ...`MultipleTopicsMatchedReason HttpMethod ContentModerationLevel SkipQuestionMode VariablesToClear
  PlanStepType InvocationSource UserInputType DTMFTerminationKey DefaultValueMissingAction`
    .split(/\s+/)
    .map((set): OptionSet => ({ kind: 'choices', set, items: [], open: true })),
];

/** What is left of a name without the agent's schema name, which changes when a topic is copied. */
const withoutOwner = (name: string): string => name.slice(name.indexOf('.') + 1).toLowerCase();

export class OptionSets {
  private readonly byName = new Map(SYSTEM_SETS.map((list) => [list.set, list]));
  private readonly byEnding = new Map<string, OptionSet>();

  constructor(components: readonly { schemaName: string; data?: Data | undefined }[]) {
    const referenced: string[] = [];
    for (const { schemaName, data } of components) {
      this.add(schemaName, data?.entity ?? data);
      if (data?.kind !== 'AdaptiveDialog') continue;
      let triggerId = '';
      for (const { role, fields } of nodesOf(data)) {
        if (role === 'trigger') triggerId = textOf(fields.id);
        const name = embeddedSetName(schemaName, triggerId, textOf(fields.id));
        this.add(name, valueAt(fields.entity, ['definition']));
        if (valueAt(fields.entity, ['kind']) === 'ClosedListEntityReference')
          referenced.push(textOf(valueAt(fields.entity, ['entityId'])));
      }
    }
    for (const set of referenced)
      if (!this.named(set)) this.byName.set(set, { kind: 'choices', set, items: [], open: true });
  }

  private add(set: string, definition: unknown): void {
    if (valueAt(definition, ['kind']) !== 'ClosedListEntity') return;
    const items = itemsOf(valueAt(definition, ['items'])).map((item) => {
      const [id = '', label = ''] = ['id', 'displayName'].map((key) => valueAt(item, [key])).map(scalarText);
      return { id, label: label || id, synonyms: itemsOf(valueAt(item, ['synonyms'])).map(scalarText) };
    });
    const list: OptionSet = { kind: 'choices', set, items, ...(items.length === 0 && { open: true }) };
    this.byName.set(set, list);
    this.byEnding.set(withoutOwner(set), list);
    const alias = textOf(valueAt(definition, ['optionSetName']));
    if (alias !== '') this.byName.set(alias, list);
  }

  /**
   * The list that a formula, a choice's type or an `entityId` names. A topic that was copied still names its own
   * lists by its old schema name, so they are also found by their ending: `topic` is the one that is asking.
   */
  named(name: string, topic?: string): OptionSet | undefined {
    const exact = this.byName.get(name);
    if (exact || !name.includes('.')) return exact;
    const own = topic && name.includes('.topic.') && [topic, ...name.split('.').slice(-2)].join('.');
    return this.byEnding.get(withoutOwner(name)) ?? (own ? this.byName.get(own) : undefined);
  }
}

/** YAML reads a label such as `true` as no text. */
const scalarText = (value: unknown): string => (typeof value === 'boolean' ? String(value) : textOf(value));
