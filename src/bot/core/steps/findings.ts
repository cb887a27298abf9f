import { createHash } from 'node:crypto';
import { countOf, listOf } from '../../../base/text.js';
import { withSeverity } from '../../../checks/findings.js';
import type { Finding } from '../../../checks/rule.js';
import type { Colour } from '../cards/parts.js';
import type { StepLocation } from '../verbs.js';
import { type StepContext, caution, done, type StepOutcome, REVIEW, type WizardStep } from './step.js';

export const FINDING = 'finding';

const BADGES: Record<Finding['severity'], [string, Colour]> = {
  error: ['Error', 'Attention'],
  warning: ['Warning', 'Default'],
  info: ['Tip', 'Accent'],
};

export function badgeOf({ severity, waiver }: Finding): [string, Colour] {
  return waiver === undefined ? BADGES[severity] : ['Waived', 'Default'];
}

/** Such as “1 error and 2 warnings”. Tips are not counted. */
export function findingCounts(findings: readonly Finding[]): string {
  const counts = (['error', 'warning'] as const).flatMap((severity) => {
    const { length } = withSeverity(findings, severity);
    return length > 0 ? countOf(length, severity) : [];
  });
  return counts.length > 0 ? listOf(counts) : 'no errors or warnings';
}

/** Names a finding on a card. The fix itself never travels: it is worked out again on the press. */
export function findingKey({ rule, path, message }: Finding): string {
  return createHash('sha256').update(`${rule}\n${path}\n${message}`).digest('base64url').slice(0, 12);
}

export async function findingsAt({ turn, draft }: StepContext): Promise<Finding[]> {
  return (await turn.services.agents.review(draft)).findings;
}

export async function findingAt(at: StepContext, key: string | undefined): Promise<Finding | undefined> {
  return (await findingsAt(at)).find((finding) => findingKey(finding) === key);
}

/** The step that edits the place of a finding. The one with the longest match is the most exact. */
export function stepFor({ rule, path }: Finding, steps: readonly WizardStep[]): WizardStep | undefined {
  const matches = steps.flatMap((step) =>
    (step.covers ?? []).filter((start) => path.startsWith(start)).map((start) => ({ step, start })),
  );
  const exact = matches.sort((a, b) => b.start.length - a.start.length)[0]?.step;
  return steps.find((step) => step.fixesRules?.includes(rule)) ?? exact;
}

/** The step from which a finding was opened. */
export function origin({ params }: StepContext): StepLocation {
  return { step: params.from ?? REVIEW };
}

export async function applyFix(at: StepContext, key: string): Promise<StepOutcome> {
  const fix = (await findingAt(at, key))?.fix;
  const to = origin(at);
  return fix
    ? { edits: fix.edits, notice: done(`Done: ${fix.title}.`), to }
    : { notice: caution('That finding is gone already.'), to };
}
