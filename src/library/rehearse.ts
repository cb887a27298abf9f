import { UserError } from '../base/errors.js';
import { rehearseAgent } from '../engine/rehearse.js';
import { studyApis } from '../files/materials.js';
import { resolveSubject } from '../files/review.js';
import { copyOfJson, openInput, readOpened } from './input.js';
import { isPlainObject, parseOptions, rehearseOptions, sayOptions, settingsWith } from './options.js';
import type { AgentInput, Conversation, RehearseOptions, Turn } from './types.js';

/** Opens a conversation with an agent, as `agentwright chat` does. No tool is called and no model is asked. */
export async function rehearse(input: AgentInput, options?: RehearseOptions): Promise<Conversation> {
  const parsed = parseOptions(rehearseOptions, options);
  const { now, trace = false } = parsed;
  const toolResults = copyOfJson(parsed.toolResults ?? {}, 'options.toolResults');
  const subject = await readOpened(await openInput(input, parsed), parsed);
  const agent = await resolveSubject(subject, settingsWith(parsed), studyApis);
  const rehearsal = await rehearseAgent(agent);
  const opened = rehearsal.open({ now: now ?? new Date(), toolResults, trace });
  let { state } = opened;

  const answer = (said: unknown, given: unknown): Turn => {
    if (typeof said !== 'string' && !isPlainObject(said))
      throw new UserError('invalid-input', 'A message must be text, or a card’s values as a plain object.');
    const own = parseOptions(sayOptions, given);
    const exchange = rehearsal.answer(
      state,
      typeof said === 'string' ? said : copyOfJson(said, 'The message'),
      {
        now: now ?? new Date(),
        toolResults: own.toolResults
          ? { ...toolResults, ...copyOfJson(own.toolResults, 'options.toolResults') }
          : toolResults,
        trace,
        topic: own.topic,
        inputs: own.inputs && copyOfJson(own.inputs, 'options.inputs'),
      },
    );
    state = exchange.state;
    return exchange.turn;
  };
  return {
    name: agent.brief.agent.name,
    topics: [...rehearsal.topics],
    opening: opened.turn,
    say: (said, given) =>
      new Promise((resolve) => {
        resolve(answer(said, given));
      }),
  };
}
