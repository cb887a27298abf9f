// How the agent behaves: its rules, its tone and its instructions.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { ruleFrom } from '../edits/rules.js';
import { describedTone } from '../edits/tone.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { type Meaning, sure } from '../reading.js';
import { type Answer, isPersonal, isProse, judged } from './answer.js';

const DUTY = terms('should, must, always, never, needs|need|has|have to');
const NOTICE = terms(
  'this|it is not? only|just? a|an? general|official|legal|medical|financial|professional|substitute|guidance|advice',
);

export function readRules(answer: Answer): Meaning {
  const { whole, body, isNegated } = answer;
  // “This is not legal advice” is the disclaimer itself.
  if (whole.startsWith(NOTICE)) {
    const text = asSentence(capitalise(whole.value));
    return { ...sure({ action: 'add_rule', kind: 'disclaimer', text }), isFinal: true };
  }
  const rule = ruleFrom(body, isNegated ? whole.value : body.value);
  return judged(answer, sure(rule), isPersonal(answer) || (isProse(answer) && !body.has(DUTY)));
}

const YOU_ARE = terms('you are');
const LIKE = terms('like');
const TO_THE_AGENT = terms('you are|should|must|will|can|may|never|always');
const FIRST_PERSON = terms('i, me, my');

/** It joins an author's own instructions, or else the format of an answer. */
export const instructionFrom = (text: string, { instructions, agent }: Brief): Command =>
  instructions === undefined
    ? { action: 'set_answer_format', text: `${agent.responseFormat ?? ''}\n${text}`.trim() }
    : { action: 'edit_instructions', text };

/** “You are warm and patient”, “friendly” or “like a good colleague”. */
function toneIn(answer: Answer): Phrase | undefined {
  const { whole, body, actor, brief } = answer;
  const isManner = describedTone(body) !== undefined;
  if (isManner && whole.startsWith(YOU_ARE) && brief.instructions === undefined) return whole.slice(2);
  const isFragment = actor === 'unnamed' && !startsWithVerb(body) && !isProse(answer);
  return isFragment && (isManner || body.startsWith(LIKE)) ? body : undefined;
}

export function readInstructions(answer: Answer): Meaning {
  const { whole, body, actor, isNegated, brief } = answer;
  const tone = toneIn(answer);
  if (tone) return sure({ action: 'set_tone', text: capitalise(tone.value) });
  // “You must ask for the order number” is already put as an instruction.
  if (whole.startsWith(TO_THE_AGENT)) return sure(instructionFrom(asSentence(whole.value), brief));
  const text = asSentence(capitalise(isNegated ? `never ${body.value}` : body.value));
  const isOrder = startsWithVerb(body) || actor === 'agent' || body.has(DUTY);
  const isOwnAffair = isPersonal(answer) && body.has(FIRST_PERSON);
  return judged(answer, sure(instructionFrom(text, brief)), !isOrder || isOwnAffair);
}
