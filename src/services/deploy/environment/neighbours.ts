// An imported brief brings identities besides the agent's own, and an import overwrites whatever has them.
import { textOf } from '../../../base/path.js';
import { GUID, quote } from '../../../base/text.js';
import { Obstacle } from '../advice.js';
import { note, type Deployment } from './site.js';

async function refuseOthersParts({ plan: { bot }, dataverse }: Deployment): Promise<void> {
  const brought = new Set(bot.imported?.components.map(({ schemaName }) => schemaName));
  const loose = bot.components.filter(
    ({ schemaName }) => brought.has(schemaName) && !schemaName.startsWith(`${bot.schemaName}.`),
  );
  const live = loose.length > 0 ? await dataverse.botNamed(bot.schemaName) : undefined;
  const ours = new Set((live ? await dataverse.components(live.botid) : []).map((row) => row.schemaname));
  for (const { schemaName, name } of loose) {
    if (!ours.has(schemaName) && (await dataverse.hasComponent(schemaName)))
      throw new Obstacle(
        `${quote(name)} has the schema name ${schemaName}, which belongs to a part of another agent. The import would take it from that agent.`,
        'Deploy to another environment, or remove that part from the brief.',
      );
  }
}

async function askAboutFlows(site: Deployment): Promise<void> {
  const { run, plan, dataverse, claim } = site;
  const ours = claim.state?.flows ?? [];
  const flows = (plan.bot.imported?.workflows ?? []).flatMap((flow) => {
    const id = textOf(flow['@WorkflowId']).replace(/[{}]/g, '').toLowerCase();
    return GUID.test(id) && !ours.includes(id) ? { id, name: quote(textOf(flow['@Name']) || id) } : [];
  });
  if (flows.length === 0) return;
  const theirs = [];
  for (const flow of flows) if ((await dataverse.isFlowOn(flow.id)) !== undefined) theirs.push(flow);
  if (theirs.length > 0) {
    const message =
      'This agent brings flows that the environment already has, and I did not put them there. Going on overwrites them for everything that uses them.';
    await run.ask({ kind: 'adopt', message, details: theirs.map(({ name }) => name) }, theirs);
  }
  await note(site, { flows: [...ours, ...flows.map(({ id }) => id)] });
}

export async function protectNeighbours(site: Deployment): Promise<void> {
  await refuseOthersParts(site);
  await askAboutFlows(site);
}
