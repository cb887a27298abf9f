// Takes steps until a topic waits for the user, or nothing is left to do.
import { UNKNOWN } from '../../../power-fx/index.js';
import { NODE_KINDS } from '../analysis/node-kinds.js';
import { ASSIGNMENT_NODES } from './assignments.js';
import { BRANCH_NODES } from './branches.js';
import { CALL_NODES } from './calls.js';
import { UnfilledGlobal, valueOf } from './evaluate.js';
import { GENERATIVE_NODES } from './generated-answers.js';
import { repliesOf, send } from './messages.js';
import { targetsOf } from './program.js';
import { ask, QUESTION_NODES } from './questions.js';
import { REDIRECT_NODES } from './redirects.js';
import { type Handler, type Here, placeName, type Run, RunError } from './run.js';
import { cancelAll, finish, start } from './stack.js';
import { enqueue, takeQueued } from './triggers.js';
import { assign } from './variables.js';

const nothing: Handler = () => undefined;

const NODES: ReadonlyMap<string, Handler> = new Map(
  Object.entries<Handler>({
    ...ASSIGNMENT_NODES,
    ...BRANCH_NODES,
    ...CALL_NODES,
    ...GENERATIVE_NODES,
    ...QUESTION_NODES,
    ...REDIRECT_NODES,
    SendActivity(here) {
      send(here, repliesOf(here, here.step.node.activity));
      return undefined;
    },
    OAuthInput(here) {
      here.run.notSimulated(
        `The sign-in of ${placeName(here)} is passed over: the user counts as signed in.`,
      );
      return undefined;
    },
    LogCustomTelemetryEvent(here) {
      valueOf(here, here.step.node.properties);
      return undefined;
    },
    ActionScope: nothing,
    DisconnectedNodeContainer: nothing,
    disabled: nothing,
  }),
);

const cannotRun: Handler = (here) => {
  const { run, step } = here;
  const kind = `${step.kind || 'node without a kind'}${NODE_KINDS.has(step.kind) ? '' : ', which we do not know'}`;
  run.notSimulated(`${placeName(here)} is a ${kind}. It is passed over, and what it sets is unknown.`);
  for (const name of targetsOf(step)) assign(here, name, UNKNOWN);
  return undefined;
};

function takeStep(here: Here): void {
  const { run, frame, step, dialog } = here;
  run.countNode();
  run.ran(dialog);
  // A question that was interrupted is put again.
  const handler =
    frame.misses === undefined ? (NODES.get(step.kind) ?? cannotRun) : (again: Here) => ask(again);
  if (handler(here) === undefined) frame.at++;
}

/** False when the turn is over. */
function advance(run: Run): boolean {
  const { top, state } = run;
  if (top && top.frame === run.asker && top.frame.misses !== undefined) return false;
  const [queued] = state.queue;
  if (queued && state.stack.length <= queued.depth) {
    state.queue.shift();
    takeQueued(run, queued);
  } else if (top?.step) takeStep({ ...top, step: top.step });
  else if (top) finish(run);
  return queued !== undefined || top !== undefined;
}

function askForGlobal(run: Run, name: string): void {
  const question = run.agent.questions.get(name);
  run.asked.add(name);
  if (!question) return;
  run.trace(run.top ?? {}, () => `${name} has no value yet, so its question is asked first`);
  start(run, question.dialog, 'one-question').at = question.at;
}

function goToOnError(run: Run, { code, message: why }: RunError): void {
  const { top, turn, state } = run;
  const message = top ? `${placeName(top)}: ${why}` : why;
  // An error in On Error ends the turn.
  const topics = turn.errors.length === 0 ? run.agent.triggeredBy('OnError') : [];
  turn.errors.push({ code, message });
  run.trace(top ?? {}, () => `${code}: ${why}`);
  cancelAll(run);
  run.resetLimits();
  Object.assign(state.variables, { 'System.Error.Code': code, 'System.Error.Message': message });
  enqueue(run, topics);
  if (topics.length > 0) return;
  run.estimate('No On Error topic could answer, so Copilot Studio words the message itself.');
  run.reply({ text: `An error has occurred. Error code: ${code}` });
}

export function runTurn(run: Run): void {
  for (let goesOn = true; goesOn;) {
    try {
      try {
        goesOn = advance(run);
      } catch (error) {
        if (!(error instanceof UnfilledGlobal)) throw error;
        askForGlobal(run, error.message);
      }
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      goToOnError(run, error);
    }
  }
  const waiting = run.top?.step;
  if (waiting) run.turn.waitsFor = waiting.kind === 'AdaptiveCardPrompt' ? 'card' : 'answer';
}
