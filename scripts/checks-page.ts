// Writes docs/checks.md from the rules: `npm run docs`. A test keeps the page current.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { RULE_GROUPS } from '../src/checks/rules/index.js';
import { textCutRule } from '../src/checks/rules/basics/text-cut.js';
import { pluginAdviceRules } from '../src/targets/declarative/actions/rules.js';
import { PROJECT_RULES } from '../src/targets/declarative/import/project-rules.js';
import { PACKAGE_RULES } from '../src/targets/declarative/verify.js';
import { STUDIO_FILE_RULES } from '../src/targets/studio/verify.js';

const INTRODUCTION = `# Checks

This page is generated from the rules by \`npm run docs\`.

An **error** will not upload or will not work, and blocks approval. A **warning** is less sure: it travels with the request, and the author can [waive](brief.md#waivers) it with a reason. An **info** is advice. Some rules report a milder or graver case at another severity than the one listed. A [policy file](reference/policy.md) can raise, lower or switch off a rule.`;

const cell = (text) => text.replaceAll('|', '\\|');

function section([title, rules]) {
  const rows = rules.map(({ id, severity, blocksBuild, targets, title: finds, why }) => {
    const level = blocksBuild ? `${severity}; error in a build` : severity;
    return `| \`${id}\` | ${level} | ${targets?.join(', ') ?? ''} | ${cell(finds)} | ${cell(why)} |`;
  });
  return [
    `## ${title}\n`,
    '| Rule | Severity | Only for | Finds | Why it matters |',
    '| --- | --- | --- | --- | --- |',
    ...rows,
  ].join('\n');
}

export function checksPage() {
  const groups = {
    ...RULE_GROUPS,
    'A brief’s file': [textCutRule],
    'Files of a toolkit project': PROJECT_RULES,
    'Files of an app package': [...PACKAGE_RULES, ...pluginAdviceRules],
    'Files of a Copilot Studio agent': STUDIO_FILE_RULES,
  };
  // A rule that runs on both a brief and its files is listed once.
  const listed = new Set();
  const unlisted = (rules) => rules.filter(({ id }) => !listed.has(id) && listed.add(id));
  return `${[INTRODUCTION, ...Object.entries(groups).map(([title, rules]) => section([title, unlisted(rules)]))].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync('docs/checks.md', checksPage());
