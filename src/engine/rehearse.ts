import { assertShallow, jsonOf } from '../base/data-file.js';
import { UserError } from '../base/errors.js';
import { isRecord, type Json, textAt } from '../base/path.js';
import { formatNumber, nameKey, quote, someOf } from '../base/text.js';
import { nearestSpelling } from '../brief/misspellings.js';
import type { Exchange, Message, Runtime, TurnOptions } from '../targets/rehearsal.js';
import type { ResolvedAgent } from '../targets/target.js';

/** In characters, of a text or of a card's values as JSON. Teams takes about as much. */
export const MESSAGE_LIMIT = 28_000;

/** What a person sends: words, or the values of a card, as an object or as its JSON. */
export type Said = string | Json;

export type Start = Pick<Message, 'topic' | 'inputs'>;

export interface Rehearsal extends Pick<Runtime, 'topics' | 'open'> {
  answer(state: unknown, said: Said, options: TurnOptions & Start): Exchange<unknown>;
}

function toMessage(said: Said): Message {
  if ((typeof said === 'string' ? said : JSON.stringify(said)).length > MESSAGE_LIMIT)
    throw new UserError('too-large', `A message may have at most ${formatNumber(MESSAGE_LIMIT)} characters.`);
  const value = typeof said === 'string' && said.trimStart().startsWith('{') ? jsonOf(said) : said;
  if (!isRecord(value)) return { text: typeof said === 'string' ? said.trim() : '' };
  assertShallow(value, 'The card’s answer');
  // Teams sends the press of these buttons as the person's own words.
  const words = { imBack: 'value', messageBack: 'text' };
  const type = textAt(value, ['msteams', 'type']);
  const text = type === 'imBack' || type === 'messageBack' ? textAt(value, ['msteams', words[type]]) : '';
  return type === 'imBack' && text ? { text } : { text: text ?? '', value };
}

function topicNamed(given: string, topics: readonly string[]): string {
  const topic =
    topics.find((name) => name === given) ?? topics.find((name) => nameKey(name) === nameKey(given));
  if (topic !== undefined) return topic;
  const likely = nearestSpelling(given, topics);
  const names = topics.map((name) => quote(name));
  const hint = likely ? `The nearest is ${quote(likely)}.` : `Choose ${someOf(names, 12, 'or')}.`;
  throw new UserError(
    'not-found',
    topics.length === 0 ? 'This agent has no topics.' : `There is no topic ${quote(given)}. ${hint}`,
    { choices: topics.map((name) => ({ label: name, value: name })) },
  );
}

/** Runs what a build of the agent would write. Any number of conversations can share one rehearsal. */
export async function rehearseAgent(agent: ResolvedAgent): Promise<Rehearsal> {
  const runtime = await agent.target.loadRuntime(agent);
  return {
    topics: runtime.topics,
    open: (options) => runtime.open(options),
    answer(state, said, { topic, inputs, ...options }) {
      const start = topic === undefined ? {} : { topic: topicNamed(topic, runtime.topics), inputs };
      return runtime.answer(state, { ...toMessage(said), ...start }, options);
    },
  };
}
