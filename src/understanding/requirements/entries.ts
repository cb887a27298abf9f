// Words that are no sentence of their own, and take their meaning from the heading or label that they stand under.
import { findLinks } from '../../authoring/links/message.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { titleForStarter } from '../../authoring/starters.js';
import { asSentence, capitalise } from '../../base/text.js';
import { boundariesFrom } from '../edits/boundaries.js';
import { ruleFrom } from '../edits/rules.js';
import { taskNamed, withoutLater } from '../edits/tasks.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { parseClause } from '../grammar/clause.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { asGerund, isGerund, startsWithVerb } from '../grammar/verbs.js';
import { hasDenial, isWithdrawn } from './denials.js';
import { dutiesIn, inPlainForm, isWork, RESTRICTION, stated } from './duties.js';
import { BLANK_IN_STEM, type Passage } from './layout/passage.js';
import { type Found, purposeAndDuties, purposeFrom, readProse, type Setting, usersFrom } from './prose.js';

const phraseOf = (text: string): Phrase | undefined => sentencesOf(text)[0]?.phrase;

const OPENS_CLAUSE = terms('how, what, when, where, who, why, which, whether, if, that');

/** Whether it has a subject and a verb of its own. */
export function isSentence(phrase: Phrase): boolean {
  const main = phrase.split(OPENS_CLAUSE)?.before ?? phrase;
  const [own = main] = main.parts(terms('(, -, :, ->'));
  return (
    phrase.startsWith(terms('as a|an, if, when')) ||
    (own.first?.tag === 'PRON' && own.slice(0, 1).text !== 'IT') ||
    own.slice(1).words.some(({ tag }) => tag === 'AUX')
  );
}

const isThirdPerson = (phrase: Phrase): boolean => {
  const plain = phraseOf(inPlainForm(phrase));
  return (
    plain !== undefined &&
    plain.value !== phrase.value &&
    startsWithVerb(plain) &&
    phrase.length > 2 &&
    !/^(?:and|or|&|,|of|for|in|on|at|from|to)$/.test(phrase.words[1]?.key ?? '')
  );
};

/** “Book a desk” is an order, and “Travel policy” is not. */
function isOrder(phrase: Phrase): boolean {
  if (
    phrase.spoken.length < 2 ||
    (/^(?:and|or|&|of)$/.test(phrase.words[1]?.key ?? '') && !startsWithVerb(phrase.slice(2)))
  )
    return false;
  return startsWithVerb(phrase);
}

const ABILITY = terms(
  'the? ability|able|option|capability to, be able to, to, can, must|should|shall be_able_to?, will, must|should have',
);
const QUESTIONS_ABOUT = terms('questions|queries|enquiries about|on|regarding');

function tasksListed(entry: Phrase, { note }: Pick<Passage, 'note'>, isLater: boolean): Command[] {
  const now = withoutLater(entry);
  const doing = (now ?? entry).skip(ABILITY).trimmed();
  const later = isLater || now !== undefined;
  if (doing.startsWith(RESTRICTION) || doing.hasKind('link')) return dutiesIn(doing, later);
  if (doing.startsWith(terms('no, nothing'))) return stated(doing.text);
  if (isOrder(doing) || isThirdPerson(doing)) {
    const found = dutiesIn(doing, later);
    const tasks = found.filter(({ action }) => action === 'add_task');
    // An entry is one task, however many verbs it has.
    const isOne = tasks.length === found.length && (tasks.length > 0 || doing.has(terms(':')));
    return isOne ? [taskNamed(`${inPlainForm(doing)}${note ? `: ${note}` : ''}`, later)] : found;
  }
  const explained = doing.split(terms(':, -'))?.after;
  if (explained && isThirdPerson(explained)) return tasksListed(explained, { note }, later);
  const topic = doing.skip(QUESTIONS_ABOUT);
  const words =
    /^\p{Lu}\p{Ll}+(?: \p{Ll}|$)/u.test(topic.value) && topic.first?.isUnknown === false
      ? topic.value.replace(/^./u, (letter) => letter.toLowerCase())
      : topic.value;
  const lead = isGerund(topic.first)
    ? 'Help with'
    : topic.startsWith(OPENS_CLAUSE)
      ? 'Explain'
      : 'Answer questions about';
  return topic.isEmpty || isWithdrawn(topic)
    ? []
    : [taskNamed(`${lead} ${words}${note ? `: ${note}` : ''}`, later)];
}

const REDIRECT =
  /^(?:please )?(?:contact|ask|see|call|email|use|go to|(?:refer|send|direct|redirect|escalate|route)(?: \w+)? to|(?:\w+ ){0,2}(?:handled|owned|covered|managed) by|stays? with) /i;

function exclusionsListed(entry: Phrase, { note }: Passage): Command[] {
  const aside = entry.split(terms('(, -, :, ->'));
  const remark = aside && !aside.before.isEmpty ? aside.after.value.replace(/\)$/, '') : (note ?? '');
  const isRedirect =
    REDIRECT.test(remark) ||
    aside?.match.first?.key === '->' ||
    (note !== undefined && note.split(' ').length <= 4);
  const redirect = isRedirect ? { note: capitalise(remark.replace(REDIRECT, '')) } : {};
  const topic = (isRedirect && aside ? aside.before : entry).skip(
    terms('no, not, never, do not, to, will not'),
  );
  if (topic.hasKind('link') && topic.spoken.length <= 4) return avoided(topic);
  if (hasQuestionForm(topic) && topic.text.endsWith('?')) return [];
  // “Order cancellations” is a subject, and reads well as one either way.
  const isAct = isOrder(topic) && (topic.length > 2 || isWork(topic));
  const said = isAct
    ? stated(`It must not ${topic.value}`).filter(({ action }) => action !== 'add_rule')
    : [];
  const found =
    said.length > 0
      ? said
      : (boundariesFrom(topic, 'decline', isAct ? asGerund : undefined)?.choices[0] ?? []);
  return found.map((command) =>
    command.action === 'add_boundary' && isRedirect ? { ...command, kind: 'decline', ...redirect } : command,
  );
}

const avoided = ({ text }: Phrase): Command[] =>
  findLinks(text).links.map(({ url }) => ({ action: 'avoid_site', address: url }));

const BESIDE_LINK = terms(
  'at, in, on, see, is, are, here, for, from, use, used for, (, ), the, link, url, source, which has, covers',
);

function sourcesListed(entry: Phrase, { name, note }: Passage): Command[] {
  const [link, second] = findLinks(entry.text).links;
  if (second) return stated(entry.text);
  if (isWithdrawn(entry) || (hasDenial(entry) && entry.startsWith(terms('not, never, no, do not, avoid'))))
    return avoided(entry);
  if (hasDenial(entry)) return [];
  const at = entry.words.findIndex(({ kind }) => kind === 'link');
  if (at >= 0 && !link) return [];
  if (!link)
    return entry.spoken.length <= 8 && !isSentence(entry) && !isOrder(entry)
      ? [{ action: 'add_source', name: entry.value, purpose: note }]
      : [];
  const [before, after] = [entry.slice(0, at), entry.slice(at + 1)].map((side) =>
    side
      .skip(BESIDE_LINK)
      .skipEnd(BESIDE_LINK)
      .value.replace(/^([^()]*\([^()]*)$/, '$1)'),
  );
  const label = name ?? (before && before.length <= 60 ? capitalise(before) : undefined);
  const purpose = [note, after, before].find(Boolean);
  return [
    {
      action: 'add_source',
      name: label ?? link.name,
      address: link.url,
      purpose: purpose && capitalise(purpose),
    },
  ];
}

function rulesListed(entry: Phrase, setting: Setting): Found[] {
  const said = readProse(entry, setting).filter(({ action }) => action !== 'add_task');
  if (said.length > 0) return said;
  const { actor, body, isExcused, isNegated } = parseClause(entry, setting.name);
  if (isExcused || isNegated) return [];
  if (entry.startsWith(terms('no')))
    return [{ action: 'add_rule', kind: 'custom', text: asSentence(entry.value) }];
  return (actor === 'agent' || actor === 'unnamed') && isOrder(body) && !body.startsWith(terms('be'))
    ? [ruleFrom(body)]
    : [];
}

/** A list on one line, such as “leave, pay; travel”. Commas part it only where every piece is short. */
function piecesOf(entry: Phrase): Phrase[] {
  if (entry.has(terms(';'))) return entry.parts(terms(';'));
  const pieces = entry.parts(terms(',')).map((piece) => piece.skip(terms('and')));
  return pieces.every(
    (piece) => isOrder(piece) || (piece.length <= 3 && !isOrder(entry) && !hasDenial(piece)),
  )
    ? pieces
    : [entry];
}

const RESTRICTS = new Set<Command['action']>(['add_boundary', 'avoid_site', 'add_rule', 'set_web_search']);
const LISTS_BELOW = terms('the following, these, out of scope');

function exclusionsIn(entry: Phrase, passage: Passage, setting: Setting): Found[] {
  const listed = entry.startsWith(LISTS_BELOW) ? entry.split(terms(':'))?.after : undefined;
  if (listed || !isSentence(entry))
    return (listed ?? entry).parts(terms(';')).flatMap((piece) => exclusionsListed(piece, passage));
  const said = readProse(entry, setting);
  // A requirement that is worded as a wish, and marked as one that will not be met.
  const unwanted = said.flatMap((command) =>
    command.action === 'add_task' && passage.role === 'entry' ? (phraseOf(command.name) ?? []) : [],
  );
  return [
    ...said.filter(({ action }) => RESTRICTS.has(action) && (action !== 'add_rule' || hasDenial(entry))),
    ...unwanted.flatMap((task) => exclusionsListed(task, passage)),
  ];
}

/** A sentence or a fragment, as its section has it read. */
export function readEntry(entry: Phrase, passage: Passage, setting: Setting): Found[] {
  const { section, role, stem } = passage;
  const isWhole = isSentence(entry);
  const asProse = (): Found[] => readProse(entry, setting);
  const orElse = (fallback: Command): Found[] =>
    isWhole || hasDenial(entry.slice(0, 2)) ? asProse() : [fallback];
  if (
    stem !== undefined &&
    !isWhole &&
    section !== 'tests' &&
    section !== 'sources' &&
    section !== 'avoided'
  ) {
    const joined = phraseOf(
      stem.replace(BLANK_IN_STEM, () =>
        entry.value.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase()),
      ),
    );
    const said = joined
      ? readProse(joined, { ...setting, isStrict: false }).filter(
          ({ action }) => action !== 'set_description' && action !== 'set_name',
        )
      : [];
    if (said.length > 0 && (section !== 'excluded' || said.every(({ action }) => RESTRICTS.has(action))))
      return said;
  }
  switch (section) {
    case 'name':
      return entry.spoken.length <= 6 && !/^tb[cd]$/i.test(entry.value)
        ? orElse({ action: 'set_name', text: entry.value })
        : asProse();
    case 'users':
      return orElse(usersFrom(entry.value));
    case 'tone':
      return isOrder(entry)
        ? rulesListed(entry, setting)
        : isWhole
          ? asProse()
          : [{ action: 'set_tone', text: capitalise(entry.value) }];
    case 'format':
      return isWhole
        ? asProse()
        : [{ action: 'set_answer_format', text: asSentence(capitalise(entry.value)) }];
    case 'starters':
      return [
        {
          action: 'add_starter',
          title: titleForStarter(entry.value),
          text: entry.first?.kind === 'quotation' ? entry.value : entry.text,
        },
      ];
    case 'purpose': {
      const doing = entry.skip(terms('to')).trimmed();
      if (!isWhole && (isOrder(doing) || isThirdPerson(doing)))
        return purposeAndDuties(doing).map((found) =>
          found.action === 'add_task' && (role === 'prose' || passage.shown !== undefined || !isWork(doing))
            ? { ...found, isGuess: true }
            : found,
        );
      const said = asProse();
      const isPurpose =
        said.every(({ action }) => action !== 'set_description') &&
        (said.some(({ action }) => action === 'add_task') ||
          (said.length === 0 && !isWhole && passage.shown !== undefined));
      return isPurpose ? [purposeFrom(entry.text), ...said] : said;
    }
    case 'excluded':
      return exclusionsIn(entry, passage, setting);
    case 'avoided':
      return isWhole ? asProse().filter(({ action }) => RESTRICTS.has(action)) : avoided(entry);
    case 'sources':
      return isWhole ? asProse() : sourcesListed(entry, passage);
    case 'rules':
      return rulesListed(entry, setting);
    case 'tasks':
    case 'later': {
      const said = isWhole || role === 'prose' ? asProse() : [];
      if (isWhole || said.length > 0 || (role === 'prose' && entry.length > 8 && !isOrder(entry)))
        return said;
      return piecesOf(entry).flatMap((piece) => tasksListed(piece, passage, section === 'later'));
    }
    default: {
      const said = asProse();
      return said.length === 0 && section === undefined && role === 'entry' && !isWhole && isOrder(entry)
        ? tasksListed(entry, passage, false)
        : said;
    }
  }
}
