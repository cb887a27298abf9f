import { atOnce, type Steps } from '../base/steps.js';
import type { Brief } from '../brief/schema/brief.js';
import {
  capFindings,
  type CheckStatus,
  type DocumentOf,
  ruleSteps,
  runRules,
  statusOf,
} from '../checks/findings.js';
import { judge, withoutUnassessed } from '../checks/judge.js';
import type { Policy } from '../checks/policy/policy.js';
import { policyRules } from '../checks/policy/rules.js';
import type { Finding } from '../checks/rule.js';
import { secretRule } from '../checks/rules/instructions/secrets.js';
import { ALL_TARGETS } from '../targets/index.js';
import type { ResolvedAgent } from '../targets/target.js';
import { briefRulesOf } from './brief-rules.js';
import { lineReader, mergeFindings, type Source } from './locate.js';
import { resolveAgent, type ResolveOptions, secretFree } from './resolve.js';

export interface Review {
  agent: ResolvedAgent;
  status: CheckStatus;
  /** Capped for each rule: what is shown, sent and stored. */
  findings: Finding[];
  /** For finding one again, or comparing two reviews. They have no lines. */
  uncapped: Finding[];
}

export interface ReviewOptions {
  policy?: Policy | undefined;
  /** The brief is on its way to a build, so that warnings which block one count as errors. */
  forBuild?: boolean | undefined;
}

const BLOCKS_BUILD = new Set(
  ALL_TARGETS.flatMap(briefRulesOf).flatMap(({ id, blocksBuild }) => (blocksBuild ? id : [])),
);

function* findIn(given: ResolvedAgent, policy: Policy | undefined): Steps<Finding[]> {
  // Rules quote and cut text, and a cut secret can no longer be recognised. So they never see one.
  const agent = secretFree(given);
  const inBrief: DocumentOf = () => ({ data: agent.brief });
  return withoutUnassessed([
    ...(agent === given ? [] : runRules([secretRule], given, inBrief)),
    ...(yield* ruleSteps(
      briefRulesOf(agent.target).filter((rule) => rule !== secretRule),
      agent,
      inBrief,
    )),
    ...(policy ? yield* ruleSteps(policyRules, { agent, policy }, inBrief) : []),
  ]);
}

function judged(
  findings: Finding[],
  { brief }: ResolvedAgent,
  { policy, forBuild }: ReviewOptions,
): Finding[] {
  return judge(findings, brief, { policy, blocking: forBuild ? BLOCKS_BUILD : undefined });
}

/** What the rules find in a brief alone, with no cap: for a change that is only being considered. */
export function checkBrief(brief: Brief, options: ResolveOptions & ReviewOptions = {}): Finding[] {
  const agent = resolveAgent(brief, options);
  return judged(atOnce(findIn(agent, options.policy)), agent, options);
}

/** `source` is present when the brief has just been read from files, whose own findings then count too. */
export async function reviewAgent(
  agent: ResolvedAgent,
  options: ReviewOptions,
  source?: Source,
  run: (steps: Steps<Finding[]>) => Finding[] | Promise<Finding[]> = atOnce,
): Promise<Review> {
  const ofImported = source?.coversImported ? [] : await agent.target.checkImported?.(agent.brief);
  const ofBrief = [...(await run(findIn(agent, options.policy))), ...(ofImported ?? [])];
  const uncapped = judged(source ? mergeFindings(source, ofBrief) : ofBrief, agent, options);
  const findings = capFindings(uncapped, source && lineReader(source));
  return { agent, status: statusOf(uncapped), findings, uncapped };
}
