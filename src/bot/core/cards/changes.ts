import { countOf, truncate } from '../../../base/text.js';
import type { Change } from '../../../brief/diff.js';
import { clip, type Colour, displayable, paragraph } from './parts.js';
import { element, type Element } from './render.js';

/** One side of a change shows at most this much. */
const SIDE = { characters: 1200, lines: 8 };
/** In characters of JSON. It leaves a card room for its other parts. */
const BUDGET = 24_000;

function side(lead: string, colour: Colour, text: string | undefined, isOld: boolean): object[] {
  if (text === undefined) return [];
  const all = truncate(displayable(text), SIDE.characters).split(/\n(?=[ \t]*\S)/);
  const lines =
    all.length > SIDE.lines ? [...all.slice(0, SIDE.lines), all.slice(SIDE.lines).join(' ')] : all;
  return lines.map((line, index) => ({
    lead: index === 0 ? `${lead}: ` : '',
    colour,
    text: clip(line, SIDE.characters) || '(blank)',
    isOld,
  }));
}

function changeElement({ label, before, after }: Change): Element {
  const isSwitch = after === 'On' || after === 'Off';
  return element('assistant/change', {
    label: clip(label, 200),
    lines: [
      ...side(
        after === undefined ? 'Removed' : 'Before',
        after === undefined ? 'Attention' : 'Default',
        before,
        true,
      ),
      ...side(before !== undefined ? 'After' : isSwitch ? 'Now' : 'Added', 'Good', after, false),
    ],
  });
}

/** The changes as pages that each fit a card, to be shown one at a time. No change is left out. */
export function changePages(changes: readonly Change[], budget = BUDGET): Element[][] {
  const pages: Element[][] = [];
  let room = 0;
  for (const [index, change] of changes.entries()) {
    const shown = changeElement(change);
    const size = JSON.stringify(shown).length;
    if (size > room) {
      pages.push([shown]);
      room = budget;
    } else {
      // A run of changes to one list stands under one label.
      const isRepeat = change.label === changes[index - 1]?.label;
      pages.at(-1)?.push(isRepeat ? changeElement({ ...change, label: '' }) : shown);
    }
    room -= size;
  }
  return pages;
}

/** As many changes as fit, each as before and after, and a count of the rest. */
export function changeList(changes: readonly Change[], budget = BUDGET): Element[] {
  // No more than this can fit, so the rest need not be laid out.
  const [shown = []] = changePages(changes.slice(0, 60), budget);
  const rest = changes.length - shown.length;
  return rest > 0 ? [...shown, paragraph(`… and ${countOf(rest, 'more change')}`, 'aside')] : shown;
}
