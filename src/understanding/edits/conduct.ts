// What the agent must always or never do, whatever it is asked.
import { directiveKindOf } from '../../authoring/directives/recognise.js';
import type { DirectiveKind } from '../../brief/schema/agent.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import type { Clause } from '../grammar/clause.js';
import { asOrder, startsWithVerb } from '../grammar/verbs.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { stemsOf } from './draft-items.js';
import { removal } from './items.js';
import { findReference, likeliest } from './references.js';
import {
  customRule,
  DISCLAIMER,
  DOUBLE_NEGATION,
  EVERY_ANSWER,
  isAboutConfidence,
  ruleFrom,
  ruleOf,
  SOURCE,
  STOP,
  WHERE_FROM,
} from './rules.js';

interface Conduct extends Clause {
  /** What follows a word such as “stop”. */
  stopped: Phrase | undefined;
  /** The standard rule that it speaks of. */
  kind: DirectiveKind | undefined;
  isOrder: boolean;
  /** The body, worded as an order. */
  order: string;
}

const SHOWING = terms(
  'show|showing|put|putting|list|listing|add|adding|include|including|give|giving|mention|name|link|display, source, sources, citations, references, the',
);

function kindIn(phrase: Phrase, isDenied: boolean): DirectiveKind | undefined {
  const worded = directiveKindOf(phrase.keys) ?? directiveKindOf(asOrder(phrase));
  if (worded) return worded;
  const hidesSources = isDenied && phrase.startsWith(SHOWING) && phrase.has(SOURCE) && phrase.length <= 8;
  if (hidesSources || phrase.has(WHERE_FROM)) return 'sources';
  return isAboutConfidence(phrase) ? 'confidence' : undefined;
}

function conductIn(clause: Clause): Conduct {
  const { body, actor, isNegated } = clause;
  const stopped = isNegated ? undefined : body.after(STOP);
  return {
    ...clause,
    stopped,
    kind: kindIn(stopped ?? body, isNegated || stopped !== undefined),
    isOrder: startsWithVerb(body) || actor === 'agent',
    order: isNegated || actor === 'agent' ? asOrder(body) : body.value,
  };
}

const UNFAIR = terms('disparage, badmouth, bad-mouth, criticise, criticize, trash, bash, run down, slag off');

/** “Do not show sources” lifts the rule that says so, and otherwise forbids it. */
function readLifting({ body, isNegated, stopped, kind }: Conduct, { brief }: Context): Meaning | undefined {
  if (!kind || (!isNegated && !stopped) || body.has(DOUBLE_NEGATION, UNFAIR)) return undefined;
  const standing = brief.directives.find((each) => each.kind === kind);
  if (standing) return sure({ action: 'remove', list: 'rules', name: standing.text ?? kind });
  // “No sources” has no verb of its own.
  const act =
    stopped && !stopped.firstKey.endsWith('ing') ? `include ${stopped.value}` : asOrder(stopped ?? body);
  return sure(customRule(`Do not ${act}`));
}

/** “I do not want it to draft emails” means the task that it has, if that starts with the same verb. */
function readUnwantedTask({ body, isAlways }: Conduct, context: Context): Meaning | undefined {
  if (isAlways || body.length < 2) return undefined;
  const reference = findReference(body, context);
  const [task] = likeliest(reference);
  if (task?.list !== 'tasks' || !reference.isSure || reference.isPronoun) return undefined;
  return stemsOf(task.name)[0] === stemsOf(body.firstKey)[0] ? sure(removal(task)) : undefined;
}

const GENERAL_VERB = terms(
  'make up, make things|stuff|anything up, guess, invent, hallucinate, speculate, assume, lie, promise, apologise, apologize, swear',
);
/** “Could not find it” reports, and forbids nothing. */
const REPORTING = terms('can, could, will, would, did');

/** “Never guess” */
function readNever({ whole, body, actor, isOrder, order, kind }: Conduct): Meaning | undefined {
  if (actor === 'users' || (actor === 'unnamed' && whole.startsWith(REPORTING))) return undefined;
  const isAct = (isOrder && !isTagged(body.first, 'DET')) || body.startsWith(GENERAL_VERB);
  if (!isAct) return undefined;
  return sure(kind ? ruleFrom(body, `Never ${order}`) : customRule(`Never ${order}`));
}

const PERSONAL = terms('i, we');
const CONDITION = terms('if, when, whenever, before, unless');

/** “If you are not sure, say so” */
function readConditional({ whole }: Conduct, { asks }: Context): Meaning | undefined {
  if (!whole.startsWith(CONDITION) || whole.length <= 5 || asks === 'tasks' || asks === 'starters')
    return undefined;
  const isMusing = whole.words[1]?.key === 'only' || whole.hasAt(1, PERSONAL);
  return isMusing ? undefined : sure(customRule(whole.value));
}

/** “Always cite sources”, “every answer ends with a next step”, “only use metric units” */
function readDemand(conduct: Conduct, context: Context): Meaning | undefined {
  const { whole, body, actor, isAlways, isOnly, isOrder, order, kind } = conduct;
  const rule = (): Meaning => sure(ruleFrom(body, isAlways ? `Always ${order}` : order));
  const isGeneral = isAlways || whole.has(EVERY_ANSWER);
  // “Show where a parcel came from” is a task, whatever its words.
  const mayBeTask = context.asks === 'tasks' && kind !== 'confidence' && !body.has(SOURCE, DISCLAIMER);
  if (isOrder && (isGeneral || (kind && !mayBeTask))) return rule();
  if (isGeneral) {
    if (kind) return whole.has(PERSONAL) ? undefined : rule();
    if (actor !== 'unnamed' && whole.has(SOURCE)) return sure(ruleOf('sources'));
    if (whole.startsWith(EVERY_ANSWER) || (isAlways && actor === 'unnamed')) return rule();
  }
  if (isOnly && isOrder && context.asks !== 'tasks') return sure(customRule(`Only ${order}`));
  return readConditional(conduct, context);
}

export function readRule(clause: Clause, context: Context): Meaning | undefined {
  // “Never answer without a source”
  if (clause.isNegated && clause.body.split(DOUBLE_NEGATION)?.after.has(SOURCE))
    return sure(ruleOf('sources'));
  const conduct = conductIn(clause);
  const lifted = readLifting(conduct, context);
  if (lifted) return lifted;
  if (clause.isNegated) return readUnwantedTask(conduct, context) ?? readNever(conduct);
  return clause.actor === 'users' ? undefined : readDemand(conduct, context);
}
