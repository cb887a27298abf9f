// Which topics a message starts, and in what order.
import { textOf, valueAt } from '../../../base/path.js';
import { listOf, quote } from '../../../base/text.js';
import { fieldOf, fromJson, is, mapFields, own, record, table, toText } from '../../../power-fx/index.js';
import type { Message } from '../../rehearsal.js';
import { declaredFields } from '../types/index.js';
import type { Dialog } from './dialogs.js';
import { truthOf } from './evaluate.js';
import { LIKENESS, type Match } from './likeness.js';
import { takeAnswer } from './questions.js';
import { resultValue } from './results.js';
import { type Run, RunError } from './run.js';
import { cancelAll, start } from './stack.js';
import type { Queued } from './state.js';

const [OPTIONS, SELECTED] = ['System.Recognizer.IntentOptions', 'System.Recognizer.SelectedIntent'];
const MOST_OPTIONS = 3;

function conditionHolds(run: Run, dialog: Dialog): boolean {
  const { condition, runOnce } = dialog.trigger;
  if (runOnce === true && run.turn.topics.includes(dialog.name)) return false;
  try {
    const holds = truthOf({ run, dialog }, condition, true);
    if (holds === undefined)
      run.notSimulated(
        `The trigger of ${quote(dialog.name)} depends on something unknown, so it does not fire.`,
      );
    else if (!holds) run.trace({ dialog }, () => `Does not start: ${quote(textOf(condition), 120)} is false`);
    return holds === true;
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    throw new RunError(error.code, `The trigger of ${quote(dialog.name)}: ${error.message}`);
  }
}

/** Puts topics, and with `undefined` the message's own step, ahead of what already waits. */
export function enqueue(run: Run, dialogs: readonly (Dialog | undefined)[]): void {
  const { state, message = { text: '' } } = run;
  const depth = state.stack.length;
  state.queue.unshift(
    ...dialogs.map((dialog) => ({ ...(dialog && { dialog: dialog.schemaName }), message, depth })),
  );
  const isTie = (dialog: Dialog | undefined, at: number): boolean => {
    const other = dialogs[at + 1];
    return !!dialog && dialog.priority === other?.priority && dialog.trigger.type === other.trigger.type;
  };
  const tied = dialogs.findIndex((dialog, at) => isTie(dialog, at) && !dialog?.trigger.condition);
  if (tied < 0) return;
  const names = dialogs.slice(tied, tied + 2).map((dialog) => quote(dialog?.name ?? ''));
  run.estimate(
    `${listOf(names)} have the same priority. They run by name here, and by age in Copilot Studio.`,
  );
}

/** The topics for any activity, then those for its type. */
export function activityTopics({ agent, state }: Run, type: string): Dialog[] {
  const topics = agent
    .triggeredBy('OnActivity')
    .filter(({ schemaName }) => !state.stack.some(({ dialog }) => dialog === schemaName));
  return [undefined, type].flatMap((wanted) =>
    topics.filter(({ trigger }) => (trigger.type ?? undefined) === wanted),
  );
}

function begin(run: Run, dialog: Dialog, why: string, inputs: Message['inputs'] = {}): void {
  const types = declaredFields(dialog.data.inputType);
  run.state.unmatched = 0;
  run.countRepeat(dialog);
  run.trace({ dialog }, () => `Starts: ${why}`);
  start(
    run,
    dialog,
    'triggered',
    mapFields(inputs, (json, name) => resultValue(run, dialog.name, json, own(types, name))),
  );
}

/** Lets the user choose among topics that match equally well, if the agent has a topic for that. */
function offer(run: Run, matches: readonly Match[]): boolean {
  const [chooser] = run.agent.triggeredBy('OnSelectIntent');
  const offered = matches.filter(
    ({ dialog }) => valueAt(dialog.trigger, ['intent', 'includeInOnSelectIntent']) !== false,
  );
  const isAllowed = run.state.stack.length === 0 || chooser?.trigger.triggerBehavior === 'Always';
  if (!chooser || offered.length < 2 || !isAllowed) return false;
  const rows = offered.slice(0, MOST_OPTIONS).map(({ dialog: { name, schemaName, trigger }, score }) =>
    record({
      DisplayName: textOf(valueAt(trigger, ['intent', 'displayName'])) || name,
      TopicId: schemaName,
      TriggerId: textOf(trigger.id),
      Score: fromJson(Number(score.toFixed(2))),
    }),
  );
  Object.assign(run.state.variables, { [OPTIONS]: table(rows), [SELECTED]: null });
  if (!conditionHolds(run, chooser)) return false;
  run.state.queue.unshift({
    isSelection: true,
    message: run.message ?? { text: '' },
    depth: run.state.stack.length,
  });
  begin(run, chooser, 'several topics match');
  const frame = run.state.stack.at(-1);
  if (frame) frame.unused = '';
  return true;
}

/** Starts the topic that the user picked when several matched. */
function startSelected(run: Run): void {
  const { variables } = run.state;
  const selected = variables[SELECTED];
  for (const name of [OPTIONS, SELECTED]) Reflect.deleteProperty(variables, name);
  const dialog = is(selected, 'record') ? run.agent.dialog(toText(fieldOf(selected, 'TopicId'))) : undefined;
  if (dialog) begin(run, dialog, 'the user picked it');
}

/** Starts the topic that the text is for, if there is one. A likeness under `floor` does not count. */
function recognize(run: Run, text: string, allows: (dialog: Dialog) => boolean, floor: number): boolean {
  const { matcher, isGenerative } = run.agent;
  const isOpen = ({ dialog }: Match): boolean =>
    dialog.kind === 'topic' && allows(dialog) && conditionHolds(run, dialog);
  const phrased = matcher.withPhrase(text);
  const equal = phrased.map((dialog) => ({ dialog, score: 1 })).filter(isOpen);
  // A phrase of a topic that may not start is not a hint at another.
  const matches =
    phrased.length > 0 || floor > 1
      ? equal
      : matcher.alike(text).filter((match) => match.score >= floor && isOpen(match));
  const [best, second] = matches;
  if (!best) return false;
  const tied = matches.filter(
    ({ dialog, score }) => best.score - score <= LIKENESS.tie && dialog.priority === best.dialog.priority,
  );
  if (equal.length === 0 || tied.length > 1) {
    const how = equal.length === 0 ? 'by likeness' : 'among topics with the same phrase';
    if ((equal.length > 0 || !isGenerative) && offer(run, tied)) {
      run.estimate(`Several topics were chosen ${how}.`);
      return true;
    }
    run.estimate(
      `${quote(best.dialog.name)} was chosen ${how}${second ? `, ahead of ${quote(second.dialog.name)}` : ''}.`,
    );
  }
  begin(
    run,
    best.dialog,
    equal.length > 0 ? 'the message is one of its phrases' : `a likeness of ${best.score.toFixed(2)}`,
  );
  return true;
}

function noTopic(run: Run, text: string): void {
  const { agent } = run;
  const other = agent.isGenerative
    ? agent.matcher.alike(text).find(({ dialog }) => dialog.kind !== 'topic')
    : undefined;
  if (other) {
    const what = `the ${other.dialog.kind === 'tool' ? 'tool' : 'specialist'} ${quote(other.dialog.name)}`;
    run.estimate(`By likeness, the message is for ${what}.`);
    run.notSimulated(`What Copilot Studio’s model does with ${what} is not simulated.`);
    return;
  }
  const topics = agent.triggeredBy('OnUnknownIntent');
  run.state.unmatched++;
  run.estimate('No topic is like the message.');
  if (topics.length === 0) run.notSimulated('The agent has no fallback topic, so any answer is its model’s.');
  enqueue(run, topics);
}

function deliver(run: Run, message: Message): void {
  const { text, topic, inputs } = message;
  const named = run.agent.dialogs.filter(({ name, kind }) => name === topic && kind !== 'other');
  const dialog = named.find(({ kind }) => kind === 'topic') ?? named[0];
  const top = run.top;
  if (dialog) {
    // It takes the place of a topic that was chosen wrongly, so that one must not resume.
    cancelAll(run);
    begin(run, dialog, 'it was named', inputs);
  } else if (top?.step && top.frame.misses !== undefined)
    takeAnswer({ ...top, step: top.step }, message, (allows, byLikeness) =>
      recognize(run, text, allows, byLikeness ? LIKENESS.toInterrupt : Infinity),
    );
  else if (text === '')
    run.notSimulated(message.value ? 'No card is waiting for an answer.' : 'The message is empty.');
  else if (!recognize(run, text, () => true, 0)) noTopic(run, text);
}

export function takeQueued(run: Run, { dialog: schemaName, message, isSelection }: Queued): void {
  if (run.message) run.message = message;
  const dialog = schemaName === undefined ? undefined : run.agent.dialog(schemaName);
  if (isSelection) startSelected(run);
  else if (!dialog) deliver(run, message);
  else if (conditionHolds(run, dialog)) {
    run.trace({ dialog }, () => `Starts: ${textOf(dialog.trigger.kind)}`);
    start(run, dialog, 'triggered');
  }
}
