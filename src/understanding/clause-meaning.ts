// What one clause changes in a draft: the readers of edits, in the order in which they are tried.
import { readContent } from './content.js';
import { quotedStarters, starterIn } from './content/starters.js';
import { additionIn, starterFrom } from './edits/additions.js';
import { readAfterthought } from './edits/afterthoughts.js';
import { readBeyond } from './edits/beyond.js';
import { readBoundary } from './edits/boundaries.js';
import { readChange } from './edits/changes.js';
import { readIdentity } from './edits/identity.js';
import { readLinks } from './edits/links.js';
import { readStyle } from './edits/manner.js';
import { readPermission } from './edits/permissions.js';
import { isSection, type Section } from './edits/parts.js';
import { readRemoval } from './edits/removal.js';
import { readRule } from './edits/conduct.js';
import { ruleFrom, SOURCE } from './edits/rules.js';
import { putsOff, tasksIn, withoutLater } from './edits/tasks.js';
import { readTiming } from './edits/timing.js';
import { boundariesFrom } from './edits/topics.js';
import { readSearch } from './edits/web-search.js';
import type { Phrase } from './english/phrase.js';
import { terms } from './english/terms.js';
import { TALK } from './edits/topic-words.js';
import { type Clause, parseClause } from './grammar/clause.js';
import { endsInQuestionMark, hasQuestionForm } from './grammar/questions.js';
import { startsWithVerb } from './grammar/verbs.js';
import {
  type Context,
  impossible,
  type Meaning,
  type OpenQuestion,
  sure,
  takesAnyWords,
  unsure,
} from './reading.js';

type Addition = NonNullable<ReturnType<typeof additionIn>>;

const THAT = terms('that');
const POINTING = terms('that, it, this, them, those, one, in');
const OWN_OBJECT = terms('to, into, in, on, onto');
const VAGUE = terms('something, stuff, one, a bit|line|thing');
const EVERY_ANSWER = terms('every, each, always, answers, answer');
const LINKS_TO_TOPIC = ['about', 'on', 'for', 'around'];

/** Whether “add…” is a word of the answer to the open question, as in the task “add a user to a group”. */
function isOwnAnswer({ actor }: Clause, item: Phrase, context: Context): boolean {
  if (takesAnyWords(context) || context.asks === 'instructions') return true;
  const hasOwnObject = item.has(OWN_OBJECT) && !startsWithVerb(item) && !item.startsWith(VAGUE);
  return context.asks === 'tasks' && actor === 'unnamed' && hasOwnObject;
}

/** Where an item goes when no section is named: to the open one, or by its form. */
function sectionFor(item: Phrase, asks: OpenQuestion): Section {
  if (isSection(asks) && asks !== 'sources') return asks;
  const isQuestion = hasQuestionForm(item) || (item.hasKind('quotation') && item.value.endsWith('?'));
  return isQuestion ? 'starters' : 'tasks';
}

/** “Add a task: …” gives one, and “add tasks: …” may give several. Among the sources, a bare “add…” may mean a source. */
function addedTasks(
  { item, section }: Addition,
  { whole }: Clause,
  { asks, brief }: Context,
): Meaning | undefined {
  const { body, isReport } = parseClause(item, brief.agent.name);
  const isNamed = section !== undefined;
  const tasks = tasksIn(body, { isReport, isOne: isNamed && !/\btasks\b/i.test(whole.text) });
  if (tasks.length === 0) return undefined;
  return isNamed || asks !== 'sources' ? sure(...tasks) : unsure(tasks);
}

function addedStarters({ item, link = '' }: Addition, sentence: Phrase, { brief }: Context): Meaning {
  // “Add a starter about parking” gives only a topic.
  if (LINKS_TO_TOPIC.includes(link) && !item.hasKind('quotation') && !hasQuestionForm(item))
    return sure(starterFrom(`What should I know about ${item.value}?`, brief));
  if (item.quotations.length > 1) return quotedStarters(item, brief);
  const keepsMark = endsInQuestionMark(sentence) && hasQuestionForm(item);
  return sure(starterIn(keepsMark ? item : item.trimmed(), brief));
}

function addedToSection(
  addition: Addition,
  clause: Clause,
  sentence: Phrase,
  context: Context,
): Meaning | undefined {
  const { item, section = sectionFor(item, context.asks) } = addition;
  const inner = parseClause(item, context.brief.agent.name);
  const atSection = { ...context, asks: section };
  switch (section) {
    case 'tasks':
      return addedTasks(addition, clause, context);
    case 'starters':
      return addedStarters(addition, sentence, context);
    case 'boundaries':
      return readBoundary(inner, atSection) ?? boundariesFrom(item);
    case 'rules':
      return readRule(inner, atSection) ?? sure(ruleFrom(inner.body));
    case 'instructions':
      return readContent(inner, item, atSection, true);
    case 'sources':
      // “Add a link to every answer” is a rule.
      return clause.whole.has(EVERY_ANSWER) ? undefined : sure({ action: 'add_source', name: item.value });
  }
}

function readAddition(clause: Clause, sentence: Phrase, context: Context): Meaning | undefined {
  const addition = additionIn(clause);
  if (!addition) return undefined;
  const { item, section } = addition;
  if (section) return addedToSection(addition, clause, sentence, context);
  if (item.isOnly(POINTING) || isOwnAnswer(clause, item, context)) return undefined;
  // “Add that it must not discuss pay” holds an edit of its own.
  const inner = parseClause(item.skip(THAT), context.brief.agent.name);
  return (
    readRule(clause, context) ??
    readStyle(clause, context) ??
    readEdit(inner, item, context) ??
    addedToSection(addition, clause, sentence, context)
  );
}

/** There, “it should…” answers the open question. */
const TAKE_DUTIES: readonly OpenQuestion[] = ['name', 'description', 'rules', 'instructions'];
const STATE = terms(
  'come across, be, do it|that|this, work, have been, go, wait, take a_while|ages|long|time, seem, seems, look good|fine|ok|like, looks, sounds, depends, makes sense, works, takes, feels, says',
);

/** “It should also…” gives a task at any step. */
function readDuty(
  { actor, body, whole, isNegated, isReport }: Clause,
  { asks, earlier }: Context,
): Meaning | undefined {
  const isDuty = (actor === 'agent' || actor === 'users') && !isNegated;
  const isStarter = asks === 'starters' && body.hasKind('quotation');
  if (!isDuty || isStarter || TAKE_DUTIES.includes(asks)) return undefined;
  // “It seems slow” is nothing that it does.
  const isState = body.startsWith(STATE);
  const isAbility = startsWithVerb(body) && !isState && body.length > 1;
  if (!isAbility && asks !== 'tasks') return undefined;
  const tasks = tasksIn(body, {
    isReport: true,
    isLater: withoutLater(whole) !== undefined || putsOff(earlier),
  });
  if (tasks.length === 0) return undefined;
  const isDoubtful = isState || body.slice(1).isOnly(POINTING) || (isReport && asks !== 'tasks');
  return isDoubtful ? unsure(tasks) : sure(...tasks);
}

const ifRemoval = (meaning: Meaning | undefined): Meaning | undefined =>
  meaning?.isSure && meaning.choices[0]?.[0]?.action === 'remove' ? meaning : undefined;

/** “It need not greet people” lifts a duty, and forbids nothing. */
const readExcuse = (clause: Clause, context: Context): Meaning =>
  ifRemoval(readRule(clause, context)) ??
  readTiming(clause, context) ??
  ifRemoval(readRemoval(clause, context)) ?? {
    ...impossible('Nothing tells it to do that, so there is nothing to remove.'),
    isFinal: true,
  };

/** A link that only says where to send people is no source. */
function readLinkedBoundary(clause: Clause, context: Context): Meaning | undefined {
  const meaning = clause.whole.hasKind('link') ? readBoundary(clause, context) : undefined;
  const isRedirect = meaning?.choices[0]?.every(
    (command) => 'note' in command && /\.\w/.test(command.note ?? ''),
  );
  return isRedirect ? meaning : undefined;
}

const OF_ANSWERS = terms(
  'make things|stuff|anything|answers? up, guess, invent, hallucinate, speculate, confidence, disclaimer',
);

/** “Do not show sources” and “never guess” are rules, even where topics to avoid are asked for. */
const isAboutAnswers = ({ body, isNegated }: Clause): boolean =>
  isNegated &&
  body.length <= 5 &&
  (body.before(OF_ANSWERS) !== undefined || body.before(SOURCE) !== undefined) &&
  !body.startsWith(TALK);

/** How it is to behave. “Always be brief” is a rule and no style, except among the instructions. */
function readConduct(clause: Clause, context: Context): Meaning | undefined {
  if (context.asks === 'rules' || isAboutAnswers(clause))
    return readRule(clause, context) ?? readBoundary(clause, context);
  const mayBeStyle = !clause.isAlways || context.asks === 'instructions';
  const style = mayBeStyle ? readStyle(clause, context) : undefined;
  return style ?? readBoundary(clause, context) ?? readRule(clause, context);
}

/** What a clause changes, whatever the open question. */
export function readEdit(clause: Clause, sentence: Phrase, context: Context): Meaning | undefined {
  const plain =
    readBeyond(clause, context) ?? readPermission(clause, context) ?? readAfterthought(clause, context);
  if (plain) return { ...plain, isFinal: true };
  if (clause.isExcused && !clause.whole.hasKind('link')) return readExcuse(clause, context);
  return (
    readLinkedBoundary(clause, context) ??
    readLinks(clause, context) ??
    readIdentity(clause, context) ??
    readTiming(clause, context) ??
    readChange(clause, context) ??
    readSearch(clause, context) ??
    readRemoval(clause, context) ??
    readAddition(clause, sentence, context) ??
    readConduct(clause, context) ??
    readDuty(clause, context)
  );
}
