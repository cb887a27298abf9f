import { oncePer } from '../base/once.js';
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
import { waiverRuleUnknown, waiversOutside } from '../checks/rules/basics/waiver-rule.js';
import { secretRule } from '../checks/rules/instructions/secrets.js';
import { ALL_TARGETS } from '../targets/index.js';
import type { ResolvedAgent, Target } from '../targets/target.js';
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

const BRIEF_RULES = ALL_TARGETS.flatMap(briefRulesOf);
const BRIEF_RULE_IDS = BRIEF_RULES.map(({ id }) => id);
const BLOCKS_BUILD = new Set(BRIEF_RULES.flatMap(({ id, blocksBuild }) => (blocksBuild ? id : [])));

const rulesBesideSecrets = oncePer((target: Target) =>
  briefRulesOf(target).filter((rule) => rule !== secretRule),
);

function* findIn(given: ResolvedAgent, policy: Policy | undefined): Steps<Finding[]> {
  // Rules quote and cut text, and a cut secret can no longer be recognised. So they never see one.
  const agent = secretFree(given);
  const inBrief: DocumentOf = () => ({ data: agent.brief });
  return withoutUnassessed([
    ...(agent === given ? [] : runRules([secretRule], given, inBrief)),
    ...(yield* ruleSteps(rulesBesideSecrets(agent.target), agent, inBrief)),
    ...(policy ? yield* ruleSteps(policyRules, { agent, policy }, inBrief) : []),
  ]);
}

async function unknownWaivers(agent: ResolvedAgent): Promise<Finding[]> {
  if (waiversOutside(agent.brief, BRIEF_RULE_IDS).length === 0) return [];
  const known = (await import('./registry.js')).ALL_RULES.map(({ id }) => id);
  const { brief } = secretFree(agent);
  return runRules([waiverRuleUnknown], { brief, known }, () => ({ data: brief }));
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
  const ofBrief = [
    ...(await run(findIn(agent, options.policy))),
    ...(await unknownWaivers(agent)),
    ...(ofImported ?? []),
  ];
  const uncapped = judged(source ? mergeFindings(source, ofBrief) : ofBrief, agent, options);
  const findings = capFindings(uncapped, source && lineReader(source));
  return { agent, status: statusOf(uncapped), findings, uncapped };
}
