import { composeInstructions } from '../authoring/instructions/compose.js';
import { type Materials, NO_MATERIALS } from '../authoring/materials.js';
import { redactSecrets, withoutSecrets } from '../authoring/secrets.js';
import { isBlank } from '../base/text.js';
import { DEFAULT_PUBLISHER, type Publisher, publisherOf } from '../brief/publisher.js';
import type { Brief } from '../brief/schema/brief.js';
import { targetOf } from '../brief/target.js';
import { gravestFirst, runRules } from './findings.js';
import type { Policy } from './policy/policy.js';
import type { Finding } from './rule.js';
import { BRIEF_RULES } from './rules/index.js';
import { secretRule } from './rules/instructions/secrets.js';

export interface CheckOptions {
  publisher?: Publisher;
  materials?: Materials;
  policy?: Policy | undefined;
  /** The brief is on its way to a build, so that warnings which block one count as errors. */
  forBuild?: boolean;
}

const BLOCKS_BUILD = new Set(BRIEF_RULES.filter((rule) => rule.blocksBuild).map((rule) => rule.id));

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
  { policy, forBuild }: CheckOptions,
): Finding[] {
  return gravestFirst(
    findings.flatMap((finding): Finding[] => {
      if (forBuild && BLOCKS_BUILD.has(finding.rule) && !finding.mendedByBuild)
        return [{ ...finding, severity: 'error' }];
      const severity = policy?.rules?.[finding.rule] ?? finding.severity;
      if (severity === 'off') return [];
      if (forBuild && finding.mendedByBuild)
        return [{ ...finding, severity: 'info', message: `The build mends this: ${finding.message}` }];
      return [applyWaivers({ ...finding, severity }, brief)];
    }),
  );
}

/** A name or an address that waits for a placeholder cannot be judged yet. */
function withoutUnassessed(findings: Finding[]): Finding[] {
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

/** What the rules find, before `judge`. */
export function findInBrief(given: Brief, options: CheckOptions): Finding[] {
  // Rules quote and cut text, and a cut secret can no longer be recognised. So they never see one.
  const { clean, places } = withoutSecrets(given);
  const brief = places.length > 0 ? (clean as Brief) : given;
  const target = targetOf(brief);
  const rules = BRIEF_RULES.filter((rule) => rule !== secretRule && (rule.targets?.includes(target) ?? true));
  const subject = {
    brief,
    target,
    instructions: composeInstructions(brief),
    publisher: publisherOf(brief, options.publisher ?? DEFAULT_PUBLISHER),
    materials: options.materials ?? NO_MATERIALS,
    policy: options.policy,
  };
  const secrets = places.length > 0 ? runRules([secretRule], { ...subject, brief: given }) : [];
  const findings = [...secrets, ...runRules(rules, subject)];
  return withoutUnassessed(findings);
}

export function checkBrief(brief: Brief, options: CheckOptions = {}): Finding[] {
  return judge(findInBrief(brief, options), brief, options);
}
