// Words that are no sentence of their own, and take their meaning from the heading or label that they stand under.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { titleForStarter } from '../../authoring/starters.js';
import { asSentence, capitalise } from '../../base/text.js';
import { ruleFrom } from '../edits/rules.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { parseClause } from '../grammar/clause.js';
import { hasDenial } from './denials.js';
import { isWork } from './duties.js';
import { type Found, purposeAndDuties, purposeFrom, usersFrom } from './found.js';
import { BLANK_IN_STEM, type Passage } from './layout/passage.js';
import {
  avoided,
  exclusionsListed,
  isOrder,
  isSentence,
  isThirdPerson,
  phraseOf,
  sourcesListed,
  tasksListed,
} from './listed.js';
import { readProse, type Setting } from './prose.js';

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
