import { z } from 'zod';
import { isList, isRecord, recordOf, textAt } from '../../base/path.js';
import type { Card } from './cards/render.js';
import type { Message } from './message.js';
import type { BotReply, Turn } from './turn.js';
import { undoneSchema } from './undone.js';
import { draftLocationSchema } from './verbs.js';

export interface ShownButton {
  names: string[];
  /** What a row's link reads, which other rows may share. */
  label?: string;
  verb: string;
  args?: unknown;
}

const sessionSchema = z.object({
  place: draftLocationSchema.optional(),
  /** Whether the latest card is the wizard at `place`, whose question typed text then answers. */
  isAsking: z.boolean().default(false),
  /** The buttons of the latest card, which can be typed. */
  buttons: z.custom<ShownButton[]>(isList).default([]),
  /** The latest card, unless it is a record. The next one takes its place. */
  cardId: z.string().optional(),
  /** Whether that card has a form that may be filled in and not saved. */
  hasForm: z.boolean().optional(),
  /** An earlier card that was left in the chat for its form. It goes with the next reply. */
  formCardId: z.string().optional(),
  undone: undoneSchema.optional(),
  /** The ids of the latest activities, oldest first. Kept here, they cost a press no query of its own. */
  heard: z.array(z.string()).default([]),
  /** The latest turn, if it was a press that may not be done twice, and the card that answered it. */
  pressed: z.object({ digest: z.string(), card: z.custom<Card>(isRecord) }).optional(),
  /** The latest reply, until Teams has taken it. */
  unsent: z.custom<BotReply>(isRecord).optional(),
});

/** Where one person is in one conversation. It holds no work: that is in the agent's revisions. */
export type Session = z.output<typeof sessionSchema>;

export const NEW_SESSION = sessionSchema.parse({});

export const sessionOf = (stored: unknown): Session => sessionSchema.safeParse(stored).data ?? NEW_SESSION;

function buttonsIn(node: unknown, found: ShownButton[] = [], label?: string): ShownButton[] {
  if (isList(node)) for (const item of node) buttonsIn(item, found, label);
  else if (isRecord(node) && node.type === 'Action.Execute') {
    const names = [node.title, node.id].filter((name) => typeof name === 'string');
    found.push({ names, label, verb: String(node.verb), args: recordOf(node.data).args });
  } else if (isRecord(node) && node.type === 'Column' && node.selectAction)
    buttonsIn(node.selectAction, found, textAt(node, ['items', 0, 'text']));
  else if (isRecord(node)) for (const key in node) buttonsIn(node[key], found, label);
  return found;
}

export function sessionAfter(
  before: Session,
  { card, place, follows, hasForm, undone }: BotReply,
  activityId: string | undefined,
): Session {
  return {
    place: place ?? before.place,
    isAsking: place !== undefined,
    buttons: buttonsIn(card),
    cardId: follows ? undefined : activityId,
    hasForm,
    formCardId: before.formCardId === activityId ? undefined : before.formCardId,
    undone: undone ?? before.undone,
    heard: before.heard,
  };
}

const MOST_HEARD = 8;

export function hearing(session: Session, activityId: string | undefined): Session {
  if (activityId === undefined || session.heard.includes(activityId)) return session;
  return { ...session, heard: [...session.heard, activityId].slice(-MOST_HEARD) };
}

/** Answers a typed message. */
export type TypedTextHandler = (turn: Turn, session: Session, message: Message) => Promise<BotReply>;
