// The guard's checks of what an agent needs from its environment.
import { jsonOf } from '../../base/data-file.js';
import { valueAt } from '../../base/path.js';
import { GUID, isBlank, quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Dataverse } from '../../clients/dataverse.js';
import type { Component } from '../../targets/studio/components.js';
import { knownModel, MODELS_READ } from '../../targets/studio/models.js';
import type { StudioPlan } from '../../targets/studio/plan/plan.js';
import { fail, type Observation, pass, together, warn } from '../records/guard-report.js';

export const connectorName = (connectorId: string): string => connectorId.replace(/^.*\/(?:shared_)?/, '');

/** Only the agent's own references count: another one's connection is somebody else's sign-in. */
export async function connectionsCheck(dataverse: Dataverse, { bot }: StudioPlan): Promise<Observation> {
  const observations: Observation[] = [];
  for (const { logicalName, connectorId } of bot.connectionReferences) {
    const name = connectorName(connectorId);
    observations.push(
      (await dataverse.connectionReference(logicalName))?.connectionid
        ? pass(`${name} has a connection. Whether it still works was not assessed.`)
        : warn(
            `${name} has no connection yet.`,
            'The build will pause after the import, so that you can sign in to it.',
          ),
    );
  }
  return together(observations, 'The agent needs no connection.');
}

async function linkedAgent(dataverse: Dataverse, name: string, schemaName: string): Promise<Observation> {
  const bot = await dataverse.botNamed(schemaName);
  if (!bot)
    return fail(
      `The linked agent ${name} is not in the environment.`,
      'Deploy and publish the linked agent first, or correct its schema name.',
    );
  if (bot.publishedon === '')
    return fail(`The linked agent ${name} is not published.`, 'Publish the linked agent first.');
  return valueAt(jsonOf(bot.configuration), ['isAgentConnectable']) === true
    ? pass(`The linked agent ${name} is published and connectable.`)
    : fail(
        `The linked agent ${name} does not let other agents connect.`,
        'Allow that in the linked agent’s settings, and publish it.',
      );
}

async function lookAt(
  dataverse: Dataverse,
  { kind, name, data }: Component,
  carried: readonly string[],
): Promise<Observation[]> {
  const [flowId, linked] = ['flowId', 'botSchemaName'].map((field) => valueAt(data, ['action', field]));
  if (typeof linked === 'string') return [await linkedAgent(dataverse, quote(name), linked)];
  if (
    typeof flowId !== 'string' ||
    !GUID.test(flowId) ||
    carried.some((path) => path.includes(flowId.toLowerCase()))
  )
    return kind === 'tool' ? [pass(`${quote(name)} is configured.`)] : [];
  const isOn = await dataverse.isFlowOn(flowId);
  if (isOn) return [pass(`The flow behind ${quote(name)} is on.`)];
  return isOn === undefined
    ? [
        fail(
          `The flow behind ${quote(name)} is not in the environment.`,
          'Put the flow there, or correct its id.',
        ),
      ]
    : [warn(`The flow behind ${quote(name)} is switched off.`, 'Turn it on in Power Automate.')];
}

export async function toolsCheck(dataverse: Dataverse, { bot, blocked }: StudioPlan): Promise<Observation> {
  const observations = blocked
    .filter(({ path }) => path[0] === 'integrations' || path[0] === 'architecture')
    .map(({ message }) => warn(message, 'The rest is built without it.'));
  // An imported agent brings its flows along in the solution, in files that are named for their ids.
  const carried = (bot.imported?.solutionFiles ?? []).map(({ path }) => path.toLowerCase());
  for (const component of bot.components) observations.push(...(await lookAt(dataverse, component, carried)));
  return together(observations, 'The agent has no tools.');
}

export function modelCheck({ model: { name = '' } }: Brief): Observation {
  if (isBlank(name)) return pass('The agent uses the environment’s default model.');
  const caveat = 'Whether this environment offers it was not assessed: nothing documented lists its models.';
  const known = knownModel(name);
  if (!known)
    return warn(
      `${quote(name)} is not among the models known in ${MODELS_READ}. ${caveat}`,
      'Check the model in Copilot Studio after the build.',
    );
  return pass(`${known.title} is a known model. ${caveat}`);
}
