// What was typed with an attachment: whether it is requirements or knowledge, what it holds, and what else is asked.
import { capitalise, truncate } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { sentencesOf } from '../english/sentences.js';
import { terms } from '../english/terms.js';
import { isPleasantry } from './asides.js';
import { wantedAgent } from './opening.js';
import { readProse } from './prose.js';

export type DocumentUse = 'requirements' | 'knowledge';

export interface CoveringNote {
  /** Undefined where the note leaves it open. */
  use?: DocumentUse | undefined;
  /** What the file holds, were it knowledge. */
  purpose?: string | undefined;
  /** The sentences that are about the agent, and not only about the file. */
  rest: string;
  /** What is said of the file beyond its use. With requirements it is read too, or listed as unused. */
  remarks?: string;
}

const THE_FILE = terms(
  'this, these, here, attached, attaching, enclosed, attachment|attachments, the file|files|document|documents|doc|pdf',
);
const REQUIREMENTS = terms(
  'requirement|requirements|reqs|spec|specs|specification|brd|prd, user stories, the|my|our|a|project brief',
  'what i|we need|want, what it should do, describes|describing|description of? the|an|our|my agent|bot|assistant|chatbot',
  'build|make|create|draft|start|set_up an|a|the|it|one? agent|bot|assistant|chatbot|draft? from|based_on|as_per|per|following',
  'build|make|create|draft this, turn this|these|it into',
);
const KNOWLEDGE = terms(
  'knowledge, source|sources, reference, answer|answers|answering, use|using this|these|it|them, for it|the_agent|the_bot to read|use|search',
  'policy|policies|handbook|manual|guide|guidelines|faq|faqs|procedure|procedures|catalogue|catalog|price_list',
);
/** A word such as “requirements” names a subject here, as in “use this for visa requirements”. */
const SUBJECT = terms('for, about, on, covers, has, holds, contains, explains, lists');
const NEGATION = terms('not, no, never, rather than, instead of');
const CLAUSE_END = terms(',', ';, but, -');
const POINTING = terms(
  'please, here is|are, this|that|it is, these are, attached is|are, i have? attached, attaching, see attached, use',
);
const NO_SUBJECT = terms(
  'it|the_agent|the_bot|you to, the? agent|bot|assistant, knowledge, reference, source|sources, answers|answering, a, as, now, this, it',
);
const QUESTIONS = terms('any? question|questions|anything about|on');

const PURPOSE_LENGTH = 500;
/** A note no longer than this that names no use, such as “Leave rules 2026”, is the file's caption. */
const CAPTION_WORDS = 6;

function useIn(clause: Phrase): DocumentUse | undefined {
  const said = clause.split(NEGATION)?.before ?? clause;
  const head = said.split(SUBJECT)?.before ?? said;
  if (head.has(REQUIREMENTS) || said.startsWith(REQUIREMENTS)) return 'requirements';
  return said.has(KNOWLEDGE) ? 'knowledge' : undefined;
}

function purposeIn(sentence: Phrase): string | undefined {
  const [clause = sentence] = sentence.parts(terms(';', '-'));
  const named = clause.split(QUESTIONS)?.after ?? clause.split(SUBJECT)?.after;
  const subject = named ?? (clause.skip(POINTING).has(THE_FILE) ? undefined : clause.skip(POINTING));
  if (
    !subject ||
    subject.isEmpty ||
    subject.isOnly(NO_SUBJECT) ||
    subject.startsWith(terms('it|the_agent|the_bot|you to, as')) ||
    clause.has(NEGATION)
  )
    return undefined;
  return truncate(capitalise(subject.value), PURPOSE_LENGTH);
}

const JOINT = terms(',', ';, :, -, and, but, then');
/** What follows is what the file holds. */
const OF_THE_FILE = terms(
  'it|they is|are for|about, it|they covers|cover|has|have|holds|contains|lists, use|add it|them',
);
const HANDING_OVER = terms(
  'you go|are, there, it is, is, are, see, find, please, i have?, the, a, my, our, one, file',
);
const BUILDING = terms('use, as, it, can|could you, for, agent, bot');
const LONGEST_CUT = 80;

const isWish = (phrase: Phrase): boolean =>
  !phrase.has(THE_FILE) &&
  !phrase.has(REQUIREMENTS) &&
  !phrase.startsWith(OF_THE_FILE) &&
  readProse(phrase, { name: '', isLater: false, isStrict: false }).length > 0;

const isHandingOver = (phrase: Phrase): boolean => phrase.isOnly(THE_FILE, HANDING_OVER);

/** “Here you go, call it Ada” says one thing of the file and another of the agent. */
function clausesOf(sentence: Phrase): Phrase[] {
  if (sentence.length > LONGEST_CUT || wantedAgent(sentence)?.doing) return [sentence];
  const isOfFile = (phrase: Phrase): boolean =>
    phrase.has(THE_FILE) || phrase.has(REQUIREMENTS) || phrase.isOnly(KNOWLEDGE, NO_SUBJECT);
  for (const { before, after } of sentence.splits(JOINT)) {
    const [head, tail] = [before.skipEnd(JOINT), after.skip(JOINT)];
    if (head.isEmpty || tail.isEmpty) continue;
    if (isHandingOver(head) || (isPleasantry(head) && isWish(tail))) return [head, ...clausesOf(tail)];
    if (isOfFile(head) ? isWish(tail) : isWish(head) && tail.startsWith(THE_FILE)) return [head, tail];
  }
  return [sentence];
}

export function readCoveringNote(text: string): CoveringNote {
  const sentences = sentencesOf(text)
    .flatMap(({ phrase }) => clausesOf(phrase))
    .filter((phrase) => !isPleasantry(phrase) && !isHandingOver(phrase));
  const isCaption =
    sentences.length === 1 &&
    sentences.every(
      (phrase) =>
        phrase.spoken.length <= CAPTION_WORDS &&
        !phrase.words.some(({ tag }) => tag === 'AUX' || tag === 'PRON') &&
        !phrase.has(terms('always, never, only')) &&
        !isWish(phrase),
    );
  const aboutFile = sentences.filter(
    (phrase) =>
      isCaption ||
      phrase.has(THE_FILE) ||
      phrase.has(REQUIREMENTS) ||
      phrase.isOnly(KNOWLEDGE) ||
      phrase.startsWith(OF_THE_FILE) ||
      phrase.startsWith(
        terms('for, it is for the agent|bot to, it is knowledge|a_source, as knowledge|a_source'),
      ),
  );
  const asksForAgent = (phrase: Phrase): boolean => wantedAgent(phrase)?.doing !== undefined;
  const uses = new Set(
    aboutFile
      .filter((phrase) => !phrase.text.endsWith('?') || phrase.has(REQUIREMENTS))
      .flatMap((phrase) => phrase.parts(CLAUSE_END).flatMap((clause) => useIn(clause) ?? [])),
  );
  return {
    use: uses.size === 1 ? [...uses][0] : undefined,
    purpose: aboutFile
      .filter((phrase) => !asksForAgent(phrase) && !phrase.has(terms('?')))
      .map(purposeIn)
      .find(Boolean),
    rest: sentences
      .filter((phrase) => !aboutFile.includes(phrase) || asksForAgent(phrase))
      .map((phrase) => phrase.text)
      .join('\n'),
    remarks: aboutFile
      .filter(
        (phrase) => !asksForAgent(phrase) && !phrase.isOnly(REQUIREMENTS, THE_FILE, HANDING_OVER, BUILDING),
      )
      .map((phrase) => phrase.text)
      .join('\n\n'),
  };
}

const SPEAKS_OF_AN_AGENT =
  /\b(?:agent|bot|chatbot|assistant|copilot) (?:should|must|shall|will|that|which)\b|\buser stor(?:y|ies)\b|\bout of scope\b|\bas an? [^.]{2,40} I (?:want|need)\b/i;

/** Reason enough to ask, where a file would otherwise be taken for something else. */
export function mayBeRequirements(name: string, text: string): boolean {
  return (
    /requirement|(?<![a-z])(?:specs?|specification|brd|prd)(?![a-z])/i.test(name) ||
    SPEAKS_OF_AN_AGENT.test(text)
  );
}
