import { oneLine, quote } from '../../base/text.js';
import { append, type Edit, remove, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import { sourceAddress } from '../sources.js';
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

const AGENT_FIELDS = {
  set_name: 'name',
  set_description: 'description',
  set_users: 'primaryUsers',
  set_tone: 'persona',
  set_answer_format: 'responseFormat',
} as const;

const BEYOND_REACH =
  'Some of that is not something I can do from a message. Tools, files, warnings, approval and building have their own cards.';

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
  return { edits: edit([...listsOf(brief)[list].path, index]) };
}

function changeTask(brief: Brief, { name, newName, description, when }: Of<'change_task'>): Effect {
  return onItem(brief, 'tasks', name, (path) => [
    ...(newName ? [set([...path, 'name'], newName)] : []),
    ...(description ? [set([...path, 'description'], description)] : []),
    ...(when ? [set([...path, 'phase'], phaseOf(when))] : []),
  ]);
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
      return changeTask(brief, command);
    case 'add_source':
      return addSource(brief, command, given);
    case 'add_search_rule':
      return addSearchRule(brief, command, given);
    case 'add_boundary':
      return addBoundary(brief, command);
    case 'add_starter':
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
