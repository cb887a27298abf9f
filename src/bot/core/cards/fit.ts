import { jsonTextOf } from '../../../base/json-text.js';
import { isList, isRecord } from '../../../base/path.js';
import { truncate } from '../../../base/text.js';
import { DATE_FUNCTION, withLiteralDates } from './date-functions.js';

/**
 * In characters of JSON, with room for the message around the card. Microsoft advises at most 80 KB of UTF-16: its
 * page on formatting bot messages, read in December 2026.
 */
const CARD_LENGTH = 39_000;
const [LONGEST_RUN, SHORTEST_RUN] = [8000, 20];
/** The JSON around one line of text, and around each further run in it. */
const [LINE_COST, RUN_COST] = [130, 80];

const remark = (text: string): object => ({
  type: 'TextBlock',
  text: `This is more than a card can hold, so ${text}`,
  wrap: true,
  weight: 'Bolder',
});

/** Cuts each run to `limit` characters, and each container to `most` lines of text. Inputs and buttons stay whole. */
function shortened(node: unknown, limit: number, most: number): unknown {
  if (isList(node)) {
    let lines = 0;
    return node
      .filter((item) => !isRecord(item) || item.type !== 'RichTextBlock' || ++lines <= most)
      .map((item) => shortened(item, limit, most));
  }
  if (!isRecord(node)) return node;
  if (node.type === 'TextRun') return { ...node, text: truncate(String(node.text), limit) };
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, shortened(value, limit, most)]));
}

function* everShorter(body: unknown[]): Generator<unknown[]> {
  const cut = (limit: number, most = Infinity): unknown[] => shortened(body, limit, most) as unknown[];
  for (let limit = LONGEST_RUN; limit > SHORTEST_RUN; limit = Math.floor(limit * 0.8))
    yield [remark('the longest lines are cut short and end in “…”.'), ...cut(limit)];
  for (let most = 64; most >= 1; most /= 2)
    yield [remark('lines are cut short, and some are left out.'), ...cut(SHORTEST_RUN, most)];
}

/**
 * A card as it can be sent: its text stays as typed, and it is within Teams' limit. Each part of a card is bounded,
 * but all of them at their longest can add up to more.
 */
export function fitted<Card extends { body: unknown[] }>(card: Card): Card {
  const json = jsonTextOf(card);
  const hasDates = json.includes('{{') && json.search(DATE_FUNCTION) >= 0;
  if (!hasDates && json.length <= CARD_LENGTH) return card;
  let result = withLiteralDates(card) as Card;
  for (const body of everShorter(card.body)) {
    if (JSON.stringify(result).length <= CARD_LENGTH) break;
    result = withLiteralDates({ ...card, body }) as Card;
  }
  return result;
}

/** About how many characters of JSON a line of text takes on a card. */
export function sizeOnCard(line: string): number {
  return JSON.stringify(line).length + LINE_COST + RUN_COST * (line.split(DATE_FUNCTION).length - 1);
}
