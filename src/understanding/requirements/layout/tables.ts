import type { Block } from './blocks.js';
import type { Passage } from './passage.js';
import { isBareTitle, type Section, sectionForPriority, sectionOf, within } from './sections.js';

const COLUMNS = {
  number: /^(?:#|id|ref|no\.?|nr|number|req(?:uirement)?\.? ?(?:id|#|no\.?))$/i,
  priority:
    /priority|moscow|phase|status|release|scope\?|^(?:in )?scope$|^when$|^(?:included|required|supported|allowed|use)\??$/i,
  link: /^(?:links?|url|address|location|where)\b/i,
  note: /answer|response|expected|used? for|purpose|holds|contains|covers|contents?|refer|redirect|instead|contact|send to|go to|description|details|notes?/i,
};

/** It means the same under any title. */
const WILL_NOT = /^(?:won['’]?t(?: have| do)?|will not(?: have)?|out of scope|not in scope)$/i;

const isLabel = (cell: string): boolean => cell.split(' ').length <= 7 && sectionOf(cell) !== undefined;
const linesOf = (cell = ''): string[] =>
  cell
    .split(/<br ?\/?>/i)
    .map((line) => line.replace(/^\s*[-•*]\s+/, '').trim())
    .filter(Boolean);
const entries = (cell: string | undefined, section: Section | undefined, shown?: string): Passage[] =>
  linesOf(cell).map((text) => ({ text, section, role: 'entry', ...(shown && { shown }) }));

/** A form: each row has a label and its value. */
function formPassages(rows: readonly Block[], outer: Section | undefined): Passage[] {
  return rows.flatMap(({ cells: [label = '', value], text }): Passage[] =>
    isLabel(label)
      ? entries(value, within(outer, label), text)
      : [{ text, section: 'context', role: 'prose' }],
  );
}

/** A record on each row, whose columns say what its cells are. */
function recordPassages(
  titles: readonly string[],
  rows: readonly Block[],
  outer: Section | undefined,
): Passage[] {
  const columnFor = (sign: RegExp, other = -1): number =>
    titles.findIndex((title, at) => at !== other && sign.test(title));
  const [number, link] = [columnFor(COLUMNS.number), columnFor(COLUMNS.link)];
  const priorities = titles.flatMap((title, at) =>
    COLUMNS.priority.test(title) && titles.length > 1 ? [at] : [],
  );
  const free = [...titles.keys()].filter((at) => at !== number && at !== link && !priorities.includes(at));
  const kindAt = (at: number): Section | undefined => sectionOf(titles[at] ?? '');
  const named = ['tests', 'tasks', 'excluded', 'sources']
    .map((kind) => free.find((at) => kindAt(at) === kind))
    .find((at) => at !== undefined);
  const story = columnFor(/^i want/i);
  const main = story >= 0 ? story : (named ?? free[0] ?? link);
  const note = columnFor(COLUMNS.note, main);
  const section =
    named === undefined || (kindAt(named) === 'tasks' && outer === 'rules')
      ? outer
      : within(outer, titles[named] ?? '');
  return rows.flatMap(({ cells: all, text: shown }): Passage[] => {
    const cells = all.map((cell) => linesOf(cell).join(' '));
    const address = cells[link] ?? cells.find((cell) => /^(?:https?:\/\/|\[.+\]\(http)/.test(cell));
    const own = cells.some((cell) => WILL_NOT.test(cell))
      ? 'excluded'
      : priorities.map((at) => sectionForPriority(cells[at] ?? '')).find(Boolean);
    const entry = {
      shown,
      role: 'entry',
      note: cells[note] === '' || cells[note] === address ? undefined : cells[note],
    } as const;
    if (address && section !== 'tests' && section !== 'tasks' && section !== 'excluded') {
      const kind =
        own === 'excluded'
          ? 'avoided'
          : own
            ? 'ignored'
            : section === 'avoided' || section === 'ignored'
              ? section
              : 'sources';
      return [
        { ...entry, text: address, section: kind, name: cells[main] === address ? undefined : cells[main] },
      ];
    }
    const text =
      story >= 0
        ? `As a ${cells[columnFor(/^as an?\b/i)] ?? 'user'}, I want ${cells[story] ?? ''}`
        : (cells[main] ?? '');
    return [{ ...entry, text: text || shown, section: text === '' ? 'ignored' : (own ?? section) }];
  });
}

export function tablePassages(table: readonly Block[], outer: Section | undefined): Passage[] {
  const [head, ...rows] = table;
  if (!head) return [];
  const titles = head.cells;
  const kinds = titles.map(sectionOf);
  // Side by side, as in “In scope | Out of scope” or “Do | Don't”.
  const isSideBySide =
    kinds.includes('excluded') &&
    kinds.includes('tasks') &&
    kinds.every(Boolean) &&
    titles.every(isBareTitle);
  if (isSideBySide)
    return titles.flatMap((_, at) => rows.flatMap(({ cells }) => entries(cells[at], kinds[at])));
  const isForm =
    titles.length === 2 &&
    table.filter(({ cells: [label = ''] }) => isLabel(label)).length >= Math.max(2, table.length / 2.5);
  const isPlaced =
    outer === 'sources' ||
    outer === 'excluded' ||
    outer === 'tests' ||
    /^(?:questions?|sources?)$/i.test(titles[0] ?? '');
  if (isForm && !isPlaced)
    return formPassages(
      /^(?:field|item|attribute|property|section)?$/i.test(titles[0] ?? '') ? rows : table,
      outer,
    );
  const hasTitles =
    titles.every((title) => title.split(' ').length <= 4 && !title.includes('://')) &&
    titles.some((title) => sectionOf(title) ?? Object.values(COLUMNS).some((sign) => sign.test(title)));
  if (hasTitles) return recordPassages(titles, rows, outer);
  const guessed = titles.map((cell, at) =>
    at === 0 && /^[A-Z-]{0,6}\d[\d.]*$/.test(cell)
      ? 'id'
      : cell.split(' ').length <= 2 && at > 0
        ? 'priority'
        : at > 0 && titles.length === 2 && !/\d$/.test(titles[0] ?? '')
          ? 'notes'
          : '',
  );
  return recordPassages(guessed, table, outer);
}
