// Runs the components of a Copilot Studio agent: see docs/reference/rehearsal.md.
import { quote } from '../../../base/text.js';
import type { Runtime } from '../../rehearsal.js';
import type { StudioAgent } from '../plan/plan.js';
import { RunnableAgent } from './agent.js';
import { noteStrayResults } from './results.js';
import { Run } from './run.js';
import { withStandIns } from './stand-ins.js';
import { copyOfState, newState, type State } from './state.js';
import { activityTopics, enqueue } from './triggers.js';
import { runTurn } from './turn.js';

/** What the brief has of topics and tools, and a rehearsal lacks because the build does. */
function missingParts({ plan }: StudioAgent): string[] {
  const blocked = plan.blocked.filter(
    ({ path }) => path.length <= 3 && ['integrations', 'conversations'].includes(String(path[0])),
  );
  const unreadable = plan.bot.components.filter(({ kind, unreadable }) => kind === 'topic' && unreadable);
  return [
    ...blocked.filter(({ subject }) => subject === undefined).map(({ message }) => message),
    ...unreadable.map(
      ({ name }) => `The topic ${quote(name)} cannot be read, so it never starts. A check says why.`,
    ),
  ];
}

export function studioRuntime(given: StudioAgent): Runtime<State> {
  const { agent: resolved, notes } = withStandIns(given);
  const agent = new RunnableAgent(resolved);
  const startable = ['topic', 'tool'].flatMap((kind) =>
    agent.dialogs.filter((it) => it.kind === kind && it.isOn),
  );
  return {
    topics: [...new Set(startable.map(({ name }) => name))],
    open(options) {
      const run = new Run(agent, newState(), options);
      for (const text of [...notes, ...missingParts(resolved)]) run.notSimulated(text);
      noteStrayResults(run);
      enqueue(run, [
        ...activityTopics(run, 'ConversationUpdate'),
        ...agent.triggeredBy('OnConversationStart'),
      ]);
      runTurn(run);
      return { turn: run.turn, state: run.state };
    },
    answer(before, message, options) {
      const run = new Run(
        agent,
        { ...copyOfState(before), messages: before.messages + 1, wasHandedOff: false },
        options,
      );
      run.message = message;
      if (before.wasHandedOff)
        run.notSimulated('A person has taken over. This is what the agent would have done.');
      enqueue(run, [...activityTopics(run, 'Message'), undefined]);
      runTurn(run);
      return { turn: run.turn, state: run.state };
    },
  };
}
