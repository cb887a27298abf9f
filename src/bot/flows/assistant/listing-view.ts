// The card of a proposal that was read from a text: its items to tick, and the sentences that were not used.
import { countOf, quote } from '../../../base/text.js';
import type { Listing } from '../../../services/assistant.js';
import type { ListedItem } from '../../../understanding/requirements/listing.js';
import { primary } from '../../core/cards/buttons.js';
import { heading, type ListRow, paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction, Element } from '../../core/cards/render.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import type { StepContext, StepView } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { PROPOSAL } from './outcomes.js';

/** A row at its longest takes about 2,000 characters of a card. */
const ROWS_A_PAGE = 12;
const UNUSED_SHOWN = 4;
const SENTENCE_SHOWN = 190;

const placeOf = ({ params: { id = '' } }: StepContext, more = {}): StepLocation => ({
  step: PROPOSAL,
  params: { id, ...more },
});

/** A long sentence is shown from where the item's own words begin. */
function excerpt(sentence: string, words: string): string {
  const start = sentence.toLowerCase().indexOf(words.slice(0, 20).toLowerCase());
  const isCutOff = start + Math.min(words.length, 80) > SENTENCE_SHOWN && sentence.length > SENTENCE_SHOWN;
  return quote(isCutOff ? `…${sentence.slice(sentence.indexOf(' ', start - 60))}` : sentence, SENTENCE_SHOWN);
}

function originOf({ sentence, isByModel, isGuess }: ListedItem, words: string): string {
  const quoted = excerpt(sentence, words);
  if (isByModel) return `By the language model${sentence === '' ? '' : `, probably from ${quoted}`}`;
  return isGuess ? `My suggestion, from ${quoted}` : `From ${quoted}`;
}

function itemRow({ press }: StepContext, item: ListedItem, position: number): ListRow {
  const { label, before, after } = item.change;
  const [title = '', ...details] = (after ?? before ?? '').split('\n');
  const what = after === undefined ? `Remove ${label.toLowerCase()}` : label;
  const arg = String(position);
  return {
    badge: item.isUnticked ? [`☐ Left out. ${what}:`, 'Default'] : [`☑ ${what}:`, 'Accent'],
    title,
    isBold: false,
    details: [
      details.filter((detail) => !/^(?:Type|Kind|Pattern): /.test(detail)).join(' · '),
      before !== undefined && after !== undefined ? `Replaces ${quote(before, 200)}` : undefined,
      originOf(item, title),
    ],
    actions: [
      item.isUnticked ? press('Tick', { act: 'tick', arg }) : press('Untick', { act: 'untick', arg }),
    ],
  };
}

export function itemRows(at: StepContext, { items }: Listing): Element[] {
  return pageRows(stepPage(at, placeOf(at), items, ROWS_A_PAGE), (item, position) =>
    itemRow(at, item, position),
  );
}

export function listingHint({ items, fileName }: Listing): string {
  const unticked = items.filter(({ isUnticked }) => isUnticked).length;
  const count = `${countOf(items.length, 'item')}${unticked > 0 ? ` (${unticked} unticked)` : ''}`;
  const source = fileName === undefined ? 'what you wrote' : quote(fileName, 60);
  return `I read ${count} from ${source}. Untick what is wrong, or type a change. Nothing is saved until you accept.`;
}

/** Those that may have asked for something come before greetings and signatures. */
const inOrder = ({ unused }: Listing): Listing['unused'] =>
  unused.toSorted((a, b) => Number(a.isAside ?? false) - Number(b.isAside ?? false));

/** The first few unused sentences, and the button to all of them where there are more. */
export function unusedSummary(
  at: StepContext,
  listing: Listing,
): { lines: Element[]; actions: CardAction[] } {
  const unused = inOrder(listing);
  if (unused.length === 0) return { lines: [], actions: [] };
  const rest = unused.length - UNUSED_SHOWN;
  return {
    lines: [
      heading('Sentences that I did not use'),
      ...unused.slice(0, UNUSED_SHOWN).map(({ sentence }) => paragraph(quote(sentence, 240), 'aside')),
      ...(rest > 0 ? [paragraph(`… and ${rest} more`, 'aside')] : []),
    ],
    actions: rest > 0 ? [at.press('Unused sentences', { to: placeOf(at, { show: 'unused' }) })] : [],
  };
}

export function unusedView(at: StepContext, listing: Listing): StepView {
  const page = stepPage(at, placeOf(at, { show: 'unused' }), inOrder(listing), 2 * ROWS_A_PAGE);
  return {
    question: 'Sentences that I did not use',
    hint: 'If one of them matters, type it again as something that the agent should do or avoid.',
    body: [...rows(page.items.map(({ sentence }) => ({ title: sentence, isBold: false }))), ...page.pager],
    actions: [primary(at.press('Back', { to: placeOf(at) }))],
  };
}
