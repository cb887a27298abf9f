import { redactSecrets } from '../authoring/secrets.js';
import { isBlank } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { gravestFirst } from './findings.js';
import type { Policy } from './policy/policy.js';
import type { Finding } from './rule.js';
import { secretRule } from './rules/instructions/secrets.js';

export interface JudgeOptions {
  policy?: Policy | undefined;
  /** The ids of the warnings that count as errors. Given when the brief is on its way to a build. */
  blocking?: ReadonlySet<string> | undefined;
}

function applyWaivers(finding: Finding, { waivers }: Brief): Finding {
  if (finding.severity !== 'warning') return finding;
  const reason = waivers.find(
    ({ rule, message = finding.message, reason }) =>
      rule === finding.rule && message === finding.message && !isBlank(reason),
  )?.reason;
  return reason === undefined ? finding : { ...finding, severity: 'info', waiver: redactSecrets(reason) };
}

/** The last word on each finding: the policy's, then the build's, then the author's waivers. */
export function judge(
  findings: readonly Finding[],
  brief: Brief,
  { policy, blocking }: JudgeOptions,
): Finding[] {
  return gravestFirst(
    findings.flatMap((finding): Finding[] => {
      if (blocking?.has(finding.rule) && !finding.mendedByBuild) return [{ ...finding, severity: 'error' }];
      const severity = policy?.rules?.[finding.rule] ?? finding.severity;
      if (severity === 'off') return [];
      if (blocking && finding.mendedByBuild)
        return [{ ...finding, severity: 'info', message: `The build mends this: ${finding.message}` }];
      return [applyWaivers({ ...finding, severity }, brief)];
    }),
  );
}

/** A name or an address that waits for a placeholder cannot be judged yet. */
export function withoutUnassessed(findings: Finding[]): Finding[] {
  const waiting = findings
    .filter(
      ({ rule, path }) =>
        rule === 'placeholder-unfilled' &&
        /^(?:appId|agent\.name|publisher\..*|knowledge.*\.url)$/.test(path),
    )
    .map(({ path }) => path);
  const hasSite = waiting.some((path) => path.startsWith('knowledge'));
  return findings.filter(
    ({ rule, path }) =>
      rule === 'placeholder-unfilled' ||
      rule === secretRule.id ||
      !(waiting.includes(path) || (hasSite && rule === 'search-scope-lost')),
  );
}
