// Makes one list of what the sentences gave: each field once, nothing twice, and nothing that another item forbids.
import { type Command, commandSchema } from '../../authoring/proposals/vocabulary.js';
import { significantWords } from '../../authoring/prose/words.js';
import { listOf, nameKey } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { type ReadItem, REQUIREMENTS_LIMITS } from './items.js';
import { nameForPurpose } from './names.js';
import { purposeFrom } from './found.js';

export interface SourcedItem extends ReadItem {
  /** Which message of a thread it is from: 0 for the newest. */
  age: number;
}

type Field = Extract<Command, { text: string; action: `set_${string}` }>;

const FIELDS = {
  set_name: { key: 'name' },
  set_description: { key: 'description' },
  set_users: { key: 'primaryUsers', joint: '; ' },
  set_tone: { key: 'persona', joint: ', ' },
  set_answer_format: { key: 'responseFormat', joint: '\n' },
} as const;

/** As the proposal lists them. */
const ORDER: Command['action'][] = [
  'set_name',
  'set_description',
  'set_users',
  'add_task',
  'add_source',
  'add_search_rule',
  'avoid_site',
  'set_web_search',
  'add_scope',
  'add_boundary',
  'set_tone',
  'set_answer_format',
  'add_rule',
  'add_starter',
  'add_test',
];

const isValid = (command: Command): boolean => commandSchema.safeParse(command).success;

/** What the newest message states, or else our guess. Several audiences or manners add up. */
function fieldItem(action: Field['action'], all: readonly SourcedItem[], { agent }: Brief): SourcedItem[] {
  const field = FIELDS[action];
  const own = all.filter((item): item is SourcedItem & { command: Field } => item.command.action === action);
  const stated = own.filter(({ isGuess }) => !isGuess);
  const [first, ...others] = stated.length > 0 || agent[field.key] ? stated : own;
  if (!first) return [];
  if (!('joint' in field)) return [first];
  const kept = action === 'set_answer_format' && agent.responseFormat ? `${agent.responseFormat}\n` : '';
  const joined = others
    .filter(({ age }) => age === first.age)
    .reduce((item, { command, sentence }) => {
      const next = { action, text: `${item.command.text}${field.joint}${command.text}` };
      if (nameKey(item.command.text).includes(nameKey(command.text)) || !isValid(next)) return item;
      return {
        ...item,
        command: next,
        sentence: item.sentence.includes(sentence) ? item.sentence : `${item.sentence} … ${sentence}`,
      };
    }, first);
  return [{ ...joined, command: { action, text: kept + joined.command.text } }];
}

const subjectOf = (command: Command): string =>
  command.action === 'add_task'
    ? command.name
    : command.action === 'add_boundary' && command.kind !== 'internalOnly'
      ? command.topic
      : command.action === 'add_rule'
        ? (command.text ?? '')
        : '';

/** Whether a newer message takes back what an older one asked for, or asks for what it forbade. */
function isOverruled(older: SourcedItem, newer: SourcedItem): boolean {
  const [was, now] = [older.command, newer.command];
  if (newer.age >= older.age || was.action === now.action) return false;
  if ('address' in was && 'address' in now) return was.address === now.address;
  if (was.action !== 'add_task' && now.action !== 'add_task') return false;
  const [task, limit] = (was.action === 'add_task' ? [was, now] : [now, was]).map((command) =>
    significantWords(subjectOf(command)),
  );
  return limit?.some((word) => task?.includes(word)) ?? false;
}

function suggestions(items: readonly SourcedItem[], { agent }: Brief): SourcedItem[] {
  const itemFor = (action: Command['action']): SourcedItem | undefined =>
    items.find(({ command }) => command.action === action);
  const [purpose, task] = [itemFor('set_description'), itemFor('add_task')];
  const firstTasks = items
    .flatMap(({ command }) =>
      command.action === 'add_task' && !command.when
        ? command.name.replace(/^./u, (letter) => letter.toLowerCase())
        : [],
    )
    .slice(0, 3);
  const guess = (from: SourcedItem, command: Command): SourcedItem[] => [{ ...from, command, isGuess: true }];
  const [name] = items
    .filter((item) => item === purpose || item.command.action === 'add_task')
    .slice(0, 5)
    .flatMap((from) => {
      const text = nameForPurpose(
        from.command.action === 'set_description' ? from.command.text : subjectOf(from.command),
      );
      return text ? guess(from, { action: 'set_name', text }) : [];
    });
  return [
    ...(name && !agent.name && !itemFor('set_name') ? [name] : []),
    ...(task && firstTasks.length > 0 && !purpose && !agent.description
      ? guess(task, purposeFrom(`An agent to ${listOf(firstTasks)}`))
      : []),
  ];
}

export function gather(found: readonly SourcedItem[], brief: Brief): SourcedItem[] {
  const valid = found.filter(({ command }) => isValid(command)).slice(0, 4 * REQUIREMENTS_LIMITS.items);
  const standing = valid.filter((item) => item.age === 0 || !valid.some((other) => isOverruled(item, other)));
  const hasTasks = standing.some(
    ({ command, isGuess }) => command.action === 'add_task' && !isGuess && command.when !== 'later',
  );
  const seen = new Set<string>();
  const listed = standing.filter(({ command, isGuess }) => {
    const key = nameKey(
      'address' in command && command.address ? command.action + command.address : JSON.stringify(command),
    );
    return !(command.action in FIELDS) && !(isGuess && hasTasks) && !seen.has(key) && seen.add(key);
  });
  const fields = (Object.keys(FIELDS) as Field['action'][]).flatMap((action) =>
    fieldItem(action, standing, brief),
  );
  const items = [...fields, ...listed];
  return [...suggestions(items, brief), ...items]
    .slice(0, REQUIREMENTS_LIMITS.items)
    .sort((a, b) => ORDER.indexOf(a.command.action) - ORDER.indexOf(b.command.action));
}
