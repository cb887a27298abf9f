import { isList, isRecord } from '../../../base/path.js';
import { truncate } from '../../../base/text.js';

/** In characters of JSON. Teams takes 100 KB of UTF-16 a message: its limits page, read in December 2026. */
const CARD_LENGTH = 49_000;
const [LONGEST_RUN, SHORTEST_RUN] = [8000, 20];

const REMARK = {
  type: 'TextBlock',
  text: 'This is more than a card can hold, so the longest lines are cut short and end in “…”.',
  wrap: true,
  weight: 'Bolder',
};

function shortened(node: unknown, limit: number): unknown {
  if (isList(node)) return node.map((item) => shortened(item, limit));
  if (!isRecord(node)) return node;
  if (node.type === 'TextRun') return { ...node, text: truncate(String(node.text), limit) };
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, shortened(value, limit)]));
}

/** Each part of a card is bounded, but all of them at their longest can add up to a card that Teams refuses. */
export function fitted<Card extends { body: unknown[] }>(card: Card): Card {
  let result = card;
  for (let limit = LONGEST_RUN; limit > SHORTEST_RUN; limit = Math.floor(limit * 0.8)) {
    if (JSON.stringify(result).length <= CARD_LENGTH) break;
    result = { ...card, body: [REMARK, ...card.body.map((part) => shortened(part, limit))] };
  }
  return result;
}
