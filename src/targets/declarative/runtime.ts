import { createRouter } from '../../authoring/routing/preview.js';
import { quote } from '../../base/text.js';
import { emptyTurn, type Runtime } from '../rehearsal.js';
import type { DeclarativeAgent } from './plan.js';
import { pluginRouting } from './routing.js';

/** A declarative agent has no topics: all that it does is up to the model, so a turn can only say that. */
export function declarativeRuntime(agent: DeclarativeAgent): Runtime<null> {
  const routing = pluginRouting(agent);
  const route = createRouter(routing.candidates, routing);
  return {
    topics: [],
    open: (options) => ({ state: null, turn: emptyTurn(options) }),
    answer(state, { text }, options) {
      const turn = emptyTurn(options);
      const [likeliest] = route(text).slots;
      turn.notSimulated.push(
        'A declarative agent has no topics. Copilot’s model words each answer from the instructions, knowledge and tools.',
      );
      if (likeliest)
        turn.estimated.push(
          `The likeliest function is ${quote(likeliest.candidate.name)}. ${likeliest.reason}`,
        );
      return { state, turn };
    },
  };
}
