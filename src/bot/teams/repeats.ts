import { isDeepStrictEqual } from 'node:util';
import { digestOf } from '../../base/digest.js';
import { valueAt } from '../../base/path.js';
import type { Session } from '../core/session.js';
import type { BotReply } from '../core/turn.js';
import type { Press } from './activity.js';
import type { PressAnswer } from './press-answer.js';

const digestOfPress = (press: Press): string => digestOf(JSON.stringify(press));

/** Done again, any other wizard press finds its edits in place and gives the same card, so none is kept for it. */
const isStepAction = ({ verb, args }: Press): boolean =>
  verb === 'wizard' && valueAt(args, ['act']) !== undefined;

/** What the session keeps of a press, to answer a repeat of it. */
export function memoryOf(press: Press, { card, beside }: BotReply): Session['pressed'] {
  if (beside || (press.verb === 'wizard' && !isStepAction(press))) return undefined;
  return { digest: digestOfPress(press), card };
}

/** The answer to a press that has been done, whether Teams delivered it again or the person pressed twice. */
export function answerToRepeat(
  { heard, pressed, buttons }: Session,
  activityId: string | undefined,
  press: Press,
): PressAnswer | undefined {
  const isRedelivered = activityId !== undefined && heard.includes(activityId);
  if (isRedelivered && heard.at(-1) !== activityId) return { text: 'That is done already.' };
  if (!pressed || pressed.digest !== digestOfPress(press)) return undefined;
  if (isRedelivered) return { card: pressed.card };
  // A button that its own answer shows again is meant to be pressed again.
  const isOffered = buttons.some(
    ({ verb, args }) => verb === press.verb && isDeepStrictEqual(args, press.args),
  );
  return !isOffered && (press.verb === 'build-again' || isStepAction(press))
    ? { card: pressed.card }
    : undefined;
}
