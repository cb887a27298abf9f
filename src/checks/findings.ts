import { redactSecrets } from '../authoring/secrets.js';
import { formatPath, type Path, valueAt } from '../base/path.js';
import { atOnce, type Steps } from '../base/steps.js';
import { formatNumber, oneLine } from '../base/text.js';
import { findingId, itemName, stablePath } from './identity.js';
import type { Finding, Problem, Rule, Severity } from './rule.js';

export type CheckStatus = 'pass' | 'warn' | 'fail';

const ORDER: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** How many findings of one rule and severity are listed. */
export const FINDINGS_CAP = 20;
/** Well above the cap, since findings that are waived make room for later ones. */
const MOST_HELPED = 5 * FINDINGS_CAP;

export function gravestFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => ORDER[a.severity] - ORDER[b.severity]);
}

export function withSeverity(findings: readonly Finding[], severity: Severity): Finding[] {
  return findings.filter((finding) => finding.severity === severity);
}

/** Counts those that the cap left out too. */
export function totalOf(findings: readonly Finding[]): number {
  return findings.reduce((total, { more = 0 }) => total + 1 + more, 0);
}

export function statusOf(findings: readonly Finding[]): CheckStatus {
  if (withSeverity(findings, 'error').length > 0) return 'fail';
  return withSeverity(findings, 'warning').length > 0 ? 'warn' : 'pass';
}

/** The data that a problem's path leads into, and its name where there are several. */
export type DocumentOf = (file: string | undefined) => { data: unknown; name?: string | undefined };

const cleaned = (text: string): string => oneLine(redactSecrets(text));

function innermostName(data: unknown, path: Path): string {
  const end = path.findLastIndex((key) => typeof key === 'number') + 1;
  return end > 0 ? itemName(valueAt(data, path.slice(0, end))) : '';
}

function helped({ help, ...problem }: Problem): Problem {
  const { advice, fix } = help?.() ?? {};
  return { ...problem, ...(advice && { message: `${problem.message} ${advice}` }), ...(fix && { fix }) };
}

/** Makes every finding there is, from a brief or from the files of a package, whose secrets a rule may have quoted. */
export function* ruleSteps<Subject>(
  rules: readonly Rule<Subject>[],
  examined: Subject,
  documentOf: DocumentOf,
): Steps<Finding[]> {
  const findings: Finding[] = [];
  const repeats = new Map<string, number>();
  for (const rule of rules) {
    let count = 0;
    yield;
    for (const problem of rule.check(examined)) {
      yield;
      const {
        path,
        severity,
        message,
        subject: given = [],
        evidence,
        help,
        ...rest
      } = ++count > MOST_HELPED ? problem : helped(problem);
      const { data, name = '' } = documentOf(rest.file);
      const subject = [given].flat().map(cleaned).filter(Boolean);
      const id = findingId(rule.id, [name, ...stablePath(data, path)], subject);
      const repeat = (repeats.get(id) ?? 0) + 1;
      repeats.set(id, repeat);
      findings.push({
        id: repeat > 1 ? `${id}-${repeat}` : id,
        rule: rule.id,
        severity: severity ?? rule.severity,
        message: redactSecrets(message),
        why: rule.why,
        path: redactSecrets(formatPath(path)),
        ...rest,
        subject,
        evidence: (evidence === undefined ? [...subject.slice(0, 1), innermostName(data, path)] : [evidence])
          .map(cleaned)
          .filter(Boolean),
      });
    }
  }
  return gravestFirst(findings);
}

export function runRules<Subject>(
  rules: readonly Rule<Subject>[],
  examined: Subject,
  documentOf: DocumentOf,
): Finding[] {
  return atOnce(ruleSteps(rules, examined, documentOf));
}

/**
 * Findings as people and programs get them: the first of each rule, the last of which says how many more there are.
 * Each severity and each waiver's reason is capped by itself, so that none can hide another.
 */
export function capFindings(findings: readonly Finding[], locate = (it: Finding): Finding => it): Finding[] {
  const kindOf = ({ rule, severity, waiver = '' }: Finding): string => `${rule} ${severity} ${waiver}`;
  const totals = new Map<string, number>();
  const ranked = findings.flatMap((finding) => {
    const rank = (totals.get(kindOf(finding)) ?? 0) + 1;
    totals.set(kindOf(finding), rank);
    return rank > FINDINGS_CAP ? [] : { finding, rank };
  });
  return ranked.map(({ finding, rank }) => {
    const { subject, evidence, pathInFile, ...listed } = locate(finding);
    const more = rank === FINDINGS_CAP ? (totals.get(kindOf(finding)) ?? 0) - rank : 0;
    if (more === 0) return listed;
    const rest = `${formatNumber(more)} more like this ${more === 1 ? 'is' : 'are'} not listed.`;
    return { ...listed, message: `${listed.message} ${rest}`, more };
  });
}
