// Mistakes in agents that were made elsewhere. A build of our own writes none of them.
import { decodeText } from '../../base/decode-text.js';
import { textOf } from '../../base/path.js';
import { isBlank, nameKey, quote } from '../../base/text.js';
import type { Rule } from '../../checks/rule.js';
import { isTest } from './components.js';
import { isNewerTemplate, newerInstructions } from './newer-template.js';
import type { ReadAgent } from './read-agent.js';

const LIKE_A_FILE = /\.(?:md|txt|pdf|docx?|xlsx?|pptx?|csv|json|ya?ml|xml|html?|js|ts|py)$/i;
const TEST_CSV = /(?:^|\/)[^/]{0,100}(?:eval|test)[^/]{0,100}(?:\/[^/]+)?\.csv$/i;
const KNOWN_HEADER = /^(?:(?:question|prompt)(?:,expectedresponse|$)|conversationnumber,question)/;

export const foundRules: Rule<ReadAgent>[] = [
  {
    id: 'studio-settings-unreadable',
    severity: 'warning',
    title: 'A file of settings cannot be read',
    why: 'What it holds was not checked, and Copilot Studio is unlikely to read it either.',
    check: ({ damaged }) =>
      damaged.map(({ file, problem }) => ({
        file,
        path: [],
        message: `${quote(file, 200)} cannot be read, so what it holds was not checked. ${problem}`,
      })),
  },
  {
    id: 'studio-instructions-ignored',
    severity: 'error',
    title: 'Instructions are in a field that the agent’s template does not read',
    why: 'The push and the publish succeed, and the live agent goes without them.',
    *check(agent) {
      if (!isNewerTemplate(agent)) return;
      const main = agent.components.find(({ kind }) => kind === 'instructions');
      if (!main || isBlank(textOf(main.data?.instructions))) return;
      yield {
        file: main.file,
        path: ['instructions'],
        ...(!isBlank(newerInstructions(agent)) && { severity: 'warning' }),
        message:
          'This agent is of the newer kind, which takes its instructions from its settings and ignores these. Enter them in Copilot Studio.',
      };
    },
  },
  {
    id: 'studio-tests-not-synced',
    severity: 'warning',
    title: 'Tests are in a form that never reaches Copilot Studio',
    why: 'A push leaves test files out without a word, and the portal refuses a sheet with other headings.',
    *check({ form, components, files }) {
      if (form === 'solution') return;
      const test = components.find(({ kind }) => isTest(kind));
      if (test)
        yield {
          file: test.file,
          path: [],
          subject: 'YAML',
          message: `A push leaves out ${quote(test.name)} and any other tests kept as YAML. Build the agent and import its solution, which holds them.`,
        };
      for (const [file, bytes] of files) {
        if (!TEST_CSV.test(file) || file.includes('knowledge/files/')) continue;
        const lines = decodeText(bytes)
          .replace(/[" \t]/g, '')
          .toLowerCase()
          .split('\n');
        const at = lines.findIndex((line) => /^[^#,]/.test(line));
        if (at < 0 || KNOWN_HEADER.test(lines[at] ?? '')) continue;
        yield {
          file,
          path: [],
          line: at + 1,
          subject: file,
          message: `The portal will not import ${quote(file, 200)} as tests. Head its columns “Question” and “Expected response”.`,
        };
      }
    },
  },
  {
    id: 'studio-name-blocks-push',
    severity: 'warning',
    title: 'A topic and a tool share a name, or a name ends like a file’s',
    why: 'The portal accepts both, but pushing the agent from VS Code has failed on them.',
    *check({ components }) {
      const topics = new Set(
        components.filter(({ kind }) => kind === 'topic').map(({ name }) => nameKey(name)),
      );
      for (const { kind, name, file } of components) {
        if (kind === 'tool' && topics.has(nameKey(name)))
          yield {
            file,
            path: [],
            subject: 'both called',
            message: `A topic and a tool are both called ${quote(name)}. Rename one.`,
          };
        if ((kind === 'tool' || kind === 'topic') && LIKE_A_FILE.test(name))
          yield {
            file,
            path: [],
            subject: 'the dot',
            message: `The name ${quote(name)} ends like that of a file. Take the dot out.`,
          };
      }
    },
  },
  {
    id: 'studio-upload-unfindable',
    severity: 'warning',
    title: 'A knowledge file is missing, or has a comma in its name',
    why: 'The import of a solution fails when it cannot find a file under the name that it expects.',
    *check({ components, form }) {
      for (const { kind, name, file, content } of components) {
        if (kind !== 'file') continue;
        if (content === undefined)
          yield {
            file,
            path: [],
            // A clone fetches uploaded files only when asked to.
            severity: form === 'solution' ? 'error' : 'info',
            subject: 'not here',
            message: `The knowledge file ${quote(name)} is listed, but is not here. Add it, or remove the source.`,
          };
        else if (/,|%2c/i.test(content))
          yield {
            file,
            path: [],
            subject: 'comma',
            message: `The name of the knowledge file ${quote(name)} holds a comma, on which imports have failed. Rename it, or build the agent here, which packs it under a safe name.`,
          };
      }
    },
  },
];
