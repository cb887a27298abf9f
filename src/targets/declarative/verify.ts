import { formatPath, valueAt } from '../../base/path.js';
import { placeholdersIn } from '../../base/placeholders.js';
import { unzip } from '../../base/zip.js';
import { capFindings, type DocumentOf, runRules } from '../../checks/findings.js';
import type { Finding, Problem, Rule } from '../../checks/rule.js';
import { pluginAdviceRules, pluginRules } from './actions/rules.js';
import { type OpenedPackage, openPackage } from './opened-package.js';
import { agentRules } from './rules/agent.js';
import { appRules } from './rules/app.js';
import { iconRule } from './rules/icons.js';
import { localisationRule } from './rules/localisation.js';
import { packageScopeRules } from './rules/scopes.js';
import { structureRules } from './rules/structure.js';

export const PACKAGE_RULES: readonly Rule<OpenedPackage>[] = [
  ...structureRules,
  ...appRules,
  iconRule,
  localisationRule,
  ...agentRules,
  ...packageScopeRules,
  ...pluginRules,
];

/** A build may give the agent's manifest another name, so its findings go by its role. */
export function manifestsIn({ app, agent, plugins }: OpenedPackage): DocumentOf {
  return (file) => ({
    data: [app, agent, ...plugins].find((it) => it?.file === file)?.json,
    name: agent && file === agent.file ? 'agent' : file,
  });
}

export function verifyPackage(zipped: Uint8Array): Finding[] {
  const opened = openPackage(unzip(zipped), zipped.length);
  return capFindings(runRules(PACKAGE_RULES, opened, manifestsIn(opened)));
}

function dependsOnPlaceholder({ app, agent, plugins }: OpenedPackage, { file, path }: Problem): boolean {
  const value = valueAt([app, agent, ...plugins].find((it) => it?.file === file)?.json, path);
  return typeof value === 'string' && path[0] !== 'instructions' && placeholdersIn(value).length > 0;
}

/** For files that someone brings: with advice, and silent on a value that still waits for a placeholder. */
export function reviewPackage(opened: OpenedPackage): Finding[] {
  const rules = [...PACKAGE_RULES, ...pluginAdviceRules].filter(({ id }) => id !== 'package-placeholder');
  const findings = runRules(
    rules.map((rule) => ({
      ...rule,
      check: () => [...rule.check(opened)].filter((problem) => !dependsOnPlaceholder(opened, problem)),
    })),
    opened,
    manifestsIn(opened),
  );
  const placeOf = ({ file = '', path }: Finding): string => formatPath([file, path]);
  const explained = findings.filter(
    (it) => it.severity === 'error' && it.rule !== 'package-schema' && it.path !== '',
  );
  const places = new Set(explained.map(placeOf));
  const isMixed = explained.some(({ rule }) => rule === 'package-agent-kinds');
  for (const repeat of explained.filter(({ rule }) => rule === 'package-agent-repeat'))
    places.add(placeOf({ ...repeat, path: 'capabilities' }));
  // Where a rule of our own explains a fault, the schema's word on the same field adds nothing.
  return findings.filter(
    (it) =>
      it.rule !== 'package-schema' ||
      !(places.has(placeOf(it)) || (isMixed && it.path.startsWith('copilotAgents'))),
  );
}
