// Writes docs/checks.md from the rules: `npm run docs`. A test keeps the page current.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ALL_RULES } from '../src/engine/registry.js';
import { ALL_TARGETS } from '../src/targets/index.js';

const INTRODUCTION = `# Checks

This page is generated from the rules by \`npm run docs\`.

An **error** will not upload or will not work, and blocks approval. A **warning** is less sure: it travels with the request, and the author can [waive](brief.md#waivers) it with a reason. An **info** is advice. Some rules report a milder or graver case at another severity than the one listed. A [policy file](reference/policy.md) can raise, lower or switch off a rule. [Findings](reference/findings.md) explains their ids, and how many are listed.`;

const cell = (text) => text.replaceAll('|', '\\|');

function section([title, rules]) {
  const rows = rules.map(({ id, severity, blocksBuild, targets, title: finds, why }) => {
    const level = blocksBuild ? `${severity}; error in a build` : severity;
    return `| \`${id}\` | ${level} | ${targets.length < ALL_TARGETS.length ? targets.join(', ') : ''} | ${cell(finds)} | ${cell(why)} |`;
  });
  return [
    `## ${title}\n`,
    '| Rule | Severity | Only for | Finds | Why it matters |',
    '| --- | --- | --- | --- | --- |',
    ...rows,
  ].join('\n');
}

export function checksPage() {
  const groups = [...new Set(ALL_RULES.map(({ group }) => group))];
  const sections = groups.map((title) => section([title, ALL_RULES.filter(({ group }) => group === title)]));
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync('docs/checks.md', checksPage());
