import { CLIENT_ACTIONS_FOLDER } from '../../authoring/studio/client-actions.js';
import { agentSchemaName } from '../../authoring/studio/names.js';
import { planAgent, type StudioPlan } from '../../authoring/studio/plan.js';
import { xppClass } from '../../authoring/studio/xpp.js';
import type { Files } from '../../base/files.js';
import { listOf } from '../../base/text.js';
import { zip } from '../../base/zip.js';
import type { BuildInput, TargetBuilder } from '../target.js';
import { writeSolution } from './solution.js';
import { SOLUTION, verifyOutputs, WORKSPACE } from './verify.js';
import { componentFile, writeWorkspace } from './workspace.js';

/** The components that a build writes, and that a deployment reads back. */
export function planBuild({ brief, materials, publisherPrefix, appId }: BuildInput): StudioPlan {
  return planAgent(brief, agentSchemaName(brief, publisherPrefix, appId), materials);
}

const inFolder = (folder: string, files: Iterable<[string, Uint8Array]>): [string, Uint8Array][] =>
  Array.from(files, ([path, bytes]) => [`${folder}/${path}`, bytes]);

function compile(input: BuildInput): Files {
  const { agent, clientActions } = planBuild(input);
  const clientFiles = clientActions.flatMap(({ action, topics }): [string, Uint8Array][] => [
    [`${action.className}.xpp`, Buffer.from(xppClass(action))],
    ...topics.map((topic) => componentFile(topic, topic.schemaName.split('.')[0] ?? '')),
  ]);
  return new Map([
    [SOLUTION, zip(writeSolution(agent, input))],
    ...inFolder(WORKSPACE, writeWorkspace(agent, input.materials.files)),
    ...inFolder(CLIENT_ACTIONS_FOLDER, clientFiles),
  ]);
}

function nextSteps(input: BuildInput): string[] {
  const { agent, steps, blocked } = planBuild(input);
  const connectors = new Set(
    agent.connectionReferences.map(({ connectorId }) => connectorId.replace(/.*\//, '')),
  );
  return [
    `In Copilot Studio, open Solutions, choose Import solution, and pick ${SOLUTION} without unzipping it.`,
    ...(connectors.size > 0
      ? [`When the import asks, choose or create a connection for ${listOf([...connectors])}.`]
      : []),
    ...steps,
    ...[...new Set(blocked.map(({ message }) => `Blocked: ${message}`))],
    `Open the agent, whose schema name is ${agent.schemaName}. Try it in the test pane, publish it, and share it with its users.`,
    `To work in VS Code, clone the imported agent with Microsoft’s Copilot Studio extension. The ${WORKSPACE} folder has the same layout, so later builds can be copied over the clone.`,
  ];
}

export const studio: TargetBuilder = { compile, verify: verifyOutputs, nextSteps };
