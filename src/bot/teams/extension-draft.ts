import { CardFactory, type MessagingExtensionActionResponse } from 'botbuilder';
import { Parser } from 'htmlparser2';
import { UserError } from '../../base/errors.js';
import { isRecord, textAt, valueAt } from '../../base/path.js';
import { oneLine } from '../../base/text.js';
import type { Card } from '../core/cards/render.js';
import type { Sender } from '../core/delivery/messaging.js';
import { draftDialog, savedDialog, showNewDraft, startDraft } from '../flows/search/from-message.js';
import type { TeamsMessaging } from './messaging.js';

export const DRAFT_COMMAND = 'draftFromMessage';

/** Teams takes messages of about 100 KB: its limits page, read in December 2026. */
const MESSAGE_LENGTH = 200_000;
const BREAKS = new Set('br p div li tr td th h1 h2 h3 h4 h5 h6 blockquote pre'.split(' '));

const boundedAt = (value: unknown, ...path: string[]): string =>
  textAt(value, path)?.slice(0, MESSAGE_LENGTH) ?? '';

function messageText(value: unknown): string {
  const content = boundedAt(value, 'messagePayload', 'body', 'content');
  if (boundedAt(value, 'messagePayload', 'body', 'contentType') !== 'html') return oneLine(content);
  let text = '';
  const onTag = (name: string): void => {
    if (BREAKS.has(name)) text += ' ';
  };
  new Parser({ ontext: (part) => (text += part), onopentagname: onTag, onclosetag: onTag }).end(content);
  return oneLine(text);
}

function dialog(card: Card): MessagingExtensionActionResponse {
  const value = { title: 'Draft an agent', width: 'medium', card: CardFactory.adaptiveCard(card) } as const;
  return { task: { type: 'continue', value } };
}

function assertOurs(value: unknown): void {
  if (![DRAFT_COMMAND, ''].includes(boundedAt(value, 'commandId')))
    throw new UserError('not-found', 'I do not know that command. It may be from an older version.');
}

export function offerDraft(value: unknown): MessagingExtensionActionResponse {
  assertOurs(value);
  return dialog(draftDialog(messageText(value)));
}

export async function submitDraft(
  { services, conversations, log }: TeamsMessaging,
  sender: Sender,
  value: unknown,
): Promise<MessagingExtensionActionResponse> {
  assertOurs(value);
  const data = valueAt(value, ['data']);
  // A client that showed no dialog sends no form.
  if (!isRecord(data) || Object.keys(data).length === 0) return offerDraft(value);
  const form = { name: boundedAt(data, 'name'), description: boundedAt(data, 'description') };
  const started = await startDraft(services, sender.actor, boundedAt(value, 'messagePayload', 'id'), form);
  if ('card' in started) return dialog(started.card);
  const { agentId } = started;
  // The draft is saved by now, and the dialog says so even if the chat cannot be reached.
  const isInChat = await conversations
    .inPersonalChat(sender, (turn) => showNewDraft(turn, agentId))
    .then(
      () => true,
      (error: unknown) => {
        log.warn({ err: error, agentId }, 'A new draft could not be shown in the personal chat');
        return false;
      },
    );
  return dialog(savedDialog(isInChat, services.search.chatLink(isInChat ? undefined : agentId)));
}
