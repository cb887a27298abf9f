import { posix } from 'node:path';
import { UserError } from '../../../base/errors.js';
import type { Files } from '../../../base/files.js';
import { valueAt } from '../../../base/path.js';
import { runRules } from '../../../checks/findings.js';
import type { Finding } from '../../../checks/rule.js';
import type { ImportedAgent } from '../../imported.js';
import { manifestsIn, reviewPackage } from '../verify.js';
import { withFixedByBuild } from './fixed-by-build.js';
import { appIdPlaceholderRule, PROJECT_RULES, unbuiltZipRule } from './project-rules.js';
import { openProject, type ProjectOptions } from './project.js';
import { briefFromProject } from './to-brief.js';

/** Reads an app package or a toolkit project, whose app manifest lies in `folder`. */
export function importDeclarative(
  files: Files,
  folder: string,
  options: ProjectOptions & { isZip: boolean },
): ImportedAgent {
  const project = openProject(files, folder, options);
  const { opened } = project;
  const json = opened.app?.json;
  if (opened.app && ['manifestVersion', 'copilotAgents'].every((key) => valueAt(json, [key]) === undefined))
    throw new UserError(
      'invalid-input',
      `${folder}manifest.json is not the manifest of a Microsoft 365 app.`,
    );
  const own = runRules(PROJECT_RULES, project, manifestsIn(opened));
  const isExplained = ({ file, path }: Finding): boolean =>
    own.some((it) => it.file === file && it.path === path);
  const notes = [appIdPlaceholderRule, ...(options.isZip && folder === '' ? [unbuiltZipRule] : [])];
  const findings = [
    ...own,
    ...withFixedByBuild(reviewPackage(opened), opened).filter((finding) => !isExplained(finding)),
    ...runRules(notes, project, manifestsIn(opened)).map((it) => ({ ...it, mendedByBuild: true })),
  ];
  const { origins, ...read } = briefFromProject(project);
  const inInput = (file = 'manifest.json'): string => posix.join(folder, file);
  return {
    ...read,
    findings: findings.map((finding) => ({ ...finding, file: inInput(finding.file) })),
    origins: origins.map((origin) => ({ ...origin, file: inInput(origin.file) })),
    isPartial: !opened.app || !opened.agent || project.brokenIncludes.length > 0,
  };
}
