import { stringsIn, textAt, textOf } from '../../../base/path.js';
import type { Topic } from '../../../brief/schema/topics.js';
import { everyStep } from '../../../brief/steps/step.js';
import type { Data } from '../components.js';
import { nodesOf } from '../walk.js';
import { plannedSteps } from './steps/short-form.js';

const TRANSFERRING =
  /\b(?:transfer(?:ring)? you|connect(?:ing)? you (?:to|with)|put(?:ting)? you through|(?:hand|pass)(?:ing)? you (?:over|on|to))\b/gi;
/** A denial, an offer, or an item in a list of what the agent can do. */
const NO_PROMISE = /(?:(?:not|never|unable to|n['’]t|can|could) (?:\w+ ){0,2}|\n *[-*•] )$/i;
const TO_NO_PERSON = /^[\w ]*\b(?:options|details|resources|information)\b/i;
const CONTACT = /https?:|\w@\w|\d[\d -]{2}\d/;

const isPromise = (text: string): boolean =>
  [...text.matchAll(TRANSFERRING)].some(
    ({ index }) =>
      !NO_PROMISE.test(text.slice(Math.max(index - 40, 0), index)) &&
      !TO_NO_PERSON.test(text.slice(index, index + 80)),
  );

/** Whether any message of a topic tells the user that they are being transferred. */
export function promisesTransfer(data: Data | undefined): boolean {
  return nodesOf(data).some(({ fields }) =>
    [...stringsIn([fields.activity, fields.card])].some(([text]) => isPromise(text)),
  );
}

/** Telling the user where to turn, or calling a tool, needs no transfer. */
export function offersOtherWay(topic: Topic): boolean {
  return everyStep(plannedSteps(topic)).some(
    (step) =>
      step.kind === 'call' ||
      (step.kind === 'say' && CONTACT.test(step.text)) ||
      (step.kind === 'card' && CONTACT.test(textAt(step.card, ['message']) ?? '')),
  );
}

/** Whether a topic, or one that it goes on to, has a step that transfers. `topics` is by schema name. */
export function reachesTransfer(start: string, topics: ReadonlyMap<string, Data | undefined>): boolean {
  const reached = new Set([start]);
  for (const name of reached) {
    for (const { fields } of nodesOf(topics.get(name))) {
      if (textOf(fields.kind).startsWith('TransferConversation')) return true;
      reached.add(textOf(fields.dialog));
    }
  }
  return false;
}
