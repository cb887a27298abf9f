import { asSentence, capitalise } from '../../base/text.js';
import type { Directive, DirectiveKind } from '../../brief/schema/agent.js';
import { significantWords } from '../prose/words.js';
import { withoutHedges } from './hedges.js';
import { isProhibition } from './prohibitions.js';

/** The first that matches wins. `says` holds the words that the kind's standard wording makes needless. */
const SIGNS: { kind: DirectiveKind; sign: RegExp; says: string }[] = [
  {
    kind: 'disclaimer',
    sign: /\bdisclaimer|\bnot (?:\w+ ){1,3}advice\b|\bnot a substitute for\b/i,
    says: '',
  },
  {
    kind: 'source-type',
    sign: /\b(?:type|kind) of source|\bsource type|\b(?:whether|if)\b.{0,60}\b(?:internal|documents?|knowledge base)\b.{0,40}\b(?:web|internet|general knowledge)\b/i,
    says: 'type kind source whether came comes internal document web general knowledge label',
  },
  {
    kind: 'retrieval-date',
    sign: /\b(?:retrieval|access|as[- ]of) date|\bdate\b.{0,40}\b(?:retriev|access|look(?:ed)? |check|fetch)|\bwhen\b.{0,30}\b(?:retrieved|accessed|looked up)/i,
    says: 'date retrieval retrieved accessed checked was were facts',
  },
  {
    kind: 'confidence',
    sign: /\bconfidence (?:level|score|rating)|\b(?:your|of) confidence|\bhow (?:confident|sure|certain)\b/i,
    says: 'confidence confident sure certain level rating high medium low',
  },
  {
    kind: 'sources',
    sign: /\bcit(?:e[sd]?|ing|ations?)\b|\b(?:include|list|name|give|provide|show|add|mention|link(?:s? to)?|state|reference|back .{1,30} with)(?: (?:a|an|the|your|all|any|its|relevant|original|exact|clickable|list of|name of|links?|urls?|to|and)){0,5} ["“]?(?:sources?|references)\b(?! code| files?\b| system| to\b| of (?!(?:the |your |each |every |any )?(?:info|answer|claim|fact|data)))|\bwhere\b.{0,30}\b(?:came|comes) from/i,
    says: 'cite citation source reference link title url name list document page claim where came comes',
  },
  {
    kind: 'neutral-comparison',
    sign: /^(?=.*\b(?:compar|competitor|vendor|supplier))(?=.*\b(?:neutral|unbiased|impartial|objectiv|disparag))/i,
    says: 'compare comparison competitor vendor product neutral neutrally unbiased impartial objective disparage stay remain never',
  },
];

const FRAME =
  'always must should every each response reply include state say add mention indicate please sure end remember ensure important';
const NOTICE = /["“]([^"“”]{8,})["”]\W{0,3}$|\s'(.{8,600})'\W{0,3}$|\b(?:disclaimer|notice): ([^"“'].{7,})$/i;

export function directiveKindOf(text: string): DirectiveKind | undefined {
  return SIGNS.find(({ sign }) => sign.test(text))?.kind;
}

/** The directive that says what an author's rule says. Any detail beyond its kind is kept as its text. */
export function directiveFor(rule: string): Directive {
  const text = asSentence(withoutHedges(rule));
  const match = SIGNS.find(({ sign }) => sign.test(text));
  if (match?.kind === 'disclaimer') {
    const notice = NOTICE.exec(text)?.slice(1).find(Boolean);
    // The standard wording puts a notice last, and word for word.
    return notice && !/\b(?:begin|start|open|top)\b/i.test(text.replace(notice, ''))
      ? { kind: 'disclaimer', text: capitalise(notice) }
      : { kind: 'custom', text };
  }
  // The standard wording would ask for the very thing that is forbidden.
  if (!match || (match.kind !== 'neutral-comparison' && isProhibition(text))) return { kind: 'custom', text };
  const covered = new Set(significantWords(`${FRAME} ${match.says}`));
  const isCovered = significantWords(text).every((word) => covered.has(word)) && !/\d/.test(text);
  return isCovered ? { kind: match.kind } : { kind: match.kind, text };
}
