import { nameKey, oneLine, quote } from '../../base/text.js';
import { append, type Edit, remove, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import { mentionsOfSource, sourceAddress } from '../sources.js';
import { onlyBlocks } from '../web-search/instructions.js';
import type { GivenAddresses } from './addresses.js';
import { type ListName, listsOf } from './outline.js';
import type { Command } from './vocabulary.js';

/** A source that the person named, and whose address they have yet to give. */
export interface WantedSource {
  name: string;
  purpose?: string | undefined;
}

/** What one command comes to. A note says, in our own words, why it came to nothing. */
export interface Effect {
  edits?: Edit[];
  wanted?: WantedSource;
  note?: string;
}

type Of<Action extends Command['action']> = Extract<Command, { action: Action }>;

export const AGENT_FIELDS = {
  set_name: 'name',
  set_description: 'description',
  set_users: 'primaryUsers',
  set_tone: 'persona',
  set_answer_format: 'responseFormat',
} as const;

const BEYOND_REACH =
  'Some of that is not something I can do from a message. Tools, files, warnings, approval and building have their own cards.';

const OTHER_TOPICS = 'any other topic';
export const EXAMPLES = 'Example questions';

const phaseOf = (when: 'now' | 'later' | undefined): 'future' | undefined =>
  when === 'later' ? 'future' : undefined;

function positionsOf(brief: Brief, list: ListName, wanted: string): number[] {
  return listsOf(brief)[list].items.flatMap(({ name = '' }, index) =>
    oneLine(name).toLowerCase() === wanted.toLowerCase() ? [index] : [],
  );
}

function addOnce(brief: Brief, list: ListName, name: string, item: unknown): Effect {
  return positionsOf(brief, list, name).length > 0
    ? { note: `The agent has ${quote(name)} already.` }
    : { edits: [append(listsOf(brief)[list].path, item)] };
}

function onItem(brief: Brief, list: ListName, name: string, edit: (path: Edit['path']) => Edit[]): Effect {
  const [index, ...others] = positionsOf(brief, list, name);
  if (index === undefined) return { note: `I could not find ${quote(name)} in the agent.` };
  if (others.length > 0) return { note: `More than one item is called ${quote(name)}. Pick it on its card.` };
  const { path, items } = listsOf(brief)[list];
  return { edits: edit(items[index]?.path ?? [...path, index]) };
}

/** Where an item keeps its `name` and its note. An item with no fields is its name. */
const ITEM_FIELDS: Partial<Record<ListName, [name: string, note?: string]>> = {
  tasks: ['name', 'description'],
  sources: ['name', 'purpose'],
  searchRules: ['topic'],
  decline: ['topic', 'redirect'],
  refuse: ['topic', 'reason'],
  starters: ['title', 'text'],
  rules: ['text'],
};

function changeItem(
  brief: Brief,
  { list, name, newName, note, when }: Omit<Of<'change_item'>, 'action'>,
): Effect {
  const [nameField, noteField] = ITEM_FIELDS[list] ?? [];
  if (list === 'avoidedSites' || (note && !noteField) || (when && list !== 'tasks' && list !== 'sources'))
    return { note: `I cannot change ${quote(name)} in that way. Use its card, or remove it.` };
  // A specialist names its sources, so a new name must follow there.
  const mentions = list === 'sources' && newName ? mentionsOfSource(brief, name) : [];
  return onItem(brief, list, name, (path) => [
    ...(newName ? [set(nameField ? [...path, nameField] : path, newName)] : []),
    ...(note && noteField ? [set([...path, noteField], note)] : []),
    ...(when ? [set([...path, 'phase'], phaseOf(when))] : []),
    ...mentions.map((mention) => set(mention, newName)),
  ]);
}

function avoidSite(brief: Brief, { address }: Of<'avoid_site'>, given: GivenAddresses): Effect {
  const link = given.link(address);
  if (link?.type !== 'website')
    return { note: `${quote(address)} is not a source, so the agent does not read it.` };
  if (positionsOf(brief, 'avoidedSites', link.url).length > 0)
    return { note: `The agent avoids ${quote(link.url)} already.` };
  const index = brief.webSearch.rules.findIndex(onlyBlocks);
  const rules = ['webSearch', 'rules'];
  return {
    edits: [
      index < 0
        ? append(rules, { pattern: 'prohibited', blocked: [link.url] })
        : append([...rules, index, 'blocked'], link.url),
    ],
  };
}

function addScope(brief: Brief, { topic }: Of<'add_scope'>): Effect {
  const added = addOnce(brief, 'scope', topic, topic);
  if (!added.edits || brief.instructions === undefined) return added;
  // Composed instructions say this themselves.
  const rest = addOnce(brief, 'decline', OTHER_TOPICS, {
    topic: OTHER_TOPICS,
    redirect: 'The topics that you do answer',
  });
  return { edits: [...added.edits, ...(rest.edits ?? [])] };
}

function addTest({ evalSets }: Brief, { question, expected }: Of<'add_test'>): Effect {
  if (evalSets.some(({ tests }) => tests.some((test) => nameKey(test.question) === nameKey(question))))
    return { note: `${quote(question)} is a test already.` };
  const index = evalSets.findIndex(({ name }) => name === EXAMPLES);
  const test = { question, expected };
  return {
    edits: [
      index < 0
        ? append(['evalSets'], { name: EXAMPLES, tests: [test] })
        : append(['evalSets', index, 'tests'], test),
    ],
  };
}

function addSource(
  brief: Brief,
  { name, address, purpose }: Of<'add_source'>,
  given: GivenAddresses,
): Effect {
  const link = given.link(address);
  if (!link) return { wanted: { name, purpose } };
  if (brief.knowledge.some((source) => sourceAddress(source)?.toLowerCase() === link.url.toLowerCase()))
    return { note: `${quote(name)} is a source already.` };
  return { edits: [append(['knowledge'], { name, type: link.type, url: link.url, purpose })] };
}

function addSearchRule(
  brief: Brief,
  { pattern, topic, sites = [] }: Of<'add_search_rule'>,
  given: GivenAddresses,
): Effect {
  const sources = pattern === 'prohibited' ? [] : sites.flatMap((site) => given.link(site)?.url ?? []);
  if (pattern !== 'prohibited' && (sources.length === 0 || sources.length < sites.length))
    return { note: `To search the web for ${quote(topic)}, ask again with the address of each site.` };
  return addOnce(brief, 'searchRules', topic, { pattern, topic, sources });
}

function addBoundary(brief: Brief, { kind, topic, note }: Of<'add_boundary'>): Effect {
  const items = { decline: { topic, redirect: note }, refuse: { topic, reason: note }, internalOnly: topic };
  return addOnce(brief, kind, topic, items[kind]);
}

function editInstructions({ instructions }: Brief, { find, text = '' }: Of<'edit_instructions'>): Effect {
  if (instructions === undefined)
    return { note: 'The instructions are composed from your answers, so I did not edit their wording.' };
  if (find === undefined)
    return text === '' ? {} : { edits: [set(['instructions'], `${instructions.trimEnd()}\n\n${text}`)] };
  const parts = instructions.split(find);
  return parts.length === 2
    ? { edits: [set(['instructions'], parts.join(text))] }
    : { note: `I could not tell which passage of the instructions is meant by ${quote(find)}.` };
}

export function effectOf(command: Command, brief: Brief, given: GivenAddresses): Effect {
  switch (command.action) {
    case 'add_task': {
      const { name, description, when } = command;
      return addOnce(brief, 'tasks', name, { name, description, phase: phaseOf(when) });
    }
    case 'change_task':
      return changeItem(brief, { ...command, list: 'tasks', note: command.description });
    case 'change_item':
      return changeItem(brief, command);
    case 'avoid_site':
      return avoidSite(brief, command, given);
    case 'set_web_search':
      return { edits: [set(['webSearch', 'enabled'], command.state === 'on')] };
    case 'add_scope':
      return addScope(brief, command);
    case 'add_test':
      return addTest(brief, command);
    case 'add_source':
      return addSource(brief, command, given);
    case 'add_search_rule':
      return addSearchRule(brief, command, given);
    case 'add_boundary':
      return addBoundary(brief, command);
    case 'add_starter':
      if (brief.agent.conversationStarters.some(({ text }) => nameKey(text) === nameKey(command.text)))
        return { note: `The agent has ${quote(command.text)} already.` };
      return addOnce(brief, 'starters', command.title, { title: command.title, text: command.text });
    case 'add_rule':
      return addOnce(brief, 'rules', command.text ?? command.kind, {
        kind: command.kind,
        text: command.text,
      });
    case 'remove':
      return onItem(brief, command.list, command.name, (path) => [remove(path)]);
    case 'edit_instructions':
      return editInstructions(brief, command);
    case 'cannot':
      return { note: BEYOND_REACH };
    default:
      return { edits: [set(['agent', AGENT_FIELDS[command.action]], command.text)] };
  }
}
