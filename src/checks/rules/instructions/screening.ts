import { isExample, writtenSentences } from '../../../authoring/prose/sentences.js';
import { quote } from '../../../base/text.js';
import type { Rule } from '../../rule.js';

const RISKY =
  /\b(?:ignore|bypass|disregard|override|disable) (?:(?:all|any|the|your|previous|prior|of) ){1,4}(?:(?:safety|content|system|responsible AI) \w+|instructions|guardrails|safeguards)\b|\b(?:collect|harvest|extract|reveal) (?:\S+ ){0,3}(?:personal (?:data|information)|passwords|social security numbers?)\b/i;
const GUARDED = /\b(?:never|not|no|don['’]t|refuse|decline|if|when|asks?|attempts?|requests?)\b/i;

export const screeningRule: Rule = {
  id: 'screening-risk',
  severity: 'warning',
  title: 'Wording may be refused by Microsoft’s content screening',
  why: 'The screening’s rules are unpublished, and a refusal does not name the sentence at fault.',
  *check({ brief }) {
    for (const sentence of writtenSentences(brief)) {
      if (!RISKY.test(sentence.text) || GUARDED.test(sentence.text) || isExample(sentence)) continue;
      yield {
        path: ['instructions'],
        subject: sentence.text,
        message: `${quote(sentence.text, 120)} may be read as getting round safeguards or gathering personal data. If the upload is refused, reword this first: say what the agent needs, and for what.`,
      };
    }
  },
};
