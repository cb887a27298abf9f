import { redactSecrets } from '../authoring/secrets.js';
import type { Brief } from '../brief/schema/brief.js';
import { gravestFirst } from './findings.js';
import type { Policy } from './policy/policy.js';
import type { Finding } from './rule.js';
import { secretRule } from './rules/instructions/secrets.js';
import { waiverReasons } from './waivers.js';

export interface JudgeOptions {
  policy?: Policy | undefined;
  /** The ids of the warnings that count as errors. Given when the brief is on its way to a build. */
  blocking?: ReadonlySet<string> | undefined;
}

/** The last word on each finding: the policy's, then the build's, then the author's waivers. */
export function judge(
  findings: readonly Finding[],
  brief: Brief,
  { policy, blocking }: JudgeOptions,
): Finding[] {
  const reasons = waiverReasons(brief.waivers, findings);
  return gravestFirst(
    findings.flatMap((finding): Finding[] => {
      if (blocking?.has(finding.rule) && !finding.mendedByBuild) return [{ ...finding, severity: 'error' }];
      const severity = policy?.rules?.[finding.rule] ?? finding.severity;
      if (severity === 'off') return [];
      if (blocking && finding.mendedByBuild)
        return [{ ...finding, severity: 'info', message: `The build mends this: ${finding.message}` }];
      const reason = severity === 'warning' ? reasons.get(finding) : undefined;
      if (reason === undefined) return [{ ...finding, severity }];
      return [{ ...finding, severity: 'info', waiver: redactSecrets(reason) }];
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
