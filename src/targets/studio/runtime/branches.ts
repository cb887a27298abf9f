// Conditions, loops and jumps inside a topic.
import { itemsOf, recordOf, textOf, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { fromJson, is, isUnknown, toJson, UNKNOWN } from '../../../power-fx/index.js';
import type { Dialog } from './dialogs.js';
import { truthOf, valueOf } from './evaluate.js';
import { type Step, targetsOf } from './program.js';
import { contentError, type Handler, type Here, placeName, type Run } from './run.js';
import { abandon } from './stack.js';
import { unwrapped } from './values.js';
import { assign } from './variables.js';

/** After one of these, what follows may never run, or only after a reply. */
const LEAVING = /Dialogs?$|Question$|Prompt$|Loop$|^Transfer|^GotoAction$|^EndConversation$/;

function moveTo({ frame }: Here, position: number | undefined): 'moved' {
  frame.at = position ?? frame.at + 1;
  return 'moved';
}

/** Passes over steps that may or may not have run. What they set is unknown, and so is the rest if they can leave. */
function passOver(here: Here, from: number, what: string): 'moved' {
  const { run, dialog, step } = here;
  const steps = dialog.steps.slice(from, step.after);
  for (const name of new Set(steps.flatMap(targetsOf)))
    if (/^(?:Topic|Global)\./.test(name)) assign(here, name, UNKNOWN);
  const stops = steps.some(({ kind }) => LEAVING.test(kind));
  const then = stops ? 'so the topic stops there' : 'so its steps are passed over';
  const next =
    dialog.trigger.kind === 'OnUnknownIntent'
      ? run.agent.dialog(run.state.queue[0]?.dialog ?? '')
      : undefined;
  if (stops && next) settleFallback(run, next);
  else run.notSimulated(`${what} of ${placeName(here)} depends on something unknown, ${then}.`);
  return stops ? abandon(run) : moveTo(here, step.after);
}

/** A search that has stopped on its unknown answer would have kept the `next` topic from running, or not. */
function settleFallback(run: Run, next: Dialog): void {
  if (run.agent.matcher.isAboutKnowledge(run.message?.text ?? '')) {
    run.state.queue = [];
    run.state.unmatched = 0;
    run.estimate(`The agent’s knowledge may answer this. If it does not, ${quote(next.name)} runs.`);
  } else
    run.estimate(
      `The search is taken to find nothing. If it finds an answer, ${quote(next.name)} does not run.`,
    );
}

const conditionGroup: Handler = (here) => {
  const { run, step } = here;
  for (const [at, branch] of itemsOf(step.node.conditions).map(recordOf).entries()) {
    const holds = branch.disabled !== true && truthOf(here, branch.condition, false);
    run.trace(
      here,
      () => `${quote(textOf(branch.condition).replace(/^=/, ''), 120)} is ${holds ?? 'unknown'}`,
    );
    if (holds === undefined) return passOver(here, step.targets[at] ?? step.after, 'The condition');
    if (holds) return moveTo(here, step.targets[at]);
  }
  return moveTo(here, step.targets.at(-1));
};

/** Gives the loop at `position` its row, or ends it after the last. */
function atRow(here: Here, position: number, index: number): 'moved' {
  const { frame, dialog } = here;
  const [loop, rows = []] = [dialog.steps[position], frame.loops[position]?.rows];
  const goesOn = index < rows.length;
  assign(here, loop?.node.value, goesOn ? (rows[index] ?? null) : null);
  assign(here, loop?.node.index, goesOn ? index : null);
  if (goesOn) frame.loops[position] = { rows, index };
  else Reflect.deleteProperty(frame.loops, position);
  return moveTo(here, goesOn ? position + 1 : loop?.after);
}

function loopOf({ step }: Here): number {
  if (step.loop === undefined) throw contentError('It stands in no loop.');
  return step.loop;
}

const nextRow: Handler = (here) =>
  atRow(here, loopOf(here), (here.frame.loops[loopOf(here)]?.index ?? Infinity) + 1);

const holdsId = ({ id, node }: Step, wanted: string): boolean =>
  id === wanted || itemsOf(node.conditions).some((branch) => textOf(valueAt(branch, ['id'])) === wanted);

export const BRANCH_NODES: Record<string, Handler> = {
  ConditionGroup: conditionGroup,
  jump: (here) => moveTo(here, here.step.targets[0]),
  Foreach(here) {
    const { frame, step } = here;
    const given = valueOf(here, step.node.items);
    if (isUnknown(given)) return passOver(here, frame.at, 'The table');
    const items = is(given, 'untyped') ? fromJson(toJson(given)) : given;
    if (items !== null && !is(items, 'table')) throw contentError('A loop needs a table.');
    frame.loops[frame.at] = { rows: items?.rows.map(unwrapped) ?? [], index: 0 };
    return atRow(here, frame.at, 0);
  },
  nextRow,
  ContinueLoop: nextRow,
  BreakLoop: (here) => atRow(here, loopOf(here), Infinity),
  GotoAction(here) {
    const { run, dialog, step, frame } = here;
    const wanted = textOf(step.node.actionId);
    const position = dialog.steps.findIndex((other) => wanted !== '' && holdsId(other, wanted));
    if (position < 0) throw contentError(`The topic has no node ${quote(wanted)} to go to.`);
    if (position <= frame.at) run.countRepeat(step);
    run.trace(here, () => `Goes to ${quote(wanted)}`);
    return moveTo(here, position);
  },
};
