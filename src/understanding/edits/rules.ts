// Rules that hold in every answer.
import { KINDS } from '../../authoring/directives/kinds.js';
import { directiveFor, directiveKindOf } from '../../authoring/directives/recognise.js';
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise, nameKey } from '../../base/text.js';
import { DIRECTIVE_KINDS, type DirectiveKind } from '../../brief/schema/agent.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import type { Clause } from '../grammar/clause.js';
import { asOrder, startsWithVerb } from '../grammar/verbs.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { stemsOf } from './draft-items.js';
import { removal } from './items.js';
import { findReference } from './references.js';

const EVERY_ANSWER = terms(
  'every|each|all|any single|its|the? answer|answers|response|responses|reply|replies|message|messages, always, every|each time, at the end|bottom|start|top',
);
const CONDITION = terms('if, when, whenever, before, unless');
const STOP = terms('stop, quit, no more?, hide, without, turn|switch off, leave out, omit, skip');
const DISCLAIMER = terms('disclaimer, footer, caveat, notice, warning');
const BEFORE_NOTICE = terms(
  'to the effect that, saying, that says?, says, stating, which says, to say, reading, like, of, :, -, to|on|at|in|for the? end_of? every|each|all answer|answers|response|responses|reply|replies, at the end|bottom',
);
const WHERE_FROM = terms('where|were|document it got|gets|found, where|were the answer|answers came|comes');
const CONFIDENCE = terms('confidence, confident, how confidant');
const ENDING = terms('end, ends, close, finish, sign off, at the end|bottom');
const SOURCE = terms('source, sources, citation, citations, references, cite, citing');
const SHOWING = terms(
  'show|showing|put|putting|list|listing|add|adding|include|including|give|giving|mention|name|link|display, source, sources, citations, references, the',
);
const DOUBLE_NEGATION = terms('without, unless');
const UNFAIR = terms('disparage, badmouth, bad-mouth, criticise, criticize, trash, bash, run down, slag off');
const GENERAL_VERB = terms(
  'make up, make things|stuff|anything up, guess, invent, hallucinate, speculate, assume, lie, promise, apologise, apologize, swear',
);

const asRule = ({
  kind = 'custom',
  text,
}: {
  kind?: DirectiveKind | undefined;
  text?: string | undefined;
}): Command => ({
  action: 'add_rule',
  kind,
  ...(text !== undefined && { text }),
});

export const customRule = (text: string): Command => asRule({ text: asSentence(capitalise(text)) });

/** A rule as it was typed. Its wording picks a standard kind only where nothing in it is negated. */
export function ruleFrom(phrase: Phrase, text = phrase.value): Command {
  const titled = DIRECTIVE_KINDS.find(
    (kind) =>
      !KINDS[kind].needsText && [kind, KINDS[kind].title].some((name) => nameKey(name) === nameKey(text)),
  );
  if (titled) return asRule({ kind: titled });
  const noted = phrase.split(DISCLAIMER);
  const notice = noted?.after.skip(BEFORE_NOTICE).skipEnd(EVERY_ANSWER);
  if (
    notice &&
    notice.length > 0 &&
    (notice.hasKind('quotation') || notice.length > 2) &&
    ((noted?.match.first?.key === 'disclaimer' && noted.after.length > notice.length) ||
      notice.hasKind('quotation'))
  ) {
    const quoted = notice.words.findIndex(({ kind }) => kind === 'quotation');
    return asRule({
      kind: 'disclaimer',
      text: capitalise((quoted < 0 ? notice : notice.slice(quoted, quoted + 1)).value),
    });
  }
  const [closing] = phrase.quotations;
  if (closing && phrase.has(ENDING) && !phrase.words.some(({ isNegated }) => isNegated))
    return asRule({ kind: 'disclaimer', text: closing.value });
  const directive = directiveFor(text);
  const isReversed =
    phrase.words.some((word, at) => word.isNegated && phrase.lengthAt(at, SOURCE) > 0) &&
    !phrase.has(DOUBLE_NEGATION);
  if (isReversed) return customRule(text);
  // A slip of the keyboard hides the kind from the wording.
  const isSources =
    directive.kind === 'custom' && phrase.has(SOURCE) && phrase.length <= 5 && !phrase.has(STOP);
  const meant =
    isSources || phrase.has(WHERE_FROM)
      ? 'sources'
      : directive.kind === 'custom' && phrase.has(CONFIDENCE) && phrase.length <= 7
        ? 'confidence'
        : undefined;
  return asRule(meant ? { kind: meant } : directive);
}

/** “Do not show sources” lifts the rule that says so, and otherwise forbids it. */
function lifted(kind: DirectiveKind, text: string, { brief }: Context): Meaning {
  const standing = brief.directives.find((each) => each.kind === kind);
  return sure(standing ? { action: 'remove', list: 'rules', name: standing.text ?? kind } : customRule(text));
}

function kindIn(phrase: Phrase): DirectiveKind | undefined {
  const wording = phrase.words.map(({ key }) => key).join(' ');
  return directiveKindOf(wording) ?? directiveKindOf(asOrder(phrase));
}

export function readRule(clause: Clause, context: Context): Meaning | undefined {
  const { whole, body, actor, isNegated, isAlways, isOnly, isReport } = clause;
  const { asks } = context;
  const stopped = isNegated ? undefined : body.after(STOP);
  const subject = stopped ?? body;
  const kind =
    kindIn(subject) ??
    (subject.has(SOURCE) && subject.length <= 8 && (isNegated || stopped) && subject.startsWith(SHOWING)
      ? 'sources'
      : subject.has(WHERE_FROM)
        ? 'sources'
        : subject.has(CONFIDENCE) && subject.length <= 7
          ? 'confidence'
          : undefined);
  if (isNegated && body.split(DOUBLE_NEGATION)?.after.has(SOURCE)) return sure(asRule({ kind: 'sources' }));
  if (kind && (isNegated || stopped) && !body.has(DOUBLE_NEGATION) && !body.has(UNFAIR)) {
    const act =
      stopped && !/ing$/.test(stopped.first?.key ?? '') ? `include ${stopped.value}` : asOrder(subject);
    return lifted(kind, `Do not ${act}`, context);
  }
  const order = isReport || isNegated || actor === 'agent' ? asOrder(body) : body.value;
  const isOrder = startsWithVerb(body) || actor === 'agent';
  // “I do not want it to draft emails” may mean the task that it has.
  const task = isNegated && !isAlways ? findReference(body, context) : undefined;
  const [listed] = task?.isSure && !task.isPronoun && body.length > 1 ? (task.candidates[0] ?? []) : [];
  if (listed?.list === 'tasks' && stemsOf(listed.name)[0] === stemsOf(body.first?.key ?? '')[0])
    return sure(removal(listed));
  if (
    actor === 'users' ||
    (isNegated && actor === 'unnamed' && /^(?:can|could|will|would|did)$/.test(whole.first?.key ?? ''))
  )
    return undefined;
  if (isNegated)
    return (isOrder && body.first?.tag !== 'DET') || body.startsWith(GENERAL_VERB)
      ? sure(kind ? ruleFrom(body, `Never ${order}`) : customRule(`Never ${order}`))
      : undefined;
  const isGeneral = isAlways || whole.has(EVERY_ANSWER);
  // “Show where a parcel came from” is a task, whatever its words.
  if (
    kind &&
    (isGeneral ||
      (isOrder && (asks !== 'tasks' || body.has(SOURCE) || body.has(DISCLAIMER) || kind === 'confidence')))
  )
    return isOrder || !whole.has(PERSONAL)
      ? sure(ruleFrom(body, `${isAlways ? 'Always ' : ''}${order}`))
      : undefined;
  if (isGeneral && actor !== 'unnamed' && whole.has(SOURCE) && !isOrder)
    return sure(asRule({ kind: 'sources' }));
  if (isGeneral && (isOrder || whole.startsWith(EVERY_ANSWER) || (isAlways && actor === 'unnamed')))
    return sure(ruleFrom(body, `${isAlways ? 'Always ' : ''}${order}`));
  if (isOnly && isOrder && asks !== 'tasks') return sure(customRule(`Only ${order}`));
  const isConditional =
    whole.startsWith(CONDITION) &&
    whole.words[1]?.key !== 'only' &&
    whole.length > 5 &&
    !whole.slice(1, 2).has(PERSONAL);
  return isConditional && asks !== 'tasks' && asks !== 'starters' ? sure(customRule(whole.value)) : undefined;
}

const PERSONAL = terms('i, we');
