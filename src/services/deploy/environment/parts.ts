import { jsonOf } from '../../../base/data-file.js';
import { isRecord } from '../../../base/path.js';
import { countOf, quote } from '../../../base/text.js';
import type { ComponentRow } from '../../../clients/dataverse.js';
import { TenantError } from '../../../clients/tenant-http.js';
import type { Component, ComponentKind } from '../../../targets/studio/components.js';
import {
  type ActualPart,
  difference,
  plannedFile,
  plannedPart,
  plannedText,
  rowDifference,
} from '../../../targets/studio/reconcile.js';
import { connectorName } from '../guard-parts.js';
import { partOf, plannedSettings, settingsDigest } from './drift.js';
import { ourBot, type Deployment } from './site.js';

const ON = { statecode: 0, statuscode: 1 };
const OFF = { statecode: 1, statuscode: 2 };

type LivePart = ActualPart & { row: ComponentRow };

/** Reads the agent's components back, with the files of those in `wanted`. */
export async function readParts(
  site: Deployment,
  wanted: readonly Component[],
): Promise<Map<string, LivePart>> {
  const withFiles = new Set(wanted.flatMap(({ schemaName, upload }) => (upload ? schemaName : [])));
  const parts = new Map<string, LivePart>();
  for (const row of await site.dataverse.components(site.claim.state?.botId ?? (await ourBot(site)).botid)) {
    const file = withFiles.has(row.schemaname) ? await site.dataverse.file(row) : undefined;
    parts.set(row.schemaname, { ...partOf(row), row, file });
  }
  return parts;
}

async function repair(
  { dataverse, compiled }: Deployment,
  component: Component,
  part: LivePart | undefined,
): Promise<void> {
  // A topic that is written as a plain row may never be registered, so only an import creates one.
  if (!part) throw new TenantError('The import did not create it.');
  const { name, description = null, upload } = component;
  const state = plannedPart(component).isOn ? ON : OFF;
  if (rowDifference(component, part))
    await dataverse.updateComponent(part.row, { name, description, data: plannedText(component), ...state });
  const bytes = plannedFile(component, compiled.input);
  if (upload && bytes && Buffer.compare(bytes, part.file ?? Buffer.of()) !== 0)
    await dataverse.uploadFile(part.row, upload.fileName, bytes, part.file !== undefined);
}

/** Reads these kinds back and patches what differs. One part that fails does not keep the next from being tried. */
export async function confirmParts(site: Deployment, kinds: readonly ComponentKind[]): Promise<string> {
  const { plan, compiled, errors } = site;
  const wanted = plan.bot.components.filter(({ kind }) => kinds.includes(kind));
  if (wanted.length === 0) return 'None';
  const differing = (parts: Map<string, LivePart>): Component[] =>
    wanted.filter((component) => difference(component, parts.get(component.schemaName), compiled.input));
  const before = await readParts(site, wanted);
  const patched = differing(before);
  if (patched.length === 0) return countOf(wanted.length, 'part');
  const refusals = new Map<string, TenantError>();
  for (const component of patched) {
    await repair(site, component, before.get(component.schemaName)).catch((error: unknown) => {
      if (!(error instanceof TenantError)) throw error;
      refusals.set(component.schemaName, error);
      errors.set(component.schemaName, error.message);
    });
  }
  const [wrong, ...others] = differing(await readParts(site, wanted));
  if (!wrong) return `${countOf(wanted.length, 'part')}, ${patched.length} patched`;
  const { message = 'It reads back differently.', status = 0 } = refusals.get(wrong.schemaName) ?? {};
  const more = others.length > 0 ? ` and ${countOf(others.length, 'more part')}` : '';
  throw new TenantError(`${quote(wrong.name)}${more} could not be put right. ${message}`, status);
}

/** An import deletes nothing, so what an earlier build made and the brief has dropped is switched off. */
export async function switchOffDropped(site: Deployment): Promise<number> {
  const planned = new Set(site.plan.bot.components.map(({ schemaName }) => schemaName));
  const dropped = site.claim.state?.owned.filter((schemaName) => !planned.has(schemaName)) ?? [];
  if (dropped.length === 0) return 0;
  const stillOn = async (): Promise<ComponentRow[]> => {
    const parts = await readParts(site, []);
    return dropped
      .flatMap((schemaName) => parts.get(schemaName) ?? [])
      .flatMap(({ isOn, row }) => (isOn ? row : []));
  };
  const rows = await stillOn();
  for (const row of rows) await site.dataverse.updateComponent(row, OFF);
  const [left] = await stillOn();
  if (left)
    throw new TenantError(`${quote(left.name)} is no longer in the brief, but could not be switched off.`);
  return rows.length;
}

export async function hasOurSettings(site: Deployment): Promise<boolean> {
  return settingsDigest(await ourBot(site)) === settingsDigest(plannedSettings(site.plan.bot));
}

function merged(theirs: unknown, ours: unknown): unknown {
  if (!isRecord(theirs) || !isRecord(ours)) return ours;
  return {
    ...theirs,
    ...Object.fromEntries(Object.entries(ours).map(([key, value]) => [key, merged(theirs[key], value)])),
  };
}

export async function confirmSettings(site: Deployment): Promise<string> {
  if (await hasOurSettings(site)) return 'As in the brief';
  const [bot, planned] = [await ourBot(site), plannedSettings(site.plan.bot)];
  const configuration = JSON.stringify(merged(jsonOf(bot.configuration), jsonOf(planned.configuration)));
  await site.dataverse.updateBot(bot, { ...planned, configuration });
  if (await hasOurSettings(site)) return 'Settings patched';
  throw new TenantError('The agent’s settings read back differently after they were written.');
}

/** Only a person can consent to a connection. */
export async function awaitConnections({ run, plan, dataverse, environmentId }: Deployment): Promise<void> {
  const details: string[] = [];
  for (const { logicalName, connectorId } of plan.bot.connectionReferences) {
    if (!(await dataverse.connectionReference(logicalName))?.connectionid)
      details.push(`${connectorName(connectorId)}: ${logicalName}`);
  }
  if (details.length === 0) return;
  await run.pause({
    kind: 'connection',
    message: `A tool needs your sign-in. In Power Apps, open the solution ${quote(plan.bot.imported?.solution?.uniqueName ?? plan.bot.name)}, then each connection reference below. Choose or create a connection, save, and press Continue.`,
    details,
    url: `https://make.powerapps.com/environments/${environmentId}/solutions`,
  });
}
