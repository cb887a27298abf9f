// The nodes that wait for the user: questions, cards, ratings, and the inputs of a topic or tool.
import { itemsOf, recordOf, textOf, valueAt } from '../../../base/path.js';
import { nameKey, quote } from '../../../base/text.js';
import { isUnknown, toText, UNKNOWN, type Value } from '../../../power-fx/index.js';
import type { Message } from '../../rehearsal.js';
import { cardAnswers } from './card-answers.js';
import type { Dialog } from './dialogs.js';
import { type Entity, entityOf } from './entities.js';
import { truthOf, valueOf } from './evaluate.js';
import { cardOf, quickReplies, repliesOf, send } from './messages.js';
import type { Found } from './prebuilt.js';
import { variableName } from './program.js';
import { redirect } from './redirects.js';
import { type Handler, type Here, placeName } from './run.js';
import { abandon, bindOutputs, start } from './stack.js';
import { hasValue, shownText } from './values.js';
import { assign, storedValue, unset } from './variables.js';

const isCard = ({ step }: Here): boolean => step.kind === 'AdaptiveCardPrompt';

/** Puts the question, and waits. `instead` is the wording of a further try. */
export function ask(here: Here, instead?: unknown): 'moved' {
  const { run, frame, step } = here;
  const prompt = step.kind === 'CSATQuestion' ? 'Please rate your experience.' : step.node.prompt;
  // A topic's inputs wrap such a wording, and a question that is copied from one does too.
  const wording = valueAt(instead, ['activity']) ?? instead;
  const replies = isCard(here)
    ? [...repliesOf(here, wording), { text: '', card: cardOf(here, step.node.card) }]
    : repliesOf(here, wording ?? prompt, entityOf(here).choices);
  if (step.node.hasOwnPrompt === false || step.kind === 'CSATQuestion')
    run.estimate(`Copilot Studio words the question for ${placeName(here)} itself.`);
  send(here, replies);
  run.trace(here, () => 'Waits for an answer');
  if (!frame.reached.includes(frame.at)) frame.reached.push(frame.at);
  frame.misses ??= 0;
  run.asker = frame;
  return 'moved';
}

function goOn({ run, frame }: Here): 'moved' {
  delete frame.misses;
  if (!frame.reached.includes(frame.at)) frame.reached.push(frame.at);
  frame.at++;
  if (frame.role === 'one-question') run.state.stack.pop();
  return 'moved';
}

/** Stores a value, unless the question's `validation` refuses it. That reads it through the variable. */
function accept(here: Here, value: Value): boolean {
  const { variable, validation } = here.step.node;
  const before = storedValue(here, variableName(variable));
  assign(here, variable, value);
  const isValid = truthOf(here, validation, true);
  if (isValid === undefined)
    here.run.notSimulated(
      `The check of ${placeName(here)} depends on something unknown, so the answer is let through.`,
    );
  if (isValid !== false) return true;
  here.run.trace(here, () => 'The answer fails its check');
  if (before === undefined) unset(here, variable);
  else assign(here, variable, before);
  return false;
}

function without(text: string, { literal }: Found): string {
  const at = text.toLowerCase().indexOf(literal.toLowerCase());
  return at < 0 ? '' : `${text.slice(0, at)} ${text.slice(at + literal.length)}`.trim();
}

/** Takes the value from what the user has said already, if that holds one. */
function fillFromEarlier(here: Here): boolean {
  const { run, frame } = here;
  const found = frame.unused === '' ? undefined : entityOf(here).read(frame.unused, false);
  if (!found || !accept(here, found.value)) return false;
  frame.unused = without(frame.unused, found);
  run.estimate(`${quote(found.literal)} in an earlier message is taken to answer ${placeName(here)}.`);
  return true;
}

const question: Handler = (here) => {
  const { run, frame, step } = here;
  const { alwaysPrompt, skipQuestionMode, variable } = step.node;
  const mode = truthOf(here, alwaysPrompt, false) ? 'AlwaysAsk' : textOf(skipQuestionMode);
  const isFirst = !frame.reached.includes(frame.at);
  if (mode.endsWith('AlwaysAsk') || (!isFirst && !mode.endsWith('AlwaysSkipIfVariableHasValue')))
    return ask(here);
  const value = storedValue(here, variableName(variable));
  if (isUnknown(value)) run.notSimulated(`Whether ${placeName(here)} is skipped is unknown, so it is asked.`);
  else if (hasValue(value)) {
    run.trace(here, () => `Skipped: ${variableName(variable)} has a value`);
    return goOn(here);
  }
  return isFirst && fillFromEarlier(here) ? goOn(here) : ask(here);
};

/** Only a model can take an input from the conversation, so what is not plain in it is asked for or left out. */
const input: Handler = (here) => {
  const { run, frame, step } = here;
  const { variable } = step.node;
  const { shouldPromptUser, defaultValue } = recordOf(step.node.input);
  if (storedValue(here, variableName(variable)) !== undefined) return undefined;
  const isCalled = frame.role === 'called';
  if (!isCalled && fillFromEarlier(here)) return undefined;
  if (defaultValue !== undefined) {
    assign(here, variable, valueOf(here, defaultValue));
    return undefined;
  }
  if (shouldPromptUser !== false) return ask(here);
  if (run.agent.isGenerative && !isCalled)
    run.estimate(
      `The input ${placeName(here)} is left blank. Copilot Studio’s model may fill it from the conversation.`,
    );
  return undefined;
};

function outOfTries(here: Here): void {
  const { run, frame, step } = here;
  const { defaultValue, defaultValueResponse, fallbackDialogOnInvalidEntity: fallback, variable } = step.node;
  run.trace(here, () => 'Out of tries');
  if (defaultValue !== undefined || step.kind === 'CSATQuestion') {
    assign(here, variable, valueOf(here, defaultValue));
    send(here, repliesOf(here, defaultValueResponse));
    goOn(here);
    return;
  }
  delete frame.misses;
  frame.unused = '';
  if (fallback) {
    redirect(here, fallback, true);
    return;
  }
  const [escalate] = run.agent.triggeredBy('OnEscalate');
  abandon(run);
  if (escalate) start(run, escalate, 'triggered').unused = '';
  else
    run.notSimulated(
      `${placeName(here)} is out of tries, and there is no Escalate topic to go to. The topic ends.`,
    );
}

function retry(here: Here, wording: unknown): void {
  const { frame, step } = here;
  const repeats =
    step.kind === 'CSATQuestion' ? 0 : Number(toText(valueOf(here, step.node.repeatCount ?? 2)));
  frame.misses = (frame.misses ?? 0) + 1;
  if (frame.misses <= repeats) ask(here, wording ?? undefined);
  else outOfTries(here);
}

/** Finds a topic for a message among those that `allows` lets in: by its phrase alone, or by a strong likeness too. */
export type Interrupt = (allows: (dialog: Dialog) => boolean, byLikeness: boolean) => boolean;

function mayInterrupt({ run, step }: Here): (dialog: Dialog) => boolean {
  const policy = recordOf(step.node.interruptionPolicy);
  const listed = valueAt(policy, ['interruptionTopicListFilter', 'allowedInterruptTopics']);
  const allowed = itemsOf(listed).map((name) => run.agent.dialog(textOf(name)));
  return (dialog) =>
    policy.allowInterruption !== false &&
    (listed === undefined || allowed.includes(dialog)) &&
    !run.state.stack.some((frame) => frame.dialog === dialog.schemaName);
}

function read(here: Here, entity: Entity, text: string): Found | undefined {
  const found = entity.read(text, true);
  const isButton = quickReplies(here, here.step.node.prompt).some(
    (words) => nameKey(words) === nameKey(text),
  );
  return found && { ...found, isPlain: isButton || (found.isPlain === true && !entity.takesAnything) };
}

/** Gives a message to the question that waits. A plain answer comes first, then a trigger phrase, then any answer. */
export function takeAnswer(here: Here, { text, value }: Message, interrupt: Interrupt): void {
  const { run, frame, step } = here;
  const { unrecognizedPrompt, invalidPrompt, card } = step.node;
  if (isCard(here) && value) {
    run.ran(here.dialog);
    bindOutputs(here, cardAnswers(here, cardOf(here, card), value));
    goOn(here);
    return;
  }
  if (value && text === '') run.notSimulated('No card is waiting for an answer.');
  const entity = isCard(here) ? undefined : entityOf(here);
  const found = entity && read(here, entity, text);
  if (!found?.isPlain && interrupt(mayInterrupt(here), !found)) return;
  run.ran(here.dialog);
  if (!entity || !found) {
    run.trace(here, () => 'Finds no answer in the message');
    if (entity && run.agent.language !== 'en')
      run.estimate(
        `No answer is found in ${quote(text)}. Copilot Studio reads this language better than we do.`,
      );
    retry(here, unrecognizedPrompt);
    return;
  }
  if (!found.isPlain && found.value !== text && found.value !== UNKNOWN)
    run.estimate(
      `${quote(text)} is read as ${quote(shownText(found.value))}. Copilot Studio may read it otherwise.`,
    );
  if (!accept(here, found.value)) {
    retry(here, invalidPrompt ?? unrecognizedPrompt);
    return;
  }
  if (!entity.takesAnything) frame.unused = `${frame.unused} ${without(text, found)}`.trim().slice(-400);
  goOn(here);
}

export const QUESTION_NODES: Record<string, Handler> = {
  Question: question,
  AdaptiveCardPrompt: (here) => ask(here),
  CSATQuestion: (here) => ask(here),
  input,
};
