import { isDeepStrictEqual } from 'node:util';
import { decodeText } from '../../base/decode-text.js';
import type { Files } from '../../base/files.js';
import { quote } from '../../base/text.js';
import { unzip } from '../../base/zip.js';
import { capFindings, type DocumentOf, runRules, withSeverity } from '../../checks/findings.js';
import type { Finding, Rule } from '../../checks/rule.js';
import { severityOf } from './analysis/defect.js';
import { type AgentDefect, findDefects } from './analysis/index.js';
import { DEFECT_RULES } from './brief-rules/defect-kinds.js';
import { isInWorkspace } from './components.js';
import { studioFileRules } from './file-rules.js';
import { flowRule } from './flow-rules.js';
import { flowTexts } from './flows.js';
import { foundRules } from './found-rules.js';
import { CLIENT_ACTIONS_FOLDER } from './plan/client-actions.js';
import { filesUnder, type ReadAgent, type ReadComponent } from './read-agent.js';
import { definitionLines } from './read-definition.js';
import { readSolution } from './read-solution.js';
import { readWorkspace } from './read-workspace.js';

export const WORKSPACE = 'workspace';
export const SOLUTION = 'solution.zip';

interface Examined extends ReadAgent {
  defects: AgentDefect<ReadComponent>[];
  /** In a build: the same agent as the solution has it. */
  twin?: Pick<ReadAgent, 'components'>;
}

const defectRules = DEFECT_RULES.map((info): Rule<Examined> => ({
  ...info,
  *check({ defects }) {
    for (const { kind, component, path, subject, message, ...weight } of defects) {
      // Microsoft's parser takes some YAML that a standard one refuses, so a working agent may hold such a file.
      const severity = severityOf(kind === 'studio-yaml-unreadable' ? { isDoubtful: true } : weight);
      if (kind === info.id) yield { file: component.file, path, subject, message, ...severity };
    }
  },
}));

const contentOf = (part?: ReadComponent): unknown[] => [
  part?.name,
  part?.description,
  part?.parent,
  part?.data ?? {},
];

const outputsAgree: Rule<Examined> = {
  id: 'studio-outputs-differ',
  severity: 'error',
  title: 'A build’s workspace and solution do not hold the same components',
  why: 'The agent would depend on the way by which it was deployed.',
  *check({ components, twin }) {
    if (!twin) return;
    const [ours, theirs] = [components, twin.components].map(
      (parts) =>
        new Map(parts.filter(({ kind }) => isInWorkspace(kind)).map((part) => [part.schemaName, part])),
    );
    for (const { schemaName, name, file, unreadable } of new Map([
      ...(theirs ?? []),
      ...(ours ?? []),
    ]).values()) {
      const [left, right] = [ours?.get(schemaName), theirs?.get(schemaName)];
      // An imported file that nobody can read is carried into both.
      if (
        unreadable ? right?.unreadable : left && right && isDeepStrictEqual(contentOf(left), contentOf(right))
      )
        continue;
      yield {
        file,
        path: [],
        message: `${quote(name)} does not read back the same from the workspace and the solution.`,
      };
    }
  },
};

export const STUDIO_FILE_RULES: readonly Rule<Examined>[] = [
  ...defectRules,
  ...studioFileRules,
  ...foundRules,
  flowRule,
  outputsAgree,
];

/** Checks an agent from `readWorkspace` or `readSolution`, whoever made it. */
export function verifyAgent(agent: ReadAgent, twin?: Examined['twin']): Finding[] {
  const finders = new Map<string, ReturnType<typeof definitionLines>>();
  const components = new Map(agent.components.map(({ file, data }) => [file, data]));
  const documentOf: DocumentOf = (file = '') => ({ data: components.get(file), name: file });
  const defects = findDefects(agent, { settings: agent.settings, flows: flowTexts(agent.files) });
  return runRules(STUDIO_FILE_RULES, { ...agent, twin, defects }, documentOf).map((finding) => {
    const { file = '', path } = finding;
    const bytes = /(?:\.mcs\.ya?ml|\/data|\.json)$/i.test(file) && agent.files.get(file);
    if (!bytes) return finding;
    const lineAt = finders.get(file) ?? definitionLines(decodeText(bytes));
    finders.set(file, lineAt);
    return { ...finding, line: lineAt(path) };
  });
}

/** Gives errors only: the brief's check has already raised each warning, and the author may have waived it. */
export function verifyOutputs(outputs: Files): Finding[] {
  const solution = outputs.get(SOLUTION);
  const [twin = { components: [] }] = solution ? readSolution(unzip(solution)) : [];
  const findings = [
    ...verifyAgent(readWorkspace(filesUnder(outputs, WORKSPACE)), twin),
    ...verifyAgent(readWorkspace(filesUnder(outputs, CLIENT_ACTIONS_FOLDER))),
  ];
  return capFindings(withSeverity(findings, 'error'));
}
