// “Add … as a starter”, “new task: …”: an item, with the list that it is for.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { titleForStarter } from '../../authoring/starters.js';
import { capitalise } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { type Section, SECTION_WORDS, SECTIONS } from './parts.js';

export interface Addition {
  /** Absent in a plain “add …”. */
  section?: Section;
  item: Phrase;
  /** The words between the section's name and the item, such as “about”. */
  link?: string;
}

const ADD = terms(
  'add in|on?, include, put in|down?, create, insert, throw|stick|pop|chuck in?, append, give it|me, make, set up, have, use, i|we also? need|want|would_like, it also? needs, needs, need, there should be',
);
const PLAIN_ADD = terms('add in|on?, include, insert, throw|pop|chuck in, append, put in|down');
const DETERMINER = terms(
  'a, an, another, one more?, new, extra, the, this, as, also, second, third, fourth, fifth, last, more, some, two, these, following',
);

const addedIn = ({ whole, body }: Clause): Phrase | undefined => whole.after(ADD) ?? body.after(ADD);

/** In “it should add…”, the adding is a task. */
const plainlyAddedIn = ({ body, actor }: Clause): Phrase | undefined =>
  actor === 'agent' ? undefined : body.after(PLAIN_ADD);

const FORGOT = terms('i? forgot');

/** From where a section's name would stand. */
const objectIn = (clause: Clause): Phrase =>
  (addedIn(clause) ?? clause.body.after(FORGOT) ?? clause.body).skip(DETERMINER);

const MISSED = terms('i missed|forgot, is missing, missing');
const LABEL_END = terms(':, -, =, ->');
const ANOTHER = terms('another, one, new');

/** With no verb, a section's name is a label in “task: …”, “task I missed…” and “another task…”. */
function isLabel({ body }: Clause, rest: Phrase): boolean {
  const isSetOff = rest.startsWith(LABEL_END) || rest.first?.kind === 'quotation';
  return isSetOff || rest.skip().startsWith(MISSED) || body.startsWith(ANOTHER);
}

const BEFORE_ITEM = terms(
  'for, about, on, around, to, that says?, saying, which says?, asking, called, named, like, where, so it can, so that it, it should|must|can, is, would|could|should be, of, along the lines of, against',
);
const LIST = terms('list');

/** “Add a task to book desks”, “new task: book desks” */
function sectionFirst(clause: Clause, section: Section): Addition | undefined {
  const rest = objectIn(clause).after(SECTION_WORDS[section]);
  if (!rest || rest.skip(BEFORE_ITEM).isEmpty) return undefined;
  const isOrdered = clause.whole.startsWith(ADD) || (clause.actor !== 'agent' && clause.body.startsWith(ADD));
  if (!isOrdered && !isLabel(clause, rest)) return undefined;
  // After a colon, the item may itself begin with a word such as “about”.
  if (rest.startsWith(LABEL_END)) return { section, item: rest.slice(1) };
  const item = rest.skip(BEFORE_ITEM, MISSED, LIST);
  return { section, item, link: rest.upTo(item).value.toLowerCase() };
}

const AS = terms('as, to, in, into, under, onto');

/** “Add a parking task” */
function described(clause: Clause, section: Section): Addition | undefined {
  const subject = plainlyAddedIn(clause)?.skip(DETERMINER).before(SECTION_WORDS[section])?.nonEmpty;
  if (!subject || subject.length > 3 || subject.has(AS) || subject.hasKind('quotation')) return undefined;
  return { section, item: section === 'sources' ? objectIn(clause) : subject, link: 'about' };
}

const ONE_OF = terms('of');
const AFTER_SECTION = terms('list, section, step, too, as well, question');
const ON_SCREEN = terms('on|to the? welcome|start|opening|front|home screen|page, up there');

/** “Add parking to the tasks” */
function sectionLast(clause: Clause, section: Section): Addition | undefined {
  const isSectionName = (words: Phrase): boolean =>
    words.skip(DETERMINER, ONE_OF).after(SECTION_WORDS[section])?.skip(AFTER_SECTION).isEmpty === true;
  const item = addedIn(clause)
    ?.splits(AS)
    .find(({ after }) => isSectionName(after))?.before.nonEmpty;
  return item && clause.actor !== 'agent' ? { section, item: item.skipEnd(ON_SCREEN) } : undefined;
}

/** “Add to the instructions: …” */
function intoSection(clause: Clause, section: Section): Addition | undefined {
  const item = addedIn(clause)
    ?.after(AS)
    ?.skip(DETERMINER)
    .after(SECTION_WORDS[section])
    ?.skip(AFTER_SECTION);
  return item?.nonEmpty && { section, item };
}

export function additionIn(clause: Clause): Addition | undefined {
  if (clause.isNegated || clause.actor === 'users') return undefined;
  // “Add … to the welcome screen”
  const shown = clause.body.after(ADD)?.before(ON_SCREEN)?.nonEmpty;
  if (shown) return { section: 'starters', item: shown };
  for (const section of SECTIONS) {
    const found =
      sectionFirst(clause, section) ??
      described(clause, section) ??
      sectionLast(clause, section) ??
      intoSection(clause, section);
    if (found) return found;
  }
  const plain = plainlyAddedIn(clause)?.nonEmpty;
  return plain && { item: plain.skip() };
}

export function starterFrom(text: string, { agent }: Brief): Command {
  const question = capitalise(text);
  const titles = agent.conversationStarters.map(({ title }) => title);
  return { action: 'add_starter', title: titleForStarter(question, titles), text: question };
}
