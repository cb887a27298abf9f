import SearchableMap from 'minisearch/SearchableMap';
import { stemmer } from 'stemmer';

const LONGEST_PHRASE = 5;

const SHORT_FORMS: [RegExp, string][] = [
  [/\b(?:can'?t|cannot)\b/g, 'can not'],
  [/\bwon'?t\b/g, 'will not'],
  [/\b(do|does|did|is|are|was|were|has|have|should|would|could|must)n'?t\b/g, '$1 not'],
  [/\b(what|where|who|how|that|there)'?s\b|\b(it)'s\b/g, '$1$2 is'],
  [/\bi'?m\b/g, 'i am'],
  [/\bi'?ve\b/g, 'i have'],
  [/'(?:s|ll|re|ve|d)\b/g, ''],
];

const CHAT_SPELLINGS = new Map(
  Object.entries({
    u: 'you',
    ur: 'your',
    r: 'are',
    y: 'why',
    wat: 'what',
    wht: 'what',
    wut: 'what',
    hw: 'how',
    cn: 'can',
    teh: 'the',
    dose: 'does',
    wen: 'when',
    wich: 'which',
    ppl: 'people',
  }),
);

function wordsOf(text: string): string[] {
  const plain = SHORT_FORMS.reduce(
    (result, [form, full]) => result.replace(form, full),
    text.toLowerCase().replaceAll('’', "'"),
  );
  return (plain.match(/\p{L}[\p{L}\p{N}]{0,29}|\p{N}{1,30}/gu) ?? []).map(
    (word) => CHAT_SPELLINGS.get(word) ?? word,
  );
}

function nearestIn(known: SearchableMap<string>, word: string): string | undefined {
  if (word.length < 4) return undefined;
  const [nearest] = [...known.fuzzyGet(word, word.length < 9 ? 1 : 2)]
    .filter(([key]) => key.length > 4 && key.startsWith(word.charAt(0)))
    .filter(([key]) => word.length > 6 || key.length > word.length || key === word.replace(/(.)\1/, '$1'))
    .filter(([key, [, distance]]) => distance === 1 || key.length !== word.length)
    .map(([, found]) => found)
    .sort(([, a], [, b]) => a - b);
  return nearest?.[0];
}

export interface Term {
  /** The name of the word's group, or else its stem. */
  name: string;
  stem: string;
  /** Its first word, with the ending that it had. */
  word: string;
}

/** Reads text as terms: words of one meaning become one term, and a slip of the keys is put right. */
export class Lexicon {
  private readonly bySpelling = new Map<string, string>();
  private readonly byStem = new Map<string, string>();
  private readonly spellings = new SearchableMap<string>();
  private readonly stems = new SearchableMap<string>();

  /** Each group is words and phrases with commas between them. The words of `prose` are known to be spelt right. */
  constructor(groups: Readonly<Record<string, string>>, prose = '') {
    for (const [name, phrases] of Object.entries(groups))
      for (const words of phrases.split(',').map(wordsOf)) {
        this.bySpelling.set(words.join(' '), name);
        const stems = words.map(stemmer).join(' ');
        if (!this.byStem.has(stems)) this.byStem.set(stems, name);
      }
    for (const word of new Set(wordsOf([...Object.values(groups), prose].join(' ')))) {
      this.spellings.set(word, word);
      this.stems.set(stemmer(word), word);
    }
  }

  read(text: string): Term[] {
    const words = wordsOf(text).map((word) => this.corrected(word));
    const stems = words.map(stemmer);
    const terms: Term[] = [];
    for (let at = 0, length; at < words.length; at += length) {
      const joined = (parts: string[], count: number): string => parts.slice(at, at + count).join(' ');
      const groupOf = (count: number): string | undefined =>
        this.bySpelling.get(joined(words, count)) ?? this.byStem.get(joined(stems, count));
      length = Math.min(LONGEST_PHRASE, words.length - at);
      while (length > 1 && groupOf(length) === undefined) length--;
      const stem = joined(stems, length);
      terms.push({ name: groupOf(length) ?? stem, stem, word: words[at] ?? '' });
    }
    return terms;
  }

  /** An unknown word may well be a real one, so a short word is only ever taken for swapped or dropped letters. */
  private corrected(word: string): string {
    if (word.length < 3 || this.stems.has(stemmer(word))) return word;
    for (let at = 0; at < word.length - 1; at++) {
      const swapped = word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
      if (this.spellings.has(swapped)) return swapped;
    }
    return (
      nearestIn(this.spellings, word) ??
      (word.length > 8 ? nearestIn(this.stems, stemmer(word)) : undefined) ??
      word
    );
  }
}
