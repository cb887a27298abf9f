// The wording of a rule as a command: one of the standard kinds, or the maker's own.
import { KINDS } from '../../authoring/directives/kinds.js';
import { directiveFor } from '../../authoring/directives/recognise.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise, nameKey } from '../../base/text.js';
import { DIRECTIVE_KINDS, type DirectiveKind } from '../../brief/schema/agent.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';

export const EVERY_ANSWER = terms(
  'every|each|all|any single|its|the? answer|answers|response|responses|reply|replies|message|messages, always, every|each time, at the end|bottom|start|top',
);
export const STOP = terms('stop, quit, no more?, hide, without, turn|switch off, leave out, omit, skip');
export const DISCLAIMER = terms('disclaimer, footer, caveat, notice, warning');
export const SOURCE = terms('source, sources, citation, citations, references, cite, citing');
export const WHERE_FROM = terms(
  'where|were|document it got|gets|found, where|were the answer|answers came|comes',
);
export const DOUBLE_NEGATION = terms('without, unless');

export const ruleOf = (kind: DirectiveKind, text?: string): Command => ({
  action: 'add_rule',
  kind,
  ...(text !== undefined && { text }),
});

export const customRule = (text: string): Command => ruleOf('custom', asSentence(capitalise(text)));

const kindTitled = (text: string): DirectiveKind | undefined =>
  DIRECTIVE_KINDS.find(
    (kind) =>
      !KINDS[kind].needsText && [kind, KINDS[kind].title].some((name) => nameKey(name) === nameKey(text)),
  );

const BEFORE_NOTICE = terms(
  'to the effect that, saying, that says?, says, stating, which says, to say, reading, like, of, :, -, to|on|at|in|for the? end_of? every|each|all answer|answers|response|responses|reply|replies, at the end|bottom',
);

/** The text of “add a disclaimer that says …”. */
function noticeIn(phrase: Phrase): string | undefined {
  const noted = phrase.split(DISCLAIMER);
  if (!noted) return undefined;
  const notice = noted.after.skip(BEFORE_NOTICE).skipEnd(EVERY_ANSWER);
  const [quoted] = notice.quotations;
  if (quoted) return capitalise(quoted.value);
  const isIntroduced = noted.match.firstKey === 'disclaimer' && noted.after.length > notice.length;
  return isIntroduced && notice.length > 2 ? capitalise(notice.value) : undefined;
}

const ENDING = terms('end, ends, close, finish, sign off, at the end|bottom');

/** The quotation in “end every answer with …”. */
function closingIn(phrase: Phrase): string | undefined {
  const isClosing = phrase.has(ENDING) && !phrase.words.some(({ isNegated }) => isNegated);
  return isClosing ? phrase.quotations[0]?.value : undefined;
}

/** “Do not show sources”, but not “never answer without sources”. */
const forbidsSources = (phrase: Phrase): boolean =>
  phrase.words.some(({ isNegated }, at) => isNegated && phrase.hasAt(at, SOURCE)) &&
  !phrase.has(DOUBLE_NEGATION);

const CONFIDENCE = terms('confidence, confident, how confidant');

export const isAboutConfidence = (phrase: Phrase): boolean => phrase.has(CONFIDENCE) && phrase.length <= 7;

/** A rule as it was typed. Its wording picks a standard kind only where nothing in it is negated. */
export function ruleFrom(phrase: Phrase, text = phrase.value): Command {
  const titled = kindTitled(text);
  if (titled) return ruleOf(titled);
  const notice = noticeIn(phrase) ?? closingIn(phrase);
  if (notice !== undefined) return ruleOf('disclaimer', notice);
  if (forbidsSources(phrase)) return customRule(text);
  if (phrase.has(WHERE_FROM)) return ruleOf('sources');
  const directive = directiveFor(text);
  // A slip of the keyboard hides the kind from the text, but not from the corrected words.
  if (directive.kind === 'custom') {
    if (phrase.has(SOURCE) && phrase.length <= 5 && !phrase.has(STOP)) return ruleOf('sources');
    if (isAboutConfidence(phrase)) return ruleOf('confidence');
  }
  return ruleOf(directive.kind ?? 'custom', directive.text);
}
