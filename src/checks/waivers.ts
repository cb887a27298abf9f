import { isBlank } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { isFindingId } from './identity.js';
import type { Finding } from './rule.js';

type Waiver = Brief['waivers'][number];

const QUOTATION = /“([^“”]*)”/g;
const quotationsIn = (message: string): string[] =>
  Array.from(message.matchAll(QUOTATION), ([, words = '']) => words);
const outsideQuotations = (message: string): string => message.replace(QUOTATION, ' ');
const wordsIn = (text: string): string => ` ${text.replace(/[^\p{L}\p{N}_]+/gu, ' ').trim()} `;
const numbersIn = (message: string): string[] => outsideQuotations(message).match(/\b\d+\b/g) ?? [];

const isQuotationOf = (quotation: string, text: string): boolean =>
  quotation === text || (quotation.endsWith('…') && text.startsWith(quotation.slice(0, -1)));

/**
 * Tells which findings a message can be an earlier wording of. It must name the finding's whole subject, and
 * hold no quotation or number that the finding lacks. In doubt it fits none, and the warning comes back.
 */
function earlierWording(stored: string): (finding: Finding) => boolean {
  const [quotations, numbers] = [quotationsIn(stored), numbersIn(stored)];
  const words = wordsIn(outsideQuotations(stored));
  const isNamed = (part: string): boolean =>
    stored.includes(`“${part}”`) ||
    quotations.some((quotation) => isQuotationOf(quotation, part)) ||
    words.includes(wordsIn(part));
  return ({ subject = [], message }) => {
    if (!subject.every(isNamed)) return false;
    const [quoted, counted] = [quotationsIn(message), numbersIn(message)];
    // With no subject, what a finding quotes is all that tells it from its rule's others.
    if (subject.length === 0 && !quoted.every(isNamed)) return false;
    return (
      quotations.every((it) => [...subject, ...quoted].some((text) => isQuotationOf(it, text))) &&
      numbers.every((number) => counted.includes(number))
    );
  };
}

/** The findings that a waiver names: by id, else by rule and message, else by rule alone. */
export function namedBy({ id, rule, message }: Waiver, findings: readonly Finding[]): Finding[] {
  if (isFindingId(id)) return findings.filter((finding) => finding.id === id.toLowerCase());
  const ofRule = findings.filter((finding) => finding.rule === rule);
  if (message === undefined) return ofRule;
  const exact = ofRule.filter((finding) => finding.message === message);
  if (exact.length > 0) return exact;
  const reworded = ofRule.filter(earlierWording(message));
  return new Set(reworded.map((finding) => finding.message)).size === 1 ? reworded : [];
}

/** The reason that the first waiver to name each finding gives. */
export function waiverReasons(
  waivers: readonly Waiver[],
  findings: readonly Finding[],
): Map<Finding, string> {
  const reasons = new Map<Finding, string>();
  for (const waiver of waivers.toReversed()) {
    const { reason = '' } = waiver;
    if (!isBlank(reason)) for (const finding of namedBy(waiver, findings)) reasons.set(finding, reason);
  }
  return reasons;
}
