import { z } from 'zod';
import { isList, isRecord, valueAt } from '../brief/path.js';
import type { Chats } from '../services/chats.js';
import type { Card } from './cards/render.js';
import type { Reply } from './turn.js';
import { placeSchema } from './verbs.js';

const shownButton = z.object({
  names: z.array(z.string()),
  /** What a row's link reads, which other rows may share. */
  label: z.string().optional(),
  verb: z.string(),
  args: z.unknown(),
});
export type ShownButton = z.output<typeof shownButton>;

const sessionSchema = z.object({
  place: placeSchema.optional(),
  /** Whether the latest card is the wizard at `place`, whose question typed text then answers. */
  isAsking: z.boolean().default(false),
  /** The buttons of the latest card, which can be typed. */
  buttons: z.array(shownButton).default([]),
  /** The latest card, unless it is a record. The next one takes its place. */
  cardId: z.string().optional(),
  /** The ids of the latest activities, oldest first. Kept here, they cost a press no query of its own. */
  heard: z.array(z.string()).default([]),
  /** The latest turn, if it was a press that may not be done twice, and the card that answered it. */
  pressed: z.object({ digest: z.string(), card: z.custom<Card>(isRecord) }).optional(),
  /** The latest reply, until Teams has taken it. */
  unsent: z.custom<Reply>(isRecord).optional(),
});

/** Where one person is in one conversation. It holds no work: that is in the agent's revisions. */
export type Session = z.output<typeof sessionSchema>;

export const NEW_SESSION = sessionSchema.parse({});

export async function loadSession(chats: Chats, conversationId: string, personId: string): Promise<Session> {
  return sessionSchema.safeParse(await chats.session(conversationId, personId)).data ?? NEW_SESSION;
}

function* buttonsIn(node: unknown): Generator<ShownButton> {
  if (isList(node)) for (const item of node) yield* buttonsIn(item);
  else if (isRecord(node) && node.type === 'Action.Execute') {
    const names = [node.title, node.id].filter((name) => typeof name === 'string');
    yield { names, verb: String(node.verb), args: isRecord(node.data) ? node.data.args : undefined };
  } else if (isRecord(node) && node.type === 'Column' && node.selectAction) {
    const label = valueAt(node, ['items', 0, 'text']);
    for (const each of buttonsIn(node.selectAction))
      yield typeof label === 'string' ? { ...each, label } : each;
  } else if (isRecord(node)) yield* buttonsIn(Object.values(node));
}

export function sessionAfter(
  before: Session,
  { card, place, follows }: Reply,
  activityId: string | undefined,
): Session {
  return {
    place: place ?? before.place,
    isAsking: place !== undefined,
    buttons: [...buttonsIn(card)],
    cardId: follows ? undefined : activityId,
    heard: before.heard,
  };
}

const MOST_HEARD = 8;

export function hearing(session: Session, activityId: string | undefined): Session {
  if (activityId === undefined || session.heard.includes(activityId)) return session;
  return { ...session, heard: [...session.heard, activityId].slice(-MOST_HEARD) };
}
