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
  const sentences = (brief.instructions ?? '').split(/\n|(?<=[.!?]) /).map((line) => line.trim());
  return [
    ...SECTIONS.flatMap((section) => LISTS_OF[section].flatMap((list) => from(section, list))),
    ...from('rules', 'searchRules'),
    ...from('rules', 'avoidedSites'),
    ...sentences
      .filter((name) => /^[^#]/.test(name))
      .map((name): Item => ({
        list: 'instructions',
        section: 'instructions',
        name,
        details: '',
        isDeferred: false,
      })),
  ];
}

const stemOf = (word: string): string => stemmer(word.replace(/is(?=e|ing|ation)/, 'iz'));
export const stemsOf = (text: string): string[] =>
  (
    text
      .replace(/(?<=[a-z])(?=[A-Z][a-z])/g, ' ')
      .toLowerCase()
      .replaceAll(/wi-fi/g, 'wifi')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).map(stemOf);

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
