// “Add … as a starter”, “new task: …”: an item, with the list that it is for.
import { titleForStarter } from '../../authoring/starters.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { capitalise } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { type Section, SECTION_WORDS, SECTIONS } from './parts.js';

const ADD = terms(
  'add in|on?, include, put in|down?, create, insert, throw|stick|pop|chuck in?, append, give it|me, make, set up, have, use, i|we also? need|want|would_like, it also? needs, needs, need, there should be',
);
const PLAIN_ADD = terms('add in|on?, include, insert, throw|pop|chuck in, append, put in|down');
const DETERMINER = terms(
  'a, an, another, one more?, new, extra, the, this, as, also, second, third, fourth, fifth, last, more, some, two, these, following',
);
const BEFORE_ITEM = terms(
  'for, about, on, around, to, that says?, saying, which says?, asking, called, named, like, where, so it can, so that it, it should|must|can, is, would|could|should be, of, along the lines of, against',
);
const ON_SCREEN = terms('on|to the? welcome|start|opening|front|home screen|page, up there');
const AS = terms('as, to, in, into, under, onto');
const AFTER_SECTION = terms('list, section, step, too, as well, question');
const ONE_OF = terms('of');
const FORGOT = terms('i? forgot');
const LIST = terms('list');
const MISSED = terms('i missed|forgot, is missing, missing');
const LABEL_END = terms(':, -, =, ->');

export interface Addition {
  /** Absent in a plain “add …”. */
  section?: Section;
  item: Phrase;
  /** The words between the section's name and the item, such as “about”. */
  link?: string;
}

export function additionIn({ whole, body, actor, isNegated }: Clause): Addition | undefined {
  if (isNegated || actor === 'users') return undefined;
  const shown = body.after(ADD)?.before(ON_SCREEN);
  if (shown && !shown.isEmpty) return { section: 'starters', item: shown };
  const added = whole.after(ADD) ?? body.after(ADD);
  const lead = (added ?? body.after(FORGOT) ?? body).skip(DETERMINER);
  for (const section of SECTIONS) {
    const rest = lead.after(SECTION_WORDS[section]);
    const isLabel =
      rest !== undefined &&
      (rest.skip(MISSED).length < rest.skip().length ||
        rest.startsWith(LABEL_END) ||
        rest.first?.kind === 'quotation' ||
        (lead.length < body.length && /^(?:another|one|new)/.test(body.first?.key ?? '')));
    const isPlain = added !== undefined && (actor !== 'agent' || whole.startsWith(ADD));
    if (rest && (isPlain || isLabel) && !rest.skip(BEFORE_ITEM).isEmpty) {
      const item = rest.skip(BEFORE_ITEM, MISSED, LIST);
      // An item may itself begin with such a word, after a colon.
      return rest.startsWith(LABEL_END)
        ? { section, item: rest.slice(1) }
        : { section, item, link: rest.upTo(item).value.toLowerCase() };
    }
    // “Add a parking task”
    const described =
      actor === 'agent' ? undefined : body.after(PLAIN_ADD)?.skip(DETERMINER).before(SECTION_WORDS[section]);
    if (
      described &&
      !described.isEmpty &&
      described.length <= 3 &&
      !described.has(AS) &&
      !described.hasKind('quotation')
    )
      return { section, item: section === 'sources' ? lead : described, link: 'about' };
    const placed = added
      ?.splits(AS)
      .find(
        ({ after }) =>
          after.skip(DETERMINER, ONE_OF).after(SECTION_WORDS[section])?.skip(AFTER_SECTION).isEmpty,
      );
    if (placed && !placed.before.isEmpty && actor !== 'agent')
      return { section, item: placed.before.skipEnd(ON_SCREEN) };
    // “Add to the instructions: …”
    const given = added?.after(AS)?.skip(DETERMINER).after(SECTION_WORDS[section])?.skip(AFTER_SECTION);
    if (given && !given.isEmpty) return { section, item: given };
  }
  const plain = actor === 'agent' ? undefined : body.after(PLAIN_ADD);
  return plain && !plain.isEmpty ? { item: plain.skip() } : undefined;
}

export function starterFrom(text: string, { agent }: Brief): Command {
  const question = capitalise(text);
  const titles = agent.conversationStarters.map(({ title }) => title);
  return { action: 'add_starter', title: titleForStarter(question, titles), text: question };
}
