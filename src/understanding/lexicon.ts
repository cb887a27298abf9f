import SearchableMap from 'minisearch/SearchableMap';
import { stemmer } from 'stemmer';

/** Looking for the nearest spelling is most of the cost of reading. */
const MOST_CORRECTED = 12;

/** Any address reads as the word “site”. */
const ADDRESS = /https?:\/\/\S+|\b[\w-]{1,40}\.(?:com|org|net|uk|gov|io|eu|de)\b/g;

const SHORT_FORMS: [RegExp, string][] = [
  [/\b(?:can'?t|cannot)\b/g, 'can not'],
  [/\b(?:dosn|dosen|doesen)'?t\b/g, 'does not'],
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
    waht: 'what',
    hav: 'have',
    wil: 'will',
    wy: 'why',
    ther: 'there',
    thes: 'these',
    mny: 'many',
    nevr: 'never',
    tho: 'though',
    enuf: 'enough',
  }),
);

function wordsOf(text: string): string[] {
  const plain = SHORT_FORMS.reduce(
    (result, [form, full]) => result.replace(form, full),
    text.toLowerCase().replaceAll('’', "'").replace(ADDRESS, ' site '),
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
  /** The stem of each word that is known, and the most words of a phrase that begins with a stem. */
  private readonly stemOf = new Map<string, string>();
  private readonly reach = new Map<string, number>();
  private readonly spellings = new SearchableMap<string>();
  private readonly stems = new SearchableMap<string>();

  /** Each group is words and phrases with commas between them. The words of `prose` are known to be spelt right. */
  constructor(groups: Readonly<Record<string, string>>, prose = '') {
    for (const word of new Set(wordsOf([...Object.values(groups), prose].join(' ')))) {
      const stem = stemmer(word);
      this.stemOf.set(word, stem);
      this.spellings.set(word, word);
      this.stems.set(stem, word);
    }
    for (const [name, phrases] of Object.entries(groups))
      for (const words of phrases.split(',').map(wordsOf)) {
        const stems = words.map((word) => this.stem(word));
        const [first = ''] = stems;
        this.bySpelling.set(words.join(' '), name);
        if (!this.byStem.has(stems.join(' '))) this.byStem.set(stems.join(' '), name);
        this.reach.set(first, Math.max(words.length, this.reach.get(first) ?? 0));
      }
  }

  /** Its words in lower case, with short forms written out and slips put right. */
  spell(text: string): string[] {
    let corrections = 0;
    return wordsOf(text).map((word) =>
      this.stemOf.has(word) || ++corrections > MOST_CORRECTED ? word : this.corrected(word),
    );
  }

  read(text: string): Term[] {
    const words = this.spell(text);
    const stems = words.map((word) => this.stem(word));
    const terms: Term[] = [];
    for (let at = 0, length; at < words.length; at += length) {
      let stem: string, name: string | undefined;
      length = Math.min(this.reach.get(stems[at] ?? '') ?? 1, words.length - at) + 1;
      do {
        length--;
        stem = stems.slice(at, at + length).join(' ');
        name = this.bySpelling.get(words.slice(at, at + length).join(' ')) ?? this.byStem.get(stem);
      } while (name === undefined && length > 1);
      terms.push({ name: name ?? stem, stem, word: words[at] ?? '' });
    }
    return terms;
  }

  private stem(word: string): string {
    return this.stemOf.get(word) ?? stemmer(word);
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
