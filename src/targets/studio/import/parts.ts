// The components that become items of a brief, where they can be edited and the brief's rules see them.
import { valueAt } from '../../../base/path.js';
import { nameKey } from '../../../base/text.js';
import type { ComponentKind, Data } from '../components.js';
import { dottedExtension, packagedName } from '../names.js';
import { evalSetOf } from '../plan/evaluations.js';
import { siteOf, specialistOf, toolOf } from '../plan/imported/items.js';
import type { ReadAgent, ReadComponent } from '../read-agent.js';
import { yamlOf } from './kept-components.js';

export interface Parts {
  items: Record<'knowledge' | 'integrations' | 'topics' | 'children' | 'evalSets', Data[]>;
  described: Set<ReadComponent>;
  files: Map<string, Uint8Array>;
}

const SYSTEM_TRIGGERS = new Set<unknown>(
  'OnConversationStart OnUnknownIntent OnError OnSignIn OnEscalate OnSelectIntent OnSystemRedirect'.split(
    ' ',
  ),
);

function topicOf(agent: ReadAgent, component: ReadComponent): Data | undefined {
  const { kind, name, description, data, parent, schemaName } = component;
  if (kind !== 'topic' || data?.kind !== 'AdaptiveDialog' || parent) return undefined;
  return {
    name,
    description: description || undefined,
    topicType: SYSTEM_TRIGGERS.has(valueAt(data, ['beginDialog', 'kind'])) ? 'system' : 'custom',
    yaml: yamlOf(agent, component),
    component: schemaName,
  };
}

function addTests({ components }: ReadAgent, { items, described }: Parts): void {
  const byParent = new Map<string | undefined, ReadComponent[]>();
  for (const component of components) {
    const siblings = byParent.get(component.parent) ?? [];
    byParent.set(component.parent, siblings);
    siblings.push(component);
  }
  for (const component of components.filter(({ kind }) => kind === 'test-set')) {
    const cases = byParent.get(component.schemaName) ?? [];
    const set = evalSetOf(component, cases);
    if (!set) continue;
    items.evalSets.push(set);
    for (const part of [component, ...cases]) described.add(part);
  }
}

export function describedParts(agent: ReadAgent, canBuild: (component: ReadComponent) => boolean): Parts {
  const parts: Parts = {
    items: { knowledge: [], integrations: [], topics: [], children: [], evalSets: [] },
    described: new Set(),
    files: new Map(),
  };
  const fileOf = ({ schemaName, name, description, content = '' }: ReadComponent): Data | undefined => {
    const bytes = agent.files.get(content);
    const file = packagedName(schemaName, agent.schemaName, dottedExtension(name) ? name : content);
    if (!bytes || parts.files.has(file)) return undefined;
    parts.files.set(file, bytes);
    return { name, type: 'file', file, purpose: description || undefined, component: schemaName };
  };
  const owners = new Map<string, Data>();
  const names = new Set<string>();
  const collect = (
    list: keyof Parts['items'],
    itemOf: (component: ReadComponent) => Data | undefined,
    kinds: ComponentKind[],
  ): void => {
    for (const component of agent.components) {
      const { kind, name, parent, columns, schemaName } = component;
      const [owner, key] = [owners.get(parent ?? ''), `${list} ${nameKey(name)}`];
      const isFit = kinds.includes(kind) && columns?.statecode !== '1' && canBuild(component);
      // A specialist names its tools and sources, so each name in the brief must be the only one.
      const isClear = list === 'topics' || !names.has(key);
      const item =
        isFit && isClear && (!parent || (owner && list !== 'children')) ? itemOf(component) : undefined;
      if (!item) continue;
      names.add(key);
      parts.items[list].push(item);
      parts.described.add(component);
      if (kind === 'child-agent') owners.set(schemaName, item);
      const field = kind === 'tool' ? 'tools' : 'knowledge';
      if (owner) owner[field] = [owner[field] ?? [], { name }].flat();
    }
  };
  collect('children', specialistOf, ['child-agent', 'connected-agent']);
  collect('integrations', (component) => toolOf(component, agent.connectionReferences), ['tool']);
  collect('knowledge', (component) => siteOf(component) ?? fileOf(component), ['knowledge', 'file']);
  collect('topics', (component) => topicOf(agent, component), ['topic']);
  addTests(agent, parts);
  return parts;
}
