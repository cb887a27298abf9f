import { redactSecrets } from '../authoring/secrets.js';
import { formatPath } from '../base/path.js';
import type { Finding, Rule, Severity } from './rule.js';

export type CheckStatus = 'pass' | 'warn' | 'fail';

const ORDER: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

export function gravestFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => ORDER[a.severity] - ORDER[b.severity]);
}

export function withSeverity(findings: readonly Finding[], severity: Severity): Finding[] {
  return findings.filter((finding) => finding.severity === severity);
}

export function statusOf(findings: readonly Finding[]): CheckStatus {
  if (withSeverity(findings, 'error').length > 0) return 'fail';
  return withSeverity(findings, 'warning').length > 0 ? 'warn' : 'pass';
}

/** Runs rules over any subject: a brief, or the files of a package, whose secrets a rule may have quoted. */
export function runRules<Subject>(rules: readonly Rule<Subject>[], subject: Subject): Finding[] {
  const findings: Finding[] = [];
  for (const rule of rules) {
    for (const { path, severity = rule.severity, message, ...rest } of rule.check(subject)) {
      findings.push({
        rule: rule.id,
        severity,
        message: redactSecrets(message),
        why: rule.why,
        path: redactSecrets(formatPath(path)),
        ...rest,
      });
    }
  }
  return gravestFirst(findings);
}
