import type { Action } from '../../../authoring/actions.js';
import { builtInsOf } from '../../../authoring/built-ins.js';
import { jsonFile } from '../../../base/files.js';
import { quote } from '../../../base/text.js';
import type { PackageInput, PackagePart } from '../part.js';
import { pluginManifest } from './plugin.js';

/** Letters and digits only: the plugin versions disagree about every other character. */
function namespaceOf(name: string, taken: Set<string>): string {
  const stem =
    name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^a-z0-9]/g, '')
      .slice(0, 40) || 'api';
  let namespace = stem;
  for (let count = 2; taken.has(namespace); count++) namespace = `${stem}${count}`;
  taken.add(namespace);
  return namespace;
}

function hostsOf({ plan, integration: { linkHosts = [] } }: Action): string[] {
  const ofCards = plan?.functions.flatMap(({ card }) => card?.hosts ?? []) ?? [];
  return [...ofCards, ...linkHosts.map((host) => host.trim().toLowerCase())];
}

function registrationStep({ name, signIn, server = '' }: Action): string[] {
  if (signIn === 'none') return [];
  return [
    `In the Teams Developer Portal, check that the registration for ${quote(name)} has the base address ${server} and allows this app. Otherwise signing in fails.`,
  ];
}

export function actionsPart({ agent: { brief, plan } }: PackageInput): PackagePart {
  const all = plan.actions;
  const files = new Map<string, Uint8Array>();
  const namespaces = new Set(
    (brief.carried.declarative.plugins ?? []).flatMap(({ id, file, manifest }) => [
      id,
      file.replace('-plugin.json', ''),
      String(manifest.namespace),
    ]),
  );
  const actions = all.map((action) => {
    const id = namespaceOf(action.name, namespaces);
    const [file, specFile] = [`${id}-plugin.json`, `${id}-openapi.json`];
    files.set(file, jsonFile(pluginManifest(action, id, specFile)));
    if (action.plan) files.set(specFile, jsonFile(action.plan.document));
    return { id, file };
  });
  return {
    capabilities: builtInsOf(brief).map(({ capability }) => ({ name: capability })),
    actions,
    files,
    validDomains: all.flatMap(hostsOf),
    nextSteps: all.flatMap(registrationStep),
  };
}
