import { createHash } from 'node:crypto';
import { countOf, listOf } from '../../../base/text.js';
import { totalOf, withSeverity } from '../../../checks/findings.js';
import type { Finding } from '../../../checks/rule.js';
import type { Colour } from '../cards/parts.js';
import type { StepLocation } from '../verbs.js';
import { caution, done, REVIEW, type StepContext, type StepOutcome, type WizardStep } from './step.js';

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
    const total = totalOf(withSeverity(findings, severity));
    return total > 0 ? countOf(total, severity) : [];
  });
  return counts.length > 0 ? listOf(counts) : 'no errors or warnings';
}

const OLDER_KEY_LENGTH = 12;

/** How cards that are already in chats name a finding, with or without the sentence that ended a long list. */
function olderKeys({ rule, path, message }: Finding): string[] {
  return [message, `${message} Further cases are listed once these are put right.`].map((text) =>
    createHash('sha256').update(`${rule}\n${path}\n${text}`).digest('base64url').slice(0, OLDER_KEY_LENGTH),
  );
}

export async function findingsAt({ turn, draft }: StepContext): Promise<Finding[]> {
  return (await turn.services.agents.review(draft)).uncapped;
}

/** A button holds a finding's id. The fix itself never travels: it is worked out again on the press. */
export async function findingAt(at: StepContext, key = ''): Promise<Finding | undefined> {
  return (await findingsAt(at)).find((finding) =>
    key.length === OLDER_KEY_LENGTH ? olderKeys(finding).includes(key) : finding.id === key,
  );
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
