// Everything in a draft that a message can point at, as one list.
import { stemmer } from 'stemmer';
import { KINDS } from '../../authoring/directives/kinds.js';
import { type ListName, listsOf } from '../../authoring/proposals/outline.js';
import { DIRECTIVE_KINDS } from '../../brief/schema/agent.js';
import type { Brief } from '../../brief/schema/brief.js';
import { LISTS_OF, type Section, SECTIONS } from './parts.js';

export interface Item {
  /** An item of `instructions` is a sentence of the author's own text. */
  list: ListName | 'instructions';
  section: Section;
  name: string;
  /** Its other texts: a description, an address, a redirect. */
  details: string;
  isDeferred: boolean;
}

/** What people call the standard rules, beyond their titles. */
const RULE_WORDS: Record<string, string> = {
  sources: 'cite citation citing reference show',
  'retrieval-date': 'date',
  confidence: 'sure',
};

function detailsOf({ name, path, when, ...item }: Record<string, unknown>): string {
  const kind = DIRECTIVE_KINDS.find((each) => each === item.kind && each !== 'custom');
  return [...Object.values(item), kind && KINDS[kind].title, kind && RULE_WORDS[kind]]
    .flat()
    .filter(Boolean)
    .join(' ');
}

/** Without the headings. */
const passagesOf = ({ instructions = '' }: Brief): Item[] =>
  instructions
    .split(/\n|(?<=[.!?]) /)
    .map((sentence) => sentence.trim())
    .filter((sentence) => sentence !== '' && !sentence.startsWith('#'))
    .map((name) => ({ list: 'instructions', section: 'instructions', name, details: '', isDeferred: false }));

export function itemsOf(brief: Brief): Item[] {
  const lists = listsOf(brief);
  const from = (section: Section, list: ListName): Item[] =>
    lists[list].items.map((item) => ({
      list,
      section,
      name: item.name ?? '',
      details: detailsOf(item),
      isDeferred: item.when === 'later',
    }));
  return [
    ...SECTIONS.flatMap((section) => LISTS_OF[section].flatMap((list) => from(section, list))),
    ...from('rules', 'searchRules'),
    ...from('rules', 'avoidedSites'),
    ...passagesOf(brief),
  ];
}

/** The stemmer knows “summarize”, and not “summarise”. */
const stemOf = (word: string): string => stemmer(word.replace(/is(?=e|ing|ation)/, 'iz'));

export function stemsOf(text: string): string[] {
  const spaced = text.replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ');
  const words =
    spaced
      .toLowerCase()
      .replaceAll('wi-fi', 'wifi')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.map(stemOf);
}

/** The items at some positions of a section's card. Undefined when it has no such row. */
export function itemsAt(
  positions: readonly number[],
  items: readonly Item[],
  section: Section,
): Item[] | undefined {
  const listed = items.filter(
    (item) => item.section === section && item.list !== 'searchRules' && item.list !== 'avoidedSites',
  );
  const picked = positions.flatMap((position) => listed.at(position) ?? []);
  return picked.length === positions.length ? picked : undefined;
}
