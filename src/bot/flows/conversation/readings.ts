import type { Brief } from '../../../brief/schema/brief.js';
import { readMessage } from '../../../understanding/read.js';
import type { OpenQuestion, Reading } from '../../../understanding/reading.js';
import type { Message } from '../../core/message.js';
import type { Session } from '../../core/session.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { wishIn } from '../assistant/wishes.js';
import { answerQuestion, diagnose } from '../handbook/index.js';
import { makeMove } from './moves.js';

export function read(message: Message, brief: Brief, asks: OpenQuestion): Reading {
  const wish = wishIn(message);
  return readMessage(wish.text, wish, { brief, asks });
}

export const onlyAddsSources = (reading: Reading): boolean =>
  'commands' in reading && reading.commands.every(({ action }) => action === 'add_source');

/** Replies to a command, a question or a symptom, none of which needs a draft. Undefined for any other reading. */
export async function replyInPassing(
  turn: Turn,
  session: Session,
  reading: Reading,
  text: string,
): Promise<BotReply | undefined> {
  if (reading.kind === 'command') return makeMove(turn, session, reading.move, reading.times);
  if (reading.kind === 'question') return answerQuestion(turn, text, session.isAsking);
  return reading.kind === 'symptom' ? diagnose(turn, reading.symptom, session.isAsking) : undefined;
}
