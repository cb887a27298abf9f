import { isBlank, quote } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { isFindingId } from '../../identity.js';
import type { Rule } from '../../rule.js';

/** The waivers that go by their rule, and name none of `known`. */
export function waiversOutside(
  { waivers }: Brief,
  known: readonly string[],
): [index: number, rule: string][] {
  return waivers.flatMap(({ id, rule = '' }, index): [number, string][] =>
    isFindingId(id) || known.includes(rule) ? [] : [[index, rule]],
  );
}

/** Runs apart from the other rules, since the list of every rule's id loads every target's verifier. */
export const waiverRuleUnknown: Rule<{ brief: Brief; known: readonly string[] }> = {
  id: 'waiver-rule-unknown',
  severity: 'warning',
  title: 'A waiver names no rule that exists',
  why: 'It waives nothing, so the warning that it was meant for stays.',
  check: ({ brief, known }) =>
    waiversOutside(brief, known).map(([index, rule]) => ({
      path: ['waivers', index, 'rule'],
      subject: rule,
      message: isBlank(rule)
        ? `Waiver ${index + 1} names no rule and no finding.`
        : `Waiver ${index + 1} names the rule ${quote(rule)}, which does not exist.`,
      help() {
        const likely = nearestSpelling(rule, known);
        return { advice: likely ? `Did you mean ${quote(likely)}?` : 'Copy the rule’s id from the finding.' };
      },
    })),
};
