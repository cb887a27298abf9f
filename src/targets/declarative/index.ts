import { topicsInSteps } from '../../authoring/instructions/numbered-steps.js';
import { contentCache } from '../../base/content-cache.js';
import { digestOf } from '../../base/digest.js';
import { capitalise, quote } from '../../base/text.js';
import { isImportedPackage } from '../../brief/imported.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Finding } from '../../checks/rule.js';
import { stepRules } from '../step-rules.js';
import type { Target } from '../target.js';
import { unbuiltFieldRule } from '../unbuilt-fields.js';
import { unsaidGuidanceRule } from '../unsaid-guidance.js';
import { declarativeAccess } from './access.js';
import { actionRules } from './brief-rules/actions/index.js';
import { appFieldRules } from './brief-rules/app.js';
import { unenforcedStepsRule } from './brief-rules/steps.js';
import { unsupportedRule } from './brief-rules/unsupported.js';
import { ignoredByDeclarative } from './ignored-fields.js';
import { declarativeParts, type DeclarativePlan, importedPackageParts, planDeclarative } from './plan.js';
import { DECLARATIVE } from './profile.js';
import { pluginRouting } from './routing.js';
import { unsupportedItems } from './unsupported.js';

const verified = contentCache<Finding[]>(32);

/** Remembered, because a brief is checked at every press and its imported part seldom changes. */
async function checkImported(brief: Brief): Promise<Finding[]> {
  if (!isImportedPackage(brief)) return [];
  const key = JSON.stringify([brief.agent.name, brief.agent.description, brief.carried.declarative]);
  return verified(digestOf(key), async () => (await import('./verify-imported.js')).verifyImported(brief));
}

function losses(brief: Brief): string[] {
  return [
    ...unsupportedItems(brief).map(({ label }) => `${capitalise(label)} needs Copilot Studio.`),
    ...topicsInSteps(brief)
      .filter(([, { topicType }]) => topicType !== 'generative')
      .map(([, { name = '' }]) => `Only Copilot Studio enforces the steps of ${quote(name)}.`),
  ];
}

export const declarative: Target<DeclarativePlan> = {
  ...DECLARATIVE,
  outcome: 'You get an app package for Teams and Microsoft 365 Copilot.',
  deploysTo: 'catalog',
  describesSources: false,
  suits: (brief) => !brief.carried.studio && losses(brief).length === 0,
  losses,
  builtParts: declarativeParts,
  ignoredFields: ignoredByDeclarative,
  otherParts: importedPackageParts,
  plan: planDeclarative,
  access: declarativeAccess,
  routing: pluginRouting,
  rules: {
    Basics: [...appFieldRules, unsupportedRule, unbuiltFieldRule, unsaidGuidanceRule],
    Actions: actionRules,
    'Topics, tools and specialists': [...stepRules, unenforcedStepsRule],
  },
  checkImported,
  reader: {
    mark: /(?:^|\/)manifest\.json$/i,
    markNames: ['manifest.json'],
    // A project counts from its own top, and beats a web app's manifest.json there.
    depthBias: (folder) => (/(?:^|\/)appPackage\/$/.test(folder) ? -1.5 : 0),
    read: async (...input) => (await import('./import/index.js')).importDeclarative(...input),
  },
  loadCompiler: async () => (await import('./compiler.js')).packageCompiler,
  loadRuntime: async (agent) => (await import('./runtime.js')).declarativeRuntime(agent),
};
