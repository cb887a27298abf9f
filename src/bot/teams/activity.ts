import type { Activity } from 'botbuilder';
import { UserError } from '../../base/errors.js';
import { filledTextAt, recordOf, valueAt } from '../../base/path.js';
import type { BotIdentity } from '../../settings/config.js';
import type { Form } from '../core/cards/fields.js';
import type { Sender } from '../core/delivery/messaging.js';
import type { Message } from '../core/message.js';
import { SEARCH_VERBS_IN_PLACE } from '../core/verbs.js';

/** Teams calls a chat between two people personal too, and the message extension's cards reach those. */
function isOwnChat(activity: Activity, identity: BotIdentity | undefined): boolean {
  const { conversation } = activity;
  if ((filledTextAt(conversation, ['conversationType']) ?? 'personal') !== 'personal') return false;
  // A search result can be pressed anywhere, in Copilot and Outlook too, so its press vouches for no chat.
  const { verb } = pressOf(activity);
  if (SEARCH_VERBS_IN_PLACE.some((each) => each === verb)) return false;
  // Such a chat's id names its two members: `19:<id>_<id>@unq.gbl.spaces`. The bot's own is usually `a:…`.
  const id = conversation.id.toLowerCase();
  return !id.startsWith('19:') || (identity !== undefined && id.includes(identity.appId.toLowerCase()));
}

export function senderOf(activity: Activity, identity: BotIdentity | undefined): Sender {
  const { from, conversation, serviceUrl, channelId, recipient } = activity;
  const tenantId = (
    filledTextAt(conversation, ['tenantId']) ??
    filledTextAt(activity.channelData, ['tenant', 'id']) ??
    'local'
  ).toLowerCase();
  const id = filledTextAt(from, ['aadObjectId'])?.toLowerCase() ?? (identity ? undefined : from.id);
  if (id === undefined || (identity && tenantId !== identity.tenantId)) {
    throw new UserError(
      'forbidden',
      'This Agentwright serves only people who are signed in to its own organisation.',
    );
  }
  return {
    actor: { tenantId, id, name: filledTextAt(from, ['name']) ?? 'Someone' },
    address: {
      serviceUrl,
      channelId,
      botId: recipient.id,
      tenantId,
      conversationId: conversation.id,
      userId: from.id,
    },
    isPersonal: isOwnChat(activity, identity),
    timeZone: filledTextAt(activity, ['localTimezone']),
  };
}

/** Every mention of the bot goes, and anyone else's becomes their name. */
function withoutMentions({ text, entities = [], recipient }: Activity): string {
  if (typeof text !== 'string') return '';
  const mentions = entities.filter(({ type }) => type === 'mention');
  if (mentions.length === 0) return text;
  const ofBot = new Set(
    mentions
      .filter((each) => filledTextAt(each, ['mentioned', 'id']) === recipient.id)
      .map((each) => filledTextAt(each, ['text'])),
  );
  return text.replace(
    /(<at\b[^<>]*>([^<]*)<\/at>)([,:]?)/g,
    (_, mention: string, name: string, mark: string) => (ofBot.has(mention) ? '' : name + mark),
  );
}

export function messageIn(activity: Activity): Message {
  const text = withoutMentions(activity);
  const mirror = activity.attachments?.find(({ contentType }) => contentType === 'text/html');
  return {
    text: text
      .replace(/\r\n?/g, '\n')
      .replace(/\u00A0|&nbsp;/g, ' ')
      .trim(),
    html: filledTextAt(mirror, ['content']) ?? '',
    files: (activity.attachments ?? [])
      .filter(({ contentType }) => contentType === 'application/vnd.microsoft.teams.file.download.info')
      .map((file) => ({
        name: filledTextAt(file, ['name']) ?? 'file',
        downloadUrl: filledTextAt(file, ['content', 'downloadUrl']) ?? '',
      })),
  };
}

export interface Press {
  verb: string;
  args: unknown;
  form: Form;
}

export function pressOf(activity: Activity): Press {
  const data = valueAt(activity.value, ['action', 'data']);
  const { args, ...inputs } = recordOf(data);
  // Most clients send every input as text, but some send numbers and booleans as they are.
  const scalars = Object.entries(inputs).filter(([, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value),
  );
  return {
    verb: filledTextAt(activity.value, ['action', 'verb']) ?? '',
    args,
    form: Object.fromEntries(scalars.map(([id, value]) => [id, String(value)])),
  };
}
