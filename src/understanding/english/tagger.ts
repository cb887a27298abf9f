// Parts of speech, plain forms and the scope of negations, from wink-nlp.
import model from 'wink-eng-lite-web-model';
import winkNLP, { type ItsFunction } from 'wink-nlp';

export interface Tagged {
  /** A Universal Dependencies part of speech, such as `VERB`. */
  tag: string;
  lemma: string;
  /** It lies in the scope of a negation. */
  isNegated: boolean;
}

type Tagger = ReturnType<typeof winkNLP>;

let loaded: Tagger | undefined;
const nlp = (): Tagger => (loaded ??= winkNLP(model, ['negation', 'pos']));

/** The vocabulary can be asked only through a document. */
let emptyDocument: ReturnType<Tagger['readDoc']> | undefined;

export const isEnglishWord = (word: string): boolean => !(emptyDocument ??= nlp().readDoc('')).isOOV(word);

/** The tagger keeps every new word for ever, so it is shown none: a word of its own stands in for each. */
function standIn(word: string): string {
  if (/^(?:[a-z]+|[,.;:!?])$/.test(word) && isEnglishWord(word)) return word;
  return /^\d/.test(word) ? 'two' : 'item';
}

function read(words: readonly string[]): Tagged[] {
  const { its } = nlp();
  const tokens = nlp().readDoc(words.join(' ')).tokens();
  const column = <Value>(property: unknown): Value[] => tokens.out(property as ItsFunction<Value>) as Value[];
  /* eslint-disable @typescript-eslint/unbound-method -- wink's helpers are plain functions, typed as methods. */
  const [tags, lemmas, negations] = [
    column<string>(its.pos),
    column<string>(its.lemma),
    column<boolean>(its.negationFlag),
  ];
  /* eslint-enable @typescript-eslint/unbound-method */
  return tags.map((tag, at) => ({ tag, lemma: lemmas[at] ?? '', isNegated: negations[at] ?? false }));
}

/** Tags the words of one sentence, given in lower case. */
export function tagWords(words: readonly string[]): Tagged[] {
  const shown = words.map(standIn);
  const together = read(shown);
  // Where the tagger has split a word, each is tagged alone.
  const tagged = together.length === shown.length ? together : shown.map((word) => read([word])[0]);
  return words.map((word, at) => {
    const { tag = 'X', lemma = word, isNegated = false } = tagged[at] ?? {};
    if (shown[at] === word) return { tag, lemma, isNegated };
    return { tag: /[\p{L}\p{N}]/u.test(word) ? tag : 'PUNCT', lemma: word, isNegated };
  });
}

/** Whether the word is the plain form of some verb. At the start of an order, the tagger takes “book” for a noun. */
export function mayBeVerb(word: string): boolean {
  const [, tagged] = tagWords(['to', word, 'the', 'item']);
  return tagged?.tag === 'VERB' && tagged.lemma === word;
}
