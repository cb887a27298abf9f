import { countOf } from '../../../base/text.js';
import type { ComparedRun } from '../../../services/testing/runs.js';
import { button, firstIsPrimary } from '../../core/cards/buttons.js';
import { messageCard } from '../../core/cards/message.js';
import { clip } from '../../core/cards/parts.js';
import { type CardAction, card } from '../../core/cards/render.js';
import type { Handlers, BotReply } from '../../core/turn.js';
import { EVERY_TEST, FIXES, RESULTS } from './places.js';
import { byline, headline, lacksVerdict, needsFixing, scores } from './scores.js';

function actionsOf(run: ComparedRun): CardAction[] {
  const { id: runId, agentId, state, overall, results } = run;
  if (state === 'running') return [button('Stop', 'stop-tests', { runId })];
  const open = (title: string, step: string): CardAction =>
    button(title, 'open-agent', { agentId, step, beside: true });
  const again = overall.notRun > 0 ? [button('Ask the rest', 'resume-tests', { runId })] : [];
  const byHand = results.some(lacksVerdict) ? [open('Check by hand', EVERY_TEST)] : [];
  const needsPerson = results.some(({ obstacle }) => obstacle === 'sign-in');
  return firstIsPrimary([
    ...(needsFixing(run) ? [open('Fix the failures', FIXES)] : []),
    ...(needsPerson ? [...byHand, ...again] : [...again, ...byHand]),
    open('See the results', RESULTS),
  ]);
}

/** The one card that follows a live run from its first question to its results. */
export function runCopy(run: ComparedRun): BotReply {
  return {
    follows: { subject: run.id, role: 'owner' },
    card: card('testing/run', {
      eyebrow: run.state === 'stopped' ? 'Testing stopped' : headline(run),
      name: clip(run.brief.agent.name, 100),
      byline: byline(run),
      body: scores(run),
      actions: actionsOf(run),
    }),
  };
}

export const runHandlers: Handlers<'start-tests' | 'stop-tests' | 'resume-tests'> = {
  // The run posts its own card, so this one only says so.
  async 'start-tests'({ services, actor }, { agentId }) {
    const { total, revision } = await services.testRuns.start(actor, agentId);
    const text = `Running ${countOf(total, 'test')} of revision ${revision} on the published agent. The run’s card shows how far it is.`;
    return { card: messageCard(text) };
  },
  'stop-tests': async ({ services, actor }, { runId }) => runCopy(await services.testRuns.stop(actor, runId)),
  'resume-tests': async ({ services, actor }, { runId }) =>
    runCopy(await services.testRuns.resume(actor, runId)),
};
