import type { Attachment } from 'botbuilder';
import { z } from 'zod';
import { UserError } from '../../base/errors.js';
import type { ChatAddress } from '../../services/chat-notices.js';
import type { Services } from '../../services/index.js';
import type { Sender } from '../core/delivery/messaging.js';
import type { FileOffer } from '../core/turn.js';
import type { TeamsMessenger } from './messenger.js';

// Teams lets a bot put a file in someone's OneDrive once they have accepted a consent card.

const answerSchema = z.union([
  z.object({ action: z.literal('decline') }),
  z.object({
    action: z.literal('accept'),
    context: z.object({ buildId: z.string().uuid(), file: z.string().max(200) }),
    uploadInfo: z.object({
      name: z.string(),
      uploadUrl: z.string(),
      contentUrl: z.string(),
      uniqueId: z.string(),
      fileType: z.string(),
    }),
  }),
]);

export function consentCard({ buildId, file, saveAs, size }: FileOffer): Attachment {
  return {
    contentType: 'application/vnd.microsoft.teams.card.file.consent',
    name: saveAs,
    content: {
      description: 'The package, to keep in your OneDrive and in this chat.',
      sizeInBytes: size,
      acceptContext: { buildId, file },
      declineContext: {},
    },
  };
}

/** Acts on the answer to the consent card `cardId`. After a failure that card stays, to be accepted again. */
export async function deliverFile(
  { drive }: Services,
  messenger: TeamsMessenger,
  { actor, address }: Sender,
  cardId: string | undefined,
  value: unknown,
): Promise<void> {
  const answer = answerSchema.safeParse(value).data;
  if (!answer)
    throw new UserError(
      'invalid-input',
      'Teams did not say where to put the file. Use the download link instead.',
    );
  if (answer.action === 'accept') {
    const { name, uploadUrl, contentUrl, uniqueId, fileType } = answer.uploadInfo;
    await drive.send(actor, answer.context.buildId, answer.context.file, uploadUrl);
    await postAttachment(messenger, address, {
      contentType: 'application/vnd.microsoft.teams.card.file.info',
      name,
      contentUrl,
      content: { uniqueId, fileType },
    });
  }
  if (cardId !== undefined) await messenger.retire(address, cardId);
}

export async function postAttachment(
  messenger: TeamsMessenger,
  address: ChatAddress,
  attachment: Attachment,
): Promise<void> {
  await messenger.inChat(address, (context) =>
    context.sendActivity({ type: 'message', attachments: [attachment] }),
  );
}
