// How people put a decision on a request. It errs towards finding one, since all but the exact form only lead to a question.
import { nameKey } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import { searchWords } from '../../../brief/search-text.js';
import type { Args } from '../../core/verbs.js';

export type DecisionAct = Args<'confirm-decision'>['act'];

export interface DecisionPhrase {
  act: DecisionAct;
  /** The comment, or whom to delegate to. */
  words: string;
  /** The words that may name a request. Empty for “approve it”. */
  subject: string[];
  /** A question, a refusal to decide or a decision that is put off. */
  isUndecided: boolean;
  /** It has a command's own verb, and not a word such as “accept” that has other uses. */
  isPlain: boolean;
  /** It is the command itself, with the agent's whole name: `reject Office Guide: too vague`. */
  exactName?: string | undefined;
}

const phrases = (...patterns: string[]): RegExp => new RegExp(`\\b(?:${patterns.join('|')})\\b`, 'iu');

/** The first that matches counts. A name may stand inside a verb, as in “send Office Guide back”. */
const VERBS: [act: DecisionAct, isPlain: boolean, verb: RegExp][] = [
  [
    'changes-requested',
    true,
    phrases('request(?:ing|ed)? (?:some |a few |a )?changes?', 'changes? requested'),
  ],
  ['approved', true, phrases('ap{1,3}ro{1,2}v(?:e|ed|es|ing)?', 'appove|aprrove|apporve|approev')],
  ['rejected', true, phrases('reject(?:ed|ing)?', 'rejct|regect|rejet')],
  ['delegated', true, phrases('delegate')],
  [
    'changes-requested',
    false,
    phrases(
      '(?:ask(?:ing)? for|needs?|wants?|requires?) (?:some |a few |more )?(?:changes|work)',
      'changes (?:are )?(?:needed|required|please)',
      '(?:send|sending|sent)(?=(?: \\S+){0,8} back\\b)',
    ),
  ],
  [
    'rejected',
    false,
    phrases('den(?:y|ied)|declined?|refused?|disapproved?|veto', 'turn(?:ed)?(?=(?: \\S+){0,8} down\\b)'),
  ],
  [
    'approved',
    false,
    phrases(
      'accept(?:ed)?|authori[sz]ed?|lgtm|ship|green ?light|go[ -]ahead|good to go|thumbs up|looks? (?:good|fine|great|ok)',
      'sign(?:ed)?(?=(?:[ -]\\S+){0,8}[ -]off\\b)',
      '(?:fine|ok|okay|good) (?:by|with) me',
      'my approval|approval (?:is )?(?:granted|given)|(?:give|grant) approval',
    ),
  ],
  ['delegated', false, phrases('(?:pass|forward|reassign)(?= (?:it|this|that|the request)\\b)')],
];

const wordSet = (text: string): Set<string> => new Set(text.split(/\s+/));

/** As `searchWords` gives them, with an apostrophe gone or as a break. */
const HOLDING_BACK = wordSet(`not never dont don cant cannot wont didnt didn havent haven shouldnt wouldnt
  wait hold later tomorrow maybe perhaps might undo if whether unsure`);
const ASKING =
  wordSet(`who what why how when where which should shall can could may must do does did is are was were
  has have had will would`);
const FILLERS =
  wordSet(`i im id ill ive m d s t ll ve we me my you he she they his her their it its this that these those
  them one ones the a an all both everything request agent approval revision version latest last first second newest
  oldest pending waiting above previous new other please pls plz kindly thanks thank thx yes yeah yep no nope ok okay sure
  fine good great well so then now just hereby already yet still again really definitely actually sorry hi hello hey lets let
  go ahead and but to for of on from by with as be been am want like need going happy glad think consider mark
  back down off too also looks look lgtm happens anyway give rev away right today`);

const COMMAND = /^(?:please |i )?(approve|reject|request changes(?: (?:to|for|on))?|delegate) (.+)$/isu;
const COMMENT_START =
  /:|\n|[,;.!] | [-–—] | (?=(?:because|since|but|too|due to|with (?:an? |the )?(?:comment|note)):? )/giu;
const TO_PERSON = / (?:on )?to /giu;
/** A verb that goes on like this has no object but the request. The match is the pronoun, if there is one. */
const NO_OBJECT =
  /^ (?:it|(?:this|that|the) (?:one|request|agent))\b|^(?: this| that)?(?= (?:as|for|with|until|unless|if|is)\b)/iu;
const QUESTION_MARK = /[?？؟¿]/u;

/** No decision runs longer than this before its comment. */
const HEAD_LENGTH = 300;

/** Whether a message asks, whatever else it says. */
export function asksQuestion(text: string): boolean {
  return QUESTION_MARK.test(text);
}

/** Each way to cut `text` in two at `mark`, the shortest head first, and then not at all. */
function cutsOf(text: string, mark: RegExp): [head: string, tail: string][] {
  const cuts = Array.from(
    text.slice(0, HEAD_LENGTH).matchAll(mark),
    ({ 0: found, index }): [string, string] => [
      text.slice(0, index),
      text.slice(index + found.length).trim(),
    ],
  );
  return [...cuts, [text, '']];
}

const subjectOf = (words: readonly string[]): string[] =>
  words.filter(
    (word) => !/^\d+$/.test(word) && ![FILLERS, ASKING, HOLDING_BACK].some((set) => set.has(word)),
  );

export const isTurningDown = (act: DecisionAct): boolean => act === 'rejected' || act === 'changes-requested';

interface FoundVerb extends Pick<DecisionPhrase, 'act' | 'isPlain'> {
  start: number;
  end: number;
}

function verbIn(text: string): FoundVerb | undefined {
  for (const [act, isPlain, verb] of VERBS) {
    const found = verb.exec(text);
    if (found) return { act, isPlain, start: found.index, end: found.index + found[0].length };
  }
  return undefined;
}

/** A name may hold any word or mark, so it is looked for before the text is taken apart. */
function asCommand(text: string, names: readonly string[]): DecisionPhrase | undefined {
  const [, verb = '', rest = ''] = COMMAND.exec(text) ?? [];
  const act = verbIn(verb)?.act;
  if (!act) return undefined;
  for (const [head, words] of cutsOf(rest, act === 'delegated' ? TO_PERSON : /:/g).reverse()) {
    const spellings = [head, head.replace(/[.!]$/, '').replace(/^["“'‘](.*)["”'’]$/, '$1')].map(nameKey);
    const exactName = names.find((name) => spellings.includes(nameKey(name)));
    const subject = subjectOf(searchWords(head));
    if (exactName === undefined || subject.length === 0) continue;
    // A reason for turning a request down may well be a question.
    const isUndecided = !isTurningDown(act) && asksQuestion(words);
    return { act, words, subject, isUndecided, isPlain: true, exactName };
  }
  return undefined;
}

/** Reads one clause that holds a verb. `comment` is what follows it. */
function asClause(
  clause: string,
  comment: string,
  whole: string,
  verb: FoundVerb,
  names: readonly string[],
): DecisionPhrase {
  const { act, isPlain, start, end } = verb;
  const after = whole.slice(end);
  const pronoun = NO_OBJECT.exec(after)?.[0] ?? (isPlain && act === 'changes-requested' ? '' : undefined);
  const following = subjectOf(searchWords(clause.slice(end)));
  // “Reject it too vague” is less sure than “reject it: too vague”.
  const runsOn =
    pronoun !== undefined &&
    act !== 'delegated' &&
    following.length > 0 &&
    !names.some((name) => isAbout(following, name));
  const [object = '', words = ''] =
    act === 'delegated'
      ? (cutsOf(after.replace(/[.!?]$/, ''), TO_PERSON)[0] ?? [])
      : runsOn
        ? [pronoun, after.slice(pronoun.length).trim()]
        : [clause.slice(end), comment];
  const said = searchWords(`${clause.slice(0, start)} ${object}`);
  return {
    act,
    words,
    subject: subjectOf(said),
    isUndecided:
      asksQuestion(isTurningDown(act) ? clause : whole) ||
      ASKING.has(searchWords(clause)[0] ?? '') ||
      said.some((word) => HOLDING_BACK.has(word)),
    isPlain: isPlain && !runsOn,
  };
}

/** What a message would decide, if it is about a request. `names` are those of the agents that it may be about. */
export function readDecision(message: string, names: readonly string[] = []): DecisionPhrase | undefined {
  const text = message.replace(/^\//, '');
  const command = asCommand(text, names);
  if (command) return command;
  const cuts = cutsOf(text, COMMENT_START).filter(([clause]) => clause.length <= HEAD_LENGTH);
  const verbs = cuts.map(([clause]) => verbIn(clause));
  const plainAt = verbs.findIndex((verb) => verb?.isPlain);
  const at = plainAt >= 0 ? plainAt : verbs.findIndex(Boolean);
  const [verb, [clause = '', comment = ''] = []] = [verbs[at], cuts[at]];
  if (!verb) return undefined;
  const phrase = asClause(clause, comment, text, verb, names);
  const [reason, rest] = cuts[at - 1] ?? [];
  // A colon or a line break marks a task's description, or a list.
  const isListed = /[:\n]/.test(text.slice(0, text.length - (rest?.length ?? 0)));
  if (rest === undefined || isListed || names.some((name) => isAbout(phrase.subject, name))) return phrase;
  // The reason may come first: “Too vague, reject it”.
  const last = readDecision(rest, names);
  return (
    last && {
      ...last,
      words: last.words || (reason ?? ''),
      isPlain: false,
      exactName: undefined,
      isUndecided: last.isUndecided || phrase.isUndecided,
    }
  );
}

/** Whether the words hold an agent's whole name, or nothing but parts of it and of its requester's name. */
export function isAbout(subject: readonly string[], agentName: string, requesterName = ''): boolean {
  const name = subjectOf(searchWords(agentName));
  const known = [...name, name.join(''), ...searchWords(requesterName).flatMap((word) => [word, `${word}s`])];
  const isKnown = (word: string): boolean =>
    known.some((each) => each === word || (word.length > 2 && each.startsWith(word))) ||
    (word.length > 3 && nearestSpelling(word, known) !== undefined);
  return subject.every(isKnown) || (name.length > 0 && name.every((word) => subject.includes(word)));
}

/** Whether a command for one agent may be meant for `other`, whose name goes on where that one's ends. */
export function mayRunOnTo({ exactName, words }: DecisionPhrase, other: string): boolean {
  const [short, long] = [nameKey(exactName ?? other), nameKey(other)];
  if (long === short || !long.startsWith(short)) return false;
  const [rest, said] = [searchWords(long.slice(short.length)), searchWords(words)];
  return (
    said.length === 0 ||
    said.some(
      (word) => rest.some((each) => each.startsWith(word)) || nearestSpelling(word, rest) !== undefined,
    )
  );
}
