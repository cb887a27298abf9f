import { jsonOf } from '../../../base/data-file.js';
import { isRecord } from '../../../base/path.js';
import { isBlank } from '../../../base/text.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import { cardOptions, type CardOptions, type Topic } from '../../../brief/schema/topics.js';
import type { Data } from '../components.js';

export const CARD_STYLES = [
  { id: 'welcome', title: 'Welcome', summary: 'A greeting with a button for each task.' },
  { id: 'form', title: 'Form or data', summary: 'Asks all the questions on one card, or lists values.' },
  { id: 'table', title: 'Table', summary: 'Rows and columns, for comparing things.' },
  { id: 'carousel', title: 'Carousel', summary: 'Several cards side by side.' },
  { id: 'status', title: 'Status', summary: 'Where something stands, with its details.' },
  { id: 'approval', title: 'Approval', summary: 'Approve or Reject. Tools run only after Approve.' },
  {
    id: 'confirmation',
    title: 'Confirmation',
    summary: 'Shows the answers to confirm before any tool runs.',
  },
  { id: 'feedback', title: 'Feedback', summary: 'A rating from one to five, and a comment.' },
] as const;

/** `data` is the form that only shows values. */
export type CardStyle = (typeof CARD_STYLES)[number]['id'] | 'data';

/** Whether the topic's tools wait for a yes. */
export const isGate = (style?: CardStyle): boolean => style === 'approval' || style === 'confirmation';

const BY_SPELLING = new Map<string, CardStyle>([
  ...CARD_STYLES.flatMap(({ id, title }) => [id, title].map((name) => [spellingKey(name), id] as const)),
  ['form/data', 'form'],
  ['data', 'data'],
]);

export type TopicReply =
  | { kind: 'text' }
  | { kind: 'styled'; style: CardStyle; options: CardOptions }
  | { kind: 'own'; card: Data }
  | { kind: 'unknown' };

const styleNamed = (name = ''): CardStyle | undefined =>
  BY_SPELLING.get(spellingKey(name).replace(/card$/, ''));

function ownCard(card: unknown): Data | undefined {
  if (typeof card !== 'string') return isRecord(card) && card.type === 'AdaptiveCard' ? card : undefined;
  return card.trimStart().startsWith('{') ? ownCard(jsonOf(card)) : undefined;
}

/** How a topic replies. The style may be named by `card`, `card.style`, `card.type` or `outputFormat`. */
export function replyOf({ card, outputFormat }: Partial<Pick<Topic, 'card' | 'outputFormat'>>): TopicReply {
  const own = ownCard(card);
  if (own) return { kind: 'own', card: own };
  const options = cardOptions.safeParse(card).data;
  if (!options) return { kind: 'unknown' };
  const named = options.style ?? (isRecord(card) && typeof card.type === 'string' ? card.type : undefined);
  const style = styleNamed(named ?? outputFormat);
  if (style) return { kind: 'styled', style, options };
  if (!isBlank(named))
    return /^\s*(?:text|none)\s*$/i.test(named ?? '') ? { kind: 'text' } : { kind: 'unknown' };
  const wantsCard = isRecord(card) || /card/i.test(outputFormat ?? '');
  return wantsCard ? { kind: 'styled', style: 'data', options } : { kind: 'text' };
}

export const cardOfStep = ({ card }: { card: unknown }): TopicReply => replyOf({ card });
