// All that a model may ask for. No command takes a path, and none reaches approvals, waivers, tools or builds.
import { z } from 'zod';
import { oneLine } from '../../base/text.js';
import { DIRECTIVE_KINDS } from '../../brief/schema/agent.js';
import { SEARCH_PATTERNS } from '../../brief/schema/knowledge.js';
import { KINDS } from '../directives/kinds.js';
import { PATTERN_GUIDES } from '../web-search/patterns.js';

type Parameter<Value> = z.ZodType<Value, z.ZodTypeDef, unknown>;

const passage = (most: number, meaning: string): Parameter<string> =>
  z.string().trim().min(1).max(most).describe(`${meaning} At most ${most} characters.`);

const line = (most: number, meaning: string): Parameter<string> => passage(most, meaning).transform(oneLine);

const oneOf = <const Value extends string>(values: readonly [Value, ...Value[]]): Parameter<Value> =>
  z.enum(values).describe(`One of: ${values.join(', ')}.`);

/** Models leave a parameter out, or send null or an empty text, and mean the same. */
const optional = <Value>(parameter: Parameter<Value>): Parameter<Value | undefined> =>
  z
    .preprocess((value) => (value === '' || value === null ? undefined : value), parameter.optional())
    .describe(`Optional. ${parameter.description ?? ''}`);

function command<const Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  meaning: string,
  shape: Shape,
): z.ZodObject<Shape & { action: z.ZodLiteral<Name> }> {
  return z.object({ ...shape, action: z.literal(name) }).describe(meaning);
}

const explained = (guides: Record<string, { explanation: string }>): string =>
  Object.entries(guides)
    .map(([name, { explanation }]) => `${name}: ${explanation}`)
    .join(' ');

const taskDetails = {
  description: optional(line(1000, 'How to do the task well.')),
  when: optional(oneOf(['now', 'later'])),
};

const listName = oneOf([
  'tasks',
  'sources',
  'searchRules',
  'avoidedSites',
  'scope',
  'decline',
  'refuse',
  'internalOnly',
  'starters',
  'rules',
]);

export const commandSchema = z.discriminatedUnion('action', [
  command('set_name', 'Names the agent.', { text: line(100, 'Best kept to 30 characters.') }),
  command('set_description', 'Says what the agent is for.', { text: line(1000, 'One or two sentences.') }),
  command('set_users', 'Says who uses the agent.', { text: line(300, 'The audience.') }),
  command('set_tone', 'Replaces the agent’s manner.', { text: line(500, 'The whole new manner.') }),
  command('set_answer_format', 'Replaces the shape of an answer.', { text: passage(1000, 'The new shape.') }),
  command('add_task', 'Adds a task.', { name: line(200, 'Starts with a verb.'), ...taskDetails }),
  command('change_task', 'Changes a task.', {
    name: line(1000, 'Its present name.'),
    newName: optional(line(200, 'Its new name.')),
    ...taskDetails,
  }),
  command('add_source', 'Adds a site, a library or a channel to answer from.', {
    name: line(200, 'What the user calls it.'),
    address: optional(
      line(4000, 'Copied from `links`. Left out when it is not there: the user is then asked.'),
    ),
    purpose: optional(line(500, 'What it holds.')),
  }),
  command('add_search_rule', `Says when to search the web. ${explained(PATTERN_GUIDES)}`, {
    pattern: oneOf(SEARCH_PATTERNS),
    topic: line(200, 'The kind of question.'),
    sites: optional(z.array(z.string().max(4000)).max(10).describe('A list of addresses from `links`.')),
  }),
  command('avoid_site', 'Forbids the agent to use or cite a site.', {
    address: line(4000, 'Copied from `links`.'),
  }),
  command('set_web_search', 'Switches web search on or off.', { state: oneOf(['on', 'off']) }),
  command('add_boundary', 'Keeps the agent from a topic, or the topic off the web (internalOnly).', {
    kind: oneOf(['decline', 'refuse', 'internalOnly']),
    topic: line(200, 'The topic.'),
    note: optional(line(500, 'For decline, where to go instead. For refuse, the reason.')),
  }),
  command('add_scope', 'Names a topic that is the agent’s to answer. It declines what lies outside.', {
    topic: line(200, 'The topic.'),
  }),
  command('add_starter', 'Adds a conversation starter.', {
    title: line(50, 'Its label.'),
    text: line(500, 'What a user would ask.'),
  }),
  command('add_rule', `Adds a rule that holds in every answer. ${explained(KINDS)}`, {
    kind: oneOf(DIRECTIVE_KINDS),
    text: optional(line(500, 'The wording, for disclaimer and custom.')),
  }),
  command('add_test', 'Adds a question to test the agent with.', {
    question: line(1000, 'What a user would ask.'),
    expected: optional(line(1000, 'The right answer, where the request gives it.')),
  }),
  command('change_item', 'Changes an item that is no task.', {
    list: listName,
    name: line(1000, 'The item’s `name`.'),
    newName: optional(line(500, 'Its new `name`.')),
    note: optional(line(500, 'Its new `note`, `purpose` or `text`.')),
    when: taskDetails.when,
  }),
  command('remove', 'Removes an item from one of the agent’s lists.', {
    list: listName,
    name: line(1000, 'The item’s `name`.'),
  }),
  command('edit_instructions', 'Edits `ownInstructions`. Only for an agent that has them.', {
    find: optional(passage(4000, 'The exact passage to replace. Left out, the text goes at the end.')),
    text: optional(passage(4000, 'The new passage. Left out, the old one is removed.')),
  }),
  command('cannot', 'Marks that the user asked for something that no other action does.', {}),
]);

export type Command = z.output<typeof commandSchema>;

/** The vocabulary as it is explained to the model. */
export const ACTIONS = commandSchema.options.map(
  ({ shape: { action, ...parameters }, description = '' }) => ({
    name: action.value,
    description,
    parameters: Object.fromEntries(
      Object.entries<z.ZodTypeAny>(parameters).map(([name, parameter]) => [
        name,
        parameter.description ?? '',
      ]),
    ),
  }),
);
