import { isDynamic } from '../../authoring/links/dynamic.js';
import { sourceAddress, sourceLabel, sourceType } from '../../authoring/sources.js';
import { UserError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { importedFiles } from '../../brief/imported.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { KnowledgeSource } from '../../brief/schema/knowledge.js';
import { inScope } from '../../brief/scope.js';
import type { Graph } from '../../clients/graph.js';
import { filesInMemory } from '../../engine/subject.js';
import type { ServiceContext } from '../context.js';
import { fail, type Observation, pass, skip, together, warn } from '../records/guard-report.js';
import { graphAs } from '../tenant-clients.js';
import { uploadsOf } from '../uploads/uploaded-files.js';

const AT_ONCE = 5;

/** Only a warning: Microsoft's search may reach a site that this server cannot. */
async function website({ web, timing }: ServiceContext, name: string, address: string): Promise<Observation> {
  try {
    await web.get(address, { maxBytes: 64 * 1024, seconds: timing.quickCallMs / 1000 });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // The client's later sentences are advice about files.
    const [reason = ''] = error.message.split(/(?<=\.) /);
    if (error.code !== 'too-large')
      return warn(`${name} did not open: ${reason}`, 'Check that the site opens with no sign-in.');
  }
  return pass(`${name} answers.`);
}

async function sharePoint(graph: Graph, name: string, address: string): Promise<Observation> {
  const { hostname, pathname } = new URL(address);
  const site = /^\/(?:sites|teams|personal)\/[^/]+/i.exec(pathname)?.[0] ?? '';
  if (isDynamic(site.replaceAll('%7B', '{')))
    return skip(`${name} was not assessed: its site depends on a variable.`);
  const isDeeper = pathname.replace(/\/$/, '').length > site.length && !isDynamic(address);
  try {
    if (!(await graph.hasSite(hostname, site)))
      return fail(
        `The SharePoint site of ${name} does not exist.`,
        'Correct the address, or remove the source.',
      );
    return isDeeper && !(await graph.hasItem(address))
      ? warn(
          `The site of ${name} exists, but I found no folder or file at its address.`,
          'Check that the address opens.',
        )
      : pass(`${name} is in SharePoint.`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return warn(
      `${name} was not assessed. ${error.message}`,
      'Open it yourself, or ask an administrator to let Agentwright read the site.',
    );
  }
}

export async function knowledgeCheck(
  context: ServiceContext,
  agentId: string,
  brief: Brief,
  signal: AbortSignal | undefined,
): Promise<Observation> {
  const graph = graphAs(context, undefined, signal);
  const look = async (source: KnowledgeSource): Promise<Observation> => {
    const [type, address, name] = [sourceType(source), sourceAddress(source), quote(sourceLabel(source))];
    if (type === 'website' && address && !isDynamic(address)) return website(context, name, address);
    if (type === 'sharepoint' && address) return sharePoint(graph, name, address);
    if (type !== 'file' || !source.file)
      return skip(`${name} was not assessed: it cannot be tried from here.`);
    try {
      await filesInMemory(importedFiles(brief), uploadsOf(context.db, agentId)).open(source.file);
      return pass(`${name} is stored.`);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return fail(`The file of ${name} is not stored.`, 'Upload it again.');
    }
  };
  const sources = inScope(brief.knowledge);
  const observations: Observation[] = [];
  for (let at = 0; at < sources.length; at += AT_ONCE)
    observations.push(...(await Promise.all(sources.slice(at, at + AT_ONCE).map(look))));
  return together(observations, 'The agent has no sources.');
}
