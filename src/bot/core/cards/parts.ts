// Everything here but `heading` and `section` shows its text as a TextRun, which no client reads as Markdown.
import { oneLine, truncate } from '../../../base/text.js';
import { type CardAction, element, type Element, sharedElement } from './render.js';

export type Tone = 'good' | 'warning' | 'attention' | 'accent' | 'emphasis';
/** No `Warning`: as a text colour it is a yellow that cannot be read on white. */
export type Colour = 'Default' | 'Good' | 'Attention' | 'Accent';

const LINE = 500;

/** Control characters cost six each in JSON, and direction overrides can disguise what a line says. */
export function displayable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069]/gu, '');
}

/** One bounded line, so that no data can push a card over Teams' size limit. */
export function clip(text: string, limit = LINE): string {
  return truncate(oneLine(displayable(text)), limit);
}

function linesOf(texts: readonly string[], most: number, limit: number): { text: string }[] {
  const shown =
    texts.length > most ? [...texts.slice(0, most - 1), `… and ${texts.length - most + 1} more`] : texts;
  return shown.map((text) => ({ text: clip(text, limit) }));
}

/** For our own words only. */
export function heading(text: string): Element {
  return sharedElement('parts/heading', { text });
}

/** For our own words only. It heads a group of rows, whose own titles are bold already. */
export function section(text: string): Element {
  return element('parts/section', { text });
}

export function paragraph(text: string, style: 'plain' | 'aside' = 'plain'): Element {
  return sharedElement('parts/paragraph', {
    text: clip(text, 1000),
    isSubtle: style === 'aside',
    size: style === 'aside' ? 'Small' : 'Default',
  });
}

/** A tinted box. The words carry the meaning; the colour only repeats it. */
export function notice(style: Tone, ...lines: string[]): Element {
  return element('parts/notice', { style, lines: linesOf(lines, 8, 600) });
}

export function fact(label: string, lines: readonly string[], { most = 8, limit = 300 } = {}): Element {
  return element('parts/fact', { label, lines: linesOf(lines, most, limit) });
}

const QUOTED_LINES = 70;

/** A long text with its line breaks. Each line is an element, as clients differ on breaks inside one. */
export function quotation(text: string, { id = 'quotation', isVisible = true, limit = 8000 } = {}): Element {
  const all = truncate(displayable(text), limit).split(/\n(?=[ \t]*\S)/);
  const kept =
    all.length > QUOTED_LINES ? [...all.slice(0, QUOTED_LINES), all.slice(QUOTED_LINES).join('\n')] : all;
  const lines = kept.map((line, index) =>
    sharedElement('parts/quoted-line', {
      text: line.trimEnd(),
      weight: /^#+ /.test(line) ? 'Bolder' : 'Default',
      spacing: kept[index - 1]?.endsWith('\n') ? 'Default' : 'None',
    }),
  );
  return element('parts/quotation', { id, isVisible, lines });
}

export interface ListRow {
  title: string;
  isBold?: boolean;
  badge?: [text: string, colour: Colour];
  details?: (string | undefined)[];
  /** Shown as short links at the row's end, by their titles. */
  actions?: CardAction[];
}

interface RowModel {
  badge: string;
  badgeColour: Colour;
  title: string;
  weight: string;
  details: { text: string }[];
  links: { label: string; action: CardAction }[];
}

/** A row's words seldom change and its actions name the revision, so those are put on its links afterwards. */
export function linkedRow({ links, ...words }: RowModel): Element {
  const row = sharedElement('parts/row', { ...words, links: links.map(({ label }) => ({ label })) });
  const [line, ...details] = row.items as [{ columns: Element[] }, ...Element[]];
  const [title, ...labels] = line.columns;
  const columns = [title, ...labels.map((column, at) => ({ ...column, selectAction: links[at]?.action }))];
  return { ...row, items: [{ ...line, columns }, ...details] };
}

/**
 * A list. With `firstNumber` the rows are numbered, and each action gets an id such as `remove-2`, which can be typed.
 * Two numbered lists on one card must not share an action's title.
 */
export function rows(items: readonly ListRow[], firstNumber?: number): Element[] {
  return items.map(
    (
      { title, isBold = true, badge: [badge, badgeColour] = ['', 'Default'], details = [], actions = [] },
      index,
    ) => {
      const number = firstNumber === undefined ? undefined : firstNumber + index;
      const prefix = number === undefined ? '' : `${number}. `;
      const links = actions.map((action) => ({
        label: action.title,
        action: {
          ...action,
          title: `${action.title} ${clip(title, 60)}`,
          ...(number !== undefined && { id: `${action.title.toLowerCase().replaceAll(' ', '-')}-${number}` }),
        },
      }));
      return linkedRow({
        badge: badge && `${prefix}${badge}`,
        badgeColour,
        title: `${badge ? '' : prefix}${clip(title)}`,
        weight: isBold ? 'Bolder' : 'Default',
        details: linesOf(
          details.flatMap((detail) => detail || []),
          4,
          240,
        ),
        links,
      });
    },
  );
}
