import { posix } from 'node:path';
import { UserError } from '../../../base/errors.js';
import type { Files } from '../../../base/files.js';
import { textAt, valueAt } from '../../../base/path.js';
import { placeholdersIn } from '../../../base/placeholders.js';
import { runRules } from '../../../checks/findings.js';
import type { Finding } from '../../../checks/rule.js';
import type { ImportedAgent } from '../../imported.js';
import { reviewPackage } from '../verify.js';
import { withFixedByBuild } from './fixed-by-build.js';
import { PROJECT_RULES } from './project-rules.js';
import { openProject, type Project, type ProjectOptions } from './project.js';
import { briefFromProject } from './to-brief.js';

function placeholderNotes({ opened: { app }, includes }: Project, isBareZip: boolean): Finding[] {
  const common = { severity: 'warning', mendedByBuild: true } as const;
  const appId = placeholdersIn(textAt(app?.json, ['id']) ?? '').map((name) => ({
    ...common,
    rule: 'placeholder-unfilled',
    message: `The placeholder ${name} has no value, so a build makes a new app id. To update an app that exists, give its id.`,
    why: 'The catalog knows an app by this id.',
    file: 'manifest.json',
    path: 'id',
  }));
  const unbuilt = [...(isBareZip ? includes.values() : [])].map((file) => ({
    ...common,
    rule: 'package-placeholder',
    message: `The zip still points to ${file} with $[file(…)], which only a build fills in. Do not upload it as it is.`,
    why: 'The agent would get the pointer in place of the text.',
    file,
    path: '',
  }));
  return [...appId, ...unbuilt];
}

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
  const own = runRules(PROJECT_RULES, project);
  const isExplained = ({ file, path }: Finding): boolean =>
    own.some((it) => it.file === file && it.path === path);
  const findings = [
    ...own,
    ...withFixedByBuild(reviewPackage(opened), opened).filter((finding) => !isExplained(finding)),
    ...placeholderNotes(project, options.isZip && folder === ''),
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
