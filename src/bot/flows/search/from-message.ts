// A draft that starts from a message in any chat.
import { v5 as uuidFromName } from 'uuid';
import { containsSecret } from '../../../authoring/secrets.js';
import { isBlank, oneLine, truncate } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Actor } from '../../../services/context.js';
import type { Services } from '../../../services/index.js';
import { DEFAULT_TARGET } from '../../../targets/index.js';
import { link, primary } from '../../core/cards/buttons.js';
import { type FormField, problemsIn, type Refusal, renderFields } from '../../core/cards/fields.js';
import { messageCard, simpleCard } from '../../core/cards/message.js';
import { paragraph } from '../../core/cards/parts.js';
import type { Card } from '../../core/cards/render.js';
import { showStep } from '../../core/steps/show.js';
import { done } from '../../core/steps/step.js';
import type { BotReply, Turn } from '../../core/turn.js';

const { name: NAME_LENGTH, description: DESCRIPTION_LENGTH } = DEFAULT_TARGET.limits;

function fieldsFor(message: string): FormField[] {
  return [
    { id: 'name', label: 'Name', max: NAME_LENGTH, placeholder: 'Travel Guide' },
    {
      id: 'description',
      label: 'What it is for',
      kind: 'long',
      max: DESCRIPTION_LENGTH,
      value: truncate(message, DESCRIPTION_LENGTH),
      hint: message.length > DESCRIPTION_LENGTH ? 'The message is long, so this is its beginning.' : '',
    },
  ];
}

function formCard(message: string, refusal?: Refusal): Card {
  return simpleCard({
    body: [
      paragraph('The draft stays private until you ask for approval. We go on with it in our own chat.'),
      ...renderFields(fieldsFor(message), refusal),
    ],
    // A dialog takes no Action.Execute. With `data`, a form that is left empty still arrives as one.
    actions: [primary({ type: 'Action.Submit', title: 'Start the draft', data: { isForm: true } })],
  });
}

export function draftDialog(message: string): Card {
  if (!containsSecret(message)) return formCard(message);
  const description = 'The message holds what looks like a password or key, so I did not copy it.';
  return formCard('', { form: {}, problems: { description } });
}

/** Gives the form back where it is refused. The id follows from what was sent, so a retry makes no second draft. */
export async function startDraft(
  { agents }: Services,
  actor: Actor,
  messageId: string,
  form: { name: string; description: string },
): Promise<{ agentId: string } | { card: Card }> {
  const problems = {
    ...(isBlank(form.name) && { name: 'Give the agent a name. You can change it later.' }),
    ...problemsIn(fieldsFor(''), form),
  };
  if (Object.keys(problems).length > 0) return { card: formCard('', { form, problems }) };
  const agentId = uuidFromName(JSON.stringify([actor.tenantId, actor.id, messageId, form]), uuidFromName.URL);
  const draft = await agents.open(actor, agentId);
  const edits = Object.entries(form).map(([part, text]) => set(['agent', part], oneLine(text) || undefined));
  if (draft.revision === 0) await agents.edit(actor, draft, edits);
  return { agentId };
}

export async function showNewDraft(turn: Turn, agentId: string): Promise<BotReply> {
  const draft = await turn.services.agents.open(turn.actor, agentId);
  const step = isBlank(draft.brief.agent.description) ? 'purpose' : 'tasks';
  return showStep(turn, draft, { step }, { notice: done('I started this draft from the message.') });
}

export function savedDialog(isInChat: boolean, chatUrl: string | undefined): Card {
  return messageCard(
    isInChat
      ? 'The draft is saved. Its next question waits in your chat with Agentwright.'
      : 'The draft is saved, but I could not write to you. Open your chat with Agentwright and type “my agents”.',
    chatUrl ? [primary(link('Go to the chat', chatUrl))] : [],
  );
}
