// Changes, in the words that we tell them in.
import { KINDS } from '../../../authoring/directives/kinds.js';
import type { ListName } from '../../../authoring/proposals/outline.js';
import type { Command } from '../../../authoring/proposals/vocabulary.js';
import { capitalise, listOf, quote } from '../../../base/text.js';
import type { Change } from '../../../brief/diff.js';
import { DIRECTIVE_KINDS } from '../../../brief/schema/agent.js';

const NOUNS: Record<ListName, string> = {
  tasks: 'the task',
  sources: 'the source',
  searchRules: 'the web-search rule for',
  avoidedSites: 'the ban on',
  scope: 'the topic',
  decline: 'the boundary',
  refuse: 'the boundary',
  internalOnly: 'the boundary',
  starters: 'the starter',
  rules: 'the rule',
};
const NOTES: Partial<Record<ListName, string>> = {
  decline: 'to send people to',
  refuse: 'to give the reason',
  sources: 'to hold',
  starters: 'to ask',
};
const FIELDS = {
  set_name: 'the name',
  set_description: 'what it is for',
  set_users: 'who uses it',
  set_tone: 'the tone',
  set_answer_format: 'the shape of an answer',
};
const PAST: Record<string, string> = {
  add: 'added',
  set: 'set',
  change: 'changed',
  remove: 'removed',
  switch: 'switched',
  forbid: 'forbade',
  limit: 'limited',
  replace: 'replaced',
};

const said = (text: string): string => quote(text, 160);
const titleOf = (name: string): string => {
  const kind = DIRECTIVE_KINDS.find((each) => each === name);
  return said(kind ? KINDS[kind].title : name);
};

function changed(list: ListName, name: string, newName?: string, note?: string, when?: string): string {
  const parts = [
    newName && `to ${said(newName)}`,
    note && `${NOTES[list] ?? 'to say'} ${said(note)}`,
    when && `to be for ${when}`,
  ];
  return `change ${NOUNS[list]} ${titleOf(name)} ${listOf(parts.flatMap((part) => part ?? []))}`;
}

/** As an order, such as `add the task “Book a desk”`. */
function inWords(command: Command): string {
  switch (command.action) {
    case 'add_task':
      return `add the task ${said(command.name)}${command.when === 'later' ? ', for later' : ''}`;
    case 'change_task':
      return changed('tasks', command.name, command.newName, command.description, command.when);
    case 'change_item':
      return changed(command.list, command.name, command.newName, command.note, command.when);
    case 'add_source':
      return `add ${said(command.name)} as a source${command.purpose ? `, for ${said(command.purpose)}` : ''}`;
    case 'add_search_rule':
      return `add a rule to search ${listOf(command.sites ?? [])} for ${said(command.topic)}`;
    case 'avoid_site':
      return `forbid it to use or cite ${said(command.address)}`;
    case 'set_web_search':
      return `switch web search ${command.state}`;
    case 'add_boundary': {
      const { kind, topic, note } = command;
      if (kind === 'internalOnly')
        return `add a boundary: it answers ${said(topic)} from its own sources alone`;
      const detail = note
        ? ` and ${kind === 'decline' ? 'sends people to' : 'gives the reason'} ${said(note)}`
        : '';
      return `add a boundary: it ${kind}s ${said(topic)}${detail}`;
    }
    case 'add_scope':
      return `limit it to ${said(command.topic)} and its tasks`;
    case 'add_starter':
      return `add the starter ${said(command.text)}`;
    case 'add_rule':
      return `add the ${command.kind === 'disclaimer' ? 'disclaimer' : 'rule'} ${titleOf(command.text ?? command.kind)} for every answer`;
    case 'add_test':
      return `add the test ${said(command.question)}`;
    case 'remove':
      return `remove ${NOUNS[command.list]} ${titleOf(command.name)}`;
    case 'edit_instructions': {
      const { find, text } = command;
      if (find === undefined) return `add ${said(text ?? '')} to the end of your instructions`;
      return text === undefined
        ? `remove ${said(find)} from your instructions`
        : `replace ${said(find)} with ${said(text)} in your instructions`;
    }
    case 'cannot':
      return 'change nothing';
    default:
      return `set ${FIELDS[command.action]} to ${said(command.text)}`;
  }
}

export const asOffer = (command: Command): string => capitalise(inWords(command));

export const asReport = (command: Command): string =>
  `${capitalise(inWords(command).replace(/^\w+/, (verb) => PAST[verb] ?? verb))}.`;

export function changeInWords({ label, before, after }: Change): string {
  // A rule is named by its kind, which says less than its wording.
  const first = (text = ''): string =>
    titleOf(/^(?:custom|disclaimer)\n\w+: (.*)/.exec(text)?.[1] ?? text.split('\n')[0] ?? '');
  const what = label.charAt(0).toLowerCase() + label.slice(1);
  if (after === undefined) return `${what} ${first(before)} is gone`;
  return before === undefined ? `${what} ${first(after)} is back` : `${what} is ${first(after)} again`;
}
