import type { Files } from '../../base/files.js';
import { textOf, valueAt } from '../../base/path.js';
import { listOf } from '../../base/text.js';
import { zip } from '../../base/zip.js';
import type { BuildInput, Compiler } from '../target.js';
import { CLIENT_ACTIONS_FOLDER } from './plan/client-actions.js';
import type { StudioPlan } from './plan/plan.js';
import { xppClass } from './plan/xpp.js';
import { reconcileSolution } from './reconcile.js';
import { solutionIdentity } from './solution-manifest.js';
import { writeSolution } from './solution.js';
import { SOLUTION, verifyOutputs, WORKSPACE } from './verify.js';
import { componentFile, writeWorkspace } from './workspace.js';

const inFolder = (folder: string, files: Iterable<[string, Uint8Array]>): [string, Uint8Array][] =>
  Array.from(files, ([path, bytes]) => [`${folder}/${path}`, bytes]);

function write(input: BuildInput<StudioPlan>): Files {
  const { bot, clientActions } = input.agent.plan;
  const clientFiles = clientActions.flatMap(({ action, topics }): [string, Uint8Array][] => [
    [`${action.className}.xpp`, Buffer.from(xppClass(action))],
    ...topics.map((topic) => componentFile(topic, topic.schemaName.split('.')[0] ?? '')),
  ]);
  return new Map([
    [SOLUTION, zip(writeSolution(input))],
    ...inFolder(WORKSPACE, writeWorkspace(bot, input.uploads)),
    ...inFolder(CLIENT_ACTIONS_FOLDER, clientFiles),
  ]);
}

function nextSteps({ bot, steps, blocked }: StudioPlan): string[] {
  const connectors = new Set(
    bot.connectionReferences.map(({ connectorId }) => connectorId.replace(/^.*\//, '')),
  );
  return [
    `In Copilot Studio, open Solutions, choose Import solution, and pick ${SOLUTION} without unzipping it.`,
    ...(connectors.size > 0
      ? [`When the import asks, choose or create a connection for ${listOf([...connectors])}.`]
      : []),
    ...steps,
    ...[...new Set(blocked.map(({ message }) => `Blocked: ${message}`))],
    `Open the agent, whose schema name is ${bot.schemaName}. Try it in the test pane, publish it, and share it with its users.`,
    `To work in VS Code, clone the imported agent with Microsoft’s Copilot Studio extension. The ${WORKSPACE} folder has the same layout, so later builds can be copied over the clone.`,
  ];
}

function solutionRow(input: BuildInput<StudioPlan>): [string, string] {
  const identity = solutionIdentity(input);
  const at = (...path: string[]): string => textOf(valueAt(identity, path));
  const publisher = `${at('Publisher', 'UniqueName')} (prefix ${at('Publisher', 'CustomizationPrefix')})`;
  const before = input.agent.plan.bot.imported?.solution?.version;
  const update = before ? ` The imported solution was at ${before}.` : '';
  return ['Solution', `${at('UniqueName')} ${at('Version')}, of the publisher ${publisher}.${update}`];
}

export const solutionCompiler: Compiler<StudioPlan> = {
  compile: (input) => ({
    outputs: write(input),
    nextSteps: nextSteps(input.agent.plan),
    identity: [solutionRow(input)],
  }),
  verify: verifyOutputs,
  reconcile: reconcileSolution,
};
