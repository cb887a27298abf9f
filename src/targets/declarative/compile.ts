import { type Files, jsonFile } from '../../base/files.js';
import { recordOf } from '../../base/path.js';
import { asSentence, oneLine, truncate } from '../../base/text.js';
import { actionsPart } from './actions/part.js';
import { accentFor, colourIcon, outlineIcon } from './icons.js';
import { importedPart, localised, mergeCapabilities } from './imported-part.js';
import { importedWording } from './imported-wording.js';
import { knowledgePart } from './knowledge.js';
import { APP_LIMITS } from './limits.js';
import type { PackageInput, PackagePart } from './part.js';
import { schemaUrl, VERSIONS } from './versions.js';

const AGENT_FILE = 'declarativeAgent.json';
const ICONS = { color: 'color.png', outline: 'outline.png' };

/** The schemas refuse most empty lists, so the key is left out. */
const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

/** Our fields come first and always win, so that imported ones can only add to them. */
const withImported = (carried: object, own: object): object => ({ ...own, ...carried, ...own });

function appManifest(
  { agent: { brief, publisher, appId }, version }: PackageInput,
  parts: PackagePart[],
): unknown {
  const name = oneLine(brief.agent.name);
  const description = oneLine(brief.agent.description ?? '');
  const { app = {}, agentId } = brief.carried.declarative;
  return withImported(app, {
    $schema: schemaUrl('app'),
    manifestVersion: VERSIONS.app,
    version,
    id: appId,
    developer: {
      ...recordOf(app.developer),
      name: publisher.name,
      websiteUrl: publisher.websiteUrl,
      privacyUrl: publisher.privacyUrl,
      termsOfUseUrl: publisher.termsUrl,
    },
    name: importedWording(brief, 'name') ?? { short: truncate(name, APP_LIMITS.shortName), full: name },
    description: importedWording(brief, 'description') ?? {
      short: truncate(description, APP_LIMITS.shortDescription),
      full: `${asSentence(description)} This agent works in Microsoft 365 Copilot.`,
    },
    icons: { ...ICONS, ...recordOf(app.icons) },
    accentColor: app.accentColor ?? accentFor(appId),
    copilotAgents: { declarativeAgents: [{ id: agentId || 'agent', file: AGENT_FILE }] },
    validDomains: [...new Set(parts.flatMap((part) => part.validDomains ?? []))].sort(),
  });
}

function agentManifest({ agent: { brief, plan } }: PackageInput, parts: PackagePart[]): unknown {
  const { name, description = '', conversationStarters } = brief.agent;
  return withImported(brief.carried.declarative.agent ?? {}, {
    $schema: schemaUrl('agent'),
    version: VERSIONS.agent,
    name: localised(brief, 'name', oneLine(name)),
    description: localised(brief, 'description', oneLine(description)),
    instructions: plan.instructions,
    conversation_starters: unlessEmpty(
      conversationStarters.map(({ title = '', text = '', ...rest }) => ({
        title: localised(brief, 'title', oneLine(title)) || undefined,
        text: localised(brief, 'text', oneLine(text)),
        depends_on: recordOf(rest).depends_on,
      })),
    ),
    capabilities: unlessEmpty(mergeCapabilities(parts.flatMap((part) => part.capabilities ?? []))),
    actions: unlessEmpty(parts.flatMap((part) => part.actions ?? [])),
  });
}

/** The files inside the app package, and what a person must still do for its parts. */
export function compilePackage(input: PackageInput): { files: Files; nextSteps: string[] } {
  const { brief, appId } = input.agent;
  const parts = [importedPart(brief), knowledgePart(input), actionsPart(input)];
  const icons = recordOf(brief.carried.declarative.app?.icons);
  const files = new Map(parts.flatMap((part) => [...(part.files ?? [])]));
  if (icons.color === undefined) files.set(ICONS.color, colourIcon(accentFor(appId)));
  if (icons.outline === undefined) files.set(ICONS.outline, outlineIcon());
  // Last, so that no imported file can stand in for a manifest.
  files
    .set('manifest.json', jsonFile(appManifest(input, parts)))
    .set(AGENT_FILE, jsonFile(agentManifest(input, parts)));
  return { files, nextSteps: parts.flatMap((part) => part.nextSteps ?? []) };
}
