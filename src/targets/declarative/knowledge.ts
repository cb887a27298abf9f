import { portalSteps } from '../../authoring/knowledge/portal-steps.js';
import { addressesOfType, isWebSearchOn, sourcesOfType, websiteScopes } from '../../authoring/sources.js';
import { isBlank } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { SourceType } from '../../brief/schema/knowledge.js';
import { embeddedFiles } from './embedded-files.js';
import type { ManifestCapability, PackageInput, PackagePart } from './part.js';
import { DECLARATIVE } from './profile.js';

const LICENCE_NOTE =
  'Check that its users have a Microsoft 365 Copilot licence, or that metered billing is set up. Without either, the agent installs but fails when it uses your organisation’s content.';

/** What to do about a capability once the agent is installed. */
const STEPS: Record<string, string> = {
  OneDriveAndSharePoint:
    'Check that its users can open the SharePoint sources: the agent shows each person only what they may read.',
  GraphConnectors:
    'Ask the administrator to confirm that each Graph connector is set up and has been crawled.',
  EmbeddedKnowledge:
    'Ask the agent something that only an uploaded file answers. Microsoft has not enabled embedded files everywhere; if it fails, move them to SharePoint.',
};

const byUrl = (urls: string[]): { url: string }[] => urls.map((url) => ({ url }));

function connections(brief: Brief): { connection_id: string }[] {
  const ids = sourcesOfType(brief, 'graph-connector').map(({ connectionId = '' }) => connectionId.trim());
  return [...new Set(ids)].filter((id) => id !== '').map((id) => ({ connection_id: id }));
}

function attached(brief: Brief): ManifestCapability[] {
  // No scope means everything, so with no source the capability itself goes, unless the brief asks for that.
  const scoped = (type: SourceType, name: string, field: string, items: object[]): ManifestCapability[] => {
    const isOpen = sourcesOfType(brief, type).some(
      ({ everything, url, connectionId }) => everything && isBlank(url) && isBlank(connectionId),
    );
    if (isOpen) return [{ name }];
    return items.length > 0 ? [{ name, [field]: items }] : [];
  };
  return [
    ...scoped(
      'sharepoint',
      'OneDriveAndSharePoint',
      'items_by_url',
      byUrl(addressesOfType(brief, DECLARATIVE, 'sharepoint')),
    ),
    ...scoped('teams', 'TeamsMessages', 'urls', byUrl(addressesOfType(brief, DECLARATIVE, 'teams'))),
    ...scoped('graph-connector', 'GraphConnectors', 'connections', connections(brief)),
  ];
}

function webSearch(brief: Brief): ManifestCapability[] {
  if (!isWebSearchOn(brief)) return [];
  const sites = websiteScopes(brief, DECLARATIVE);
  return [{ name: 'WebSearch', ...(sites.length > 0 && { sites: byUrl(sites) }) }];
}

export function knowledgePart(input: PackageInput): PackagePart {
  const { brief } = input.agent;
  const files = embeddedFiles(input);
  const licensed = attached(brief);
  if (files.size > 0)
    licensed.push({ name: 'EmbeddedKnowledge', files: Array.from(files.keys(), (file) => ({ file })) });
  return {
    capabilities: [...licensed, ...webSearch(brief)],
    files,
    nextSteps: [
      ...(licensed.length > 0 ? [LICENCE_NOTE] : []),
      ...licensed.flatMap(({ name }) => STEPS[name] ?? []),
      ...portalSteps(brief, ['graph-connector']).map(
        (step) => `This package leaves a source out, which needs a Copilot Studio agent. ${step}`,
      ),
    ],
  };
}
