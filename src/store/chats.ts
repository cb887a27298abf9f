import { compiled } from './compiled.js';
import type { CardRow, ChatRow, Db, SessionRow } from './tables.js';

export async function saveChat(db: Db, chat: ChatRow): Promise<void> {
  const { addressJson } = chat;
  await db
    .insertInto('chats')
    .values(chat)
    .onConflict((conflict) =>
      conflict
        .columns(['tenantId', 'personId'])
        .doUpdateSet({ addressJson })
        .where('chats.addressJson', '!=', addressJson),
    )
    .execute();
}

export function findChat(db: Db, key: { tenantId: string; personId?: string }): Promise<ChatRow | undefined> {
  return db
    .selectFrom('chats')
    .selectAll()
    .where((where) => where.and(key))
    .limit(1)
    .executeTakeFirst();
}

const upsertSession = compiled((db, session: SessionRow) =>
  db
    .insertInto('sessions')
    .values(session)
    .onConflict((conflict) =>
      conflict
        .columns(['conversationId', 'personId'])
        .doUpdateSet((row) => ({ stateJson: row.ref('excluded.stateJson') })),
    ),
);

export async function saveSession(db: Db, session: SessionRow): Promise<void> {
  await upsertSession(db, session);
}

type SessionKey = Omit<SessionRow, 'stateJson'> & { tenantId: string };

const selectSession = compiled((db, { tenantId, conversationId, personId }: SessionKey) =>
  db
    .selectFrom('sessions')
    .leftJoin('chats', (join) => join.on('tenantId', '=', tenantId).on('chats.personId', '=', personId))
    .select(['stateJson', 'addressJson'])
    .where('conversationId', '=', conversationId)
    .where('sessions.personId', '=', personId),
);

/** With the address of the personal chat that is remembered for the person. */
export async function findSession(
  db: Db,
  { tenantId, conversationId, personId }: SessionKey,
): Promise<{ stateJson: string; addressJson: string | null } | undefined> {
  return (await selectSession(db, { tenantId, conversationId, personId }))[0];
}

export type ActivityKey = Pick<CardRow, 'conversationId' | 'activityId'>;

export async function saveCard(db: Db, card: CardRow): Promise<void> {
  await db
    .insertInto('cards')
    .values(card)
    .onConflict((conflict) => conflict.columns(['conversationId', 'activityId']).doUpdateSet(card))
    .execute();
}

export async function deleteCard(db: Db, key: ActivityKey): Promise<void> {
  await db
    .deleteFrom('cards')
    .where((where) => where.and(key))
    .execute();
}

export function cardsAbout(db: Db, subject: string): Promise<CardRow[]> {
  return db.selectFrom('cards').selectAll().where('subject', '=', subject).execute();
}

export async function wasHandled(db: Db, key: ActivityKey): Promise<boolean> {
  return (
    (await db
      .selectFrom('handledActivities')
      .select('handledAt')
      .where((where) => where.and(key))
      .executeTakeFirst()) !== undefined
  );
}

// Teams redelivers within a minute; a day leaves room for an outage.
const REMEMBERED_MS = 24 * 60 * 60 * 1000;

export async function markHandled(db: Db, key: ActivityKey): Promise<void> {
  const handledAt = Date.now();
  await db
    .insertInto('handledActivities')
    .values({ ...key, handledAt })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await db
    .deleteFrom('handledActivities')
    .where('handledAt', '<', handledAt - REMEMBERED_MS)
    .execute();
}
