// An activity of a node, as the replies that the user sees.
import { assertShallow, jsonOf } from '../../../base/data-file.js';
import { messageOf } from '../../../base/errors.js';
import { isList, isRecord, itemsOf, type Json, recordOf, textOf } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { isUnknown } from '../../../power-fx/index.js';
import type { Reply } from '../../rehearsal.js';
import { filled, valueOf } from './evaluate.js';
import { contentError, type Here, placeName } from './run.js';
import { shownJson, shownText, UNKNOWN_TEXT } from './values.js';

/** The rows of a table share their fields, so a card's elements have each other's as blanks. */
function withoutBlanks(json: unknown): unknown {
  if (isList(json)) return json.filter((item) => item !== null).map(withoutBlanks);
  if (!isRecord(json)) return json;
  const fields = Object.entries(json).filter(([, item]) => item !== null);
  return Object.fromEntries(fields.map(([key, item]) => [key, withoutBlanks(item)]));
}

const adaptiveCard = (body: Json[], actions: Json[] = []): Json => ({
  type: 'AdaptiveCard',
  version: '1.5',
  body,
  ...(actions.length > 0 && { actions }),
});

/** Of a field that holds a card as JSON or as a formula. */
export function cardOf(here: Here, field: unknown): Json {
  const value = typeof field === 'string' ? valueOf(here, field.trim()) : null;
  if (isUnknown(value)) return adaptiveCard([{ type: 'TextBlock', text: UNKNOWN_TEXT }]);
  const card = isRecord(field)
    ? structuredClone(field)
    : typeof value === 'string'
      ? jsonOf(value)
      : withoutBlanks(shownJson(value));
  if (!isRecord(card)) throw contentError('The card is neither JSON nor a formula that gives a record.');
  try {
    assertShallow(card, 'The card');
  } catch (error) {
    throw contentError(messageOf(error));
  }
  return card;
}

const words = (here: Here, field: unknown): string => shownText(valueOf(here, field));

/** The older kinds of card are shown as Adaptive Cards, so that a reader needs to know only one. */
function attachedCard(here: Here, attachment: Json): Json[] {
  if (attachment.kind === 'AdaptiveCardTemplate') return [cardOf(here, attachment.cardContent)];
  if (attachment.kind !== 'HeroCardTemplate' && attachment.kind !== 'ImageCardTemplate') {
    here.run.notSimulated(
      `The ${textOf(attachment.kind) || 'attachment'} of ${placeName(here)} is not shown.`,
    );
    return [];
  }
  const texts = [attachment.title, attachment.subtitle, attachment.text].map((field) => words(here, field));
  const images = [attachment.image, ...itemsOf(attachment.images)].map((image) =>
    words(here, isRecord(image) ? (image.url ?? image.image) : image),
  );
  const buttons = itemsOf(attachment.buttons).map((given) => {
    const { title, text = title, url } = recordOf(given);
    const action = url
      ? { type: 'Action.OpenUrl', url: words(here, url) }
      : { type: 'Action.Submit', data: { msteams: { type: 'imBack', value: words(here, text) } } };
    return { ...action, title: words(here, title ?? text) };
  });
  const body = [
    ...texts.filter(Boolean).map((text) => ({ type: 'TextBlock', text, wrap: true })),
    ...images.filter(Boolean).map((url) => ({ type: 'Image', url })),
  ];
  return [adaptiveCard(body, buttons)];
}

/** The words that each quick reply sends. */
export function quickReplies(here: Here, activity: unknown): string[] {
  return itemsOf(recordOf(activity).quickReplies)
    .map((reply) => words(here, isRecord(reply) ? (reply.text ?? reply.title) : reply))
    .filter(Boolean);
}

export function textOfActivity(here: Here, activity: unknown): string {
  const variants = [isRecord(activity) ? activity.text : activity].flat();
  if (variants.length > 1)
    here.run.estimate(`Copilot Studio picks one wording of ${placeName(here)} at random. This is the first.`);
  return filled(here, variants[0]);
}

/** Works out every formula before anything is sent. `choices` are the buttons that a question adds. */
export function repliesOf(here: Here, activity: unknown, choices: readonly string[] = []): Reply[] {
  const { kind = 'Message', attachments, name, activityType, value } = recordOf(activity);
  if (kind !== 'Message') {
    const sent = `The ${kind === 'EventActivity' ? 'event' : 'activity'} ${quote(words(here, name ?? activityType ?? 'Typing'))}`;
    const payload = words(here, value);
    here.run.trace(here, () => `${sent} is sent ${payload}`.trim());
    here.run.notSimulated(
      `${sent} of ${placeName(here)} is for the client, which a rehearsal does not have.`,
    );
    return [];
  }
  const text = textOfActivity(here, activity);
  const [card, ...more] = itemsOf(attachments).flatMap((attachment) =>
    attachedCard(here, recordOf(attachment)),
  );
  const buttons = [...new Set([...choices, ...quickReplies(here, activity)])];
  if (text.trim() === '' && !card && buttons.length === 0) return [];
  const replies: Reply[] = [
    { text, ...(card && { card }) },
    ...more.map((other) => ({ text: '', card: other })),
  ];
  return replies.map((reply, at) =>
    at === more.length && buttons.length > 0 ? { ...reply, choices: buttons } : reply,
  );
}

export function send(here: Here, replies: readonly Reply[]): void {
  for (const reply of replies) here.run.reply(reply);
  if (replies.length > 0)
    here.run.trace(here, () => (replies.some(({ card }) => card) ? 'Sends a card' : 'Sends a message'));
}
