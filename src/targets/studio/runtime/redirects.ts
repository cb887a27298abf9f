// The nodes that leave a topic.
import { isRecord, recordOf, textOf } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { fromJson, isUnknown, toText, UNKNOWN } from '../../../power-fx/index.js';
import { stemOf } from '../names.js';
import type { Dialog } from './dialogs.js';
import { truthOf, valueOf } from './evaluate.js';
import { textOfActivity } from './messages.js';
import { failureOf } from './results.js';
import { contentError, type Handler, type Here, placeName, RunError } from './run.js';
import { abandon, bindOutputs, boundInputs, cancelAll, finish, start } from './stack.js';
import { shownJson, shownText } from './values.js';

/** For a target that cannot run here: one that the files lack, one that cannot be read, or a specialist. */
function standIn(here: Here, name: string, target: Dialog | undefined): void {
  const { run, step } = here;
  const shown = target?.name ?? stemOf(name);
  const given = run.resultFor([step.id, name, shown]);
  const inputs = boundInputs(here);
  if (given) {
    const failure = failureOf(given[1]);
    if (failure) throw contentError(failure.message);
    run.estimate(`A result stands in for ${quote(shown)}.`);
    run.trace(
      here,
      () => `Passes ${JSON.stringify(shownJson({ kind: 'record', fields: inputs }))} to a stand-in`,
    );
    bindOutputs(here, fromJson(given[1]));
    return;
  }
  if (!target && name.toLowerCase().startsWith(`${run.agent.schemaName.toLowerCase()}.`))
    throw new RunError('RedirectToNonExistentDialog', `The agent has no topic ${quote(name, 200)}.`);
  const why = !target
    ? 'is not among the agent’s files'
    : target.component.unreadable
      ? 'cannot be read'
      : 'is a specialist, which a model runs';
  run.notSimulated(`${quote(shown)}, which ${placeName(here)} calls, ${why}. What it gives back is unknown.`);
  bindOutputs(here, UNKNOWN);
}

/** Goes on in the topic or tool that `field` names. With `replaces`, the current topic does not resume. */
export function redirect(here: Here, field: unknown, replaces: boolean): 'moved' | undefined {
  const { run, step, frame } = here;
  const value = valueOf(here, field);
  if (isUnknown(value)) {
    run.notSimulated(`Where ${placeName(here)} leads is unknown, so the topic stops there.`);
    return abandon(run);
  }
  const name = toText(value).trim();
  if (name === '') throw contentError('The redirect names no topic.');
  const target = run.agent.dialog(name);
  if (target && !target.isOn)
    throw new RunError('RedirectToDisabledDialog', `The topic ${quote(target.name)} is switched off.`);
  if (!target || target.kind === 'other') {
    standIn(here, name, target);
    return replaces ? finish(run) : undefined;
  }
  const [inputs, isProcessed] = [boundInputs(here), truthOf(here, step.node.activityProcessed, true)];
  // A call inside a loop over rows is bound to end.
  if (step.loop === undefined) run.countRepeat(step);
  run.trace(here, () => `Goes on in ${quote(target.name)}`);
  const started = start(run, target, 'called', inputs);
  const { stack } = run.state;
  if (replaces && stack.at(-2) === frame) {
    stack.splice(-2, 1);
    started.role = frame.role === 'called' ? 'called' : 'triggered';
  }
  if (isProcessed === false) {
    started.unused = run.message?.text ?? '';
    run.estimate(
      `${placeName(here)} passes the message on. It fills a question there only if it plainly answers one.`,
    );
  }
  return 'moved';
}

const transfer: Handler = (here) => {
  const { run, step } = here;
  const { messageToAgent, phoneNumber, telephoneNumber } = {
    ...step.node,
    ...recordOf(step.node.transferType),
  };
  const number = shownText(valueOf(here, phoneNumber ?? telephoneNumber));
  const note =
    isRecord(messageToAgent) || textOf(messageToAgent) ? textOfActivity(here, messageToAgent) : number;
  run.turn.handedOff = run.state.wasHandedOff = true;
  if (note !== '') run.turn.handOffNote = note;
  run.trace(here, () => 'Transfers the conversation');
  cancelAll(run);
  return 'moved';
};

const endEverything: Handler = (here) => {
  const { run, step } = here;
  const isProcessed = truthOf(here, step.node.activityProcessed, true);
  run.trace(here, () => 'Ends every topic');
  cancelAll(run);
  if (isProcessed === false && run.message)
    run.state.queue.push({ message: { text: run.message.text }, depth: 0 });
  return 'moved';
};

export const REDIRECT_NODES: Record<string, Handler> = {
  BeginDialog: (here) => redirect(here, here.step.node.dialog, false),
  ReplaceDialog: (here) => redirect(here, here.step.node.dialog, true),
  RepeatDialog(here) {
    // The message that started the topic has answered its questions once.
    here.frame.unused = '';
    return redirect(here, here.dialog.schemaName, true);
  },
  EndDialog(here) {
    const { run, step } = here;
    run.trace(here, () => 'Ends the topic');
    if (step.node.clearTopicQueue !== false) run.state.queue = [];
    return finish(run);
  },
  CancelDialog: ({ run }) => finish(run),
  CancelAllDialogs: endEverything,
  EndConversation: endEverything,
  TransferConversation: transfer,
  TransferConversationV2: transfer,
};
