// Gives a draft back what the imported agent had and the brief does not describe.
import { isWebSearchOn } from '../../../../authoring/sources.js';
import { siteKey } from '../../../../authoring/web-search/sites.js';
import { isRecord, recordOf, stringsIn, textOf, valueAt } from '../../../../base/path.js';
import { isBlank, quote } from '../../../../base/text.js';
import type { ImportedStudio } from '../../../../brief/schema/imported-studio.js';
import type { Component, Data } from '../../components.js';
import { DraftBot } from '../draft.js';
import { addSpecialists } from '../specialists.js';
import { addTools } from '../tools.js';
import { siteOf, specialistOf, toolOf } from './items.js';
import { withEdits } from './merge.js';
import type { Original } from './originals.js';

const fieldsAt = (value: unknown, ...path: string[]): Data => recordOf(valueAt(value, path));

/** The tools and specialists as a build makes them when the brief has not been edited. */
function unedited(
  { brief, schemaName, originals }: DraftBot,
  carried: ImportedStudio,
): Map<string, Component> {
  const listed = [...originals.values()].filter(({ inBrief }) => inBrief);
  const draft = new DraftBot(
    {
      ...brief,
      integrations: listed.flatMap((original) => toolOf(original, carried.connectionReferences) ?? []),
      architecture: { children: listed.flatMap((original) => specialistOf(original) ?? []) },
    },
    schemaName,
  );
  addTools(draft, addSpecialists(draft));
  return new Map(draft.components.map((component) => [component.schemaName, component]));
}

function restoredInstructions({ brief }: DraftBot, built: Component, original: Original): Component {
  const [rest = {}, ours = {}] = [original.data, built.data];
  if (original.unreadable) return isBlank(textOf(ours.instructions)) ? original : built;
  const [model, capabilities] = [fieldsAt(rest, 'aISettings', 'model'), fieldsAt(rest, 'gptCapabilities')];
  const isSameModel = textOf(model.modelNameHint) === (brief.model.name ?? '');
  const webBrowsing =
    fieldsAt(ours, 'gptCapabilities').webBrowsing === true ||
    (capabilities.webBrowsing === true && isWebSearchOn(brief));
  const data = {
    ...rest,
    ...ours,
    ...('displayName' in rest && { displayName: built.name }),
    gptCapabilities:
      webBrowsing === (capabilities.webBrowsing === true)
        ? rest.gptCapabilities
        : { ...capabilities, webBrowsing },
    aISettings: isSameModel
      ? rest.aISettings
      : { ...fieldsAt(rest, 'aISettings'), model: valueAt(ours, ['aISettings', 'model']) },
  };
  return { ...built, data };
}

function restoredSite({ brief }: DraftBot, built: Component, original: Original): Component {
  const [ours, theirs] = [fieldsAt(built.data, 'source'), fieldsAt(original.data, 'source')];
  const source = valueAt(brief, built.origin);
  if (ours.kind !== theirs.kind) return built;
  const isSameSite =
    ours.kind === 'PublicSiteSearchSource'
      ? siteKey(textOf(ours.site)) === siteKey(textOf(theirs.site))
      : valueAt(source, ['url']) === siteOf(original)?.url;
  return {
    ...built,
    description: isBlank(textOf(valueAt(source, ['purpose']))) ? undefined : built.description,
    data: isSameSite ? original.data : { ...original.data, source: { ...theirs, site: ours.site } },
  };
}

function restored(draft: DraftBot, built: Component, original: Original, base?: Component): Component {
  if (built.kind === 'instructions') return restoredInstructions(draft, built, original);
  if (built.kind === 'knowledge') return restoredSite(draft, built, original);
  if (!base) return built;
  const data = withEdits(original.data, base.data, built.data);
  return {
    ...built,
    description: base.description === built.description ? original.description : built.description,
    data: isRecord(data) ? data : built.data,
    verbatim: data === original.data ? original.verbatim : undefined,
  };
}

const namesIn = (components: readonly Component[]): Set<string> =>
  new Set(components.flatMap(({ data }) => Array.from(stringsIn(data), ([text]) => text)));

function restoreConnections(draft: DraftBot, carried: ImportedStudio): void {
  const ofTools = namesIn([...draft.originals.values()].filter(({ inBrief }) => inBrief));
  const used = namesIn(draft.components);
  const keys = new Map([...draft.connectionReferences].map(([key, { logicalName }]) => [logicalName, key]));
  for (const { logicalName, connectorId, customConnectorId } of carried.connectionReferences) {
    const key = keys.get(logicalName) ?? logicalName;
    const built = draft.connectionReferences.get(key);
    // A reference goes when the last tool that used it is taken out of the brief.
    if (built ? built.connectorId === connectorId : used.has(logicalName) || !ofTools.has(logicalName))
      draft.connectionReferences.set(key, { logicalName, connectorId, customConnectorId });
  }
}

export function restoreImported(draft: DraftBot): void {
  const carried = draft.brief.carried.studio;
  if (!carried) return;
  const bases = unedited(draft, carried);
  for (const [at, built] of draft.components.entries()) {
    const original = draft.originals.get(built.schemaName);
    if (!original) continue;
    const component = restored(draft, built, original, bases.get(built.schemaName));
    draft.components[at] = { ...component, columns: original.columns };
  }
  const present = new Set(draft.components.map(({ schemaName }) => schemaName));
  const rest = [...draft.originals.values()].filter(({ inBrief }) => !inBrief);
  for (const { inBrief, ...original } of rest.toSorted((a, b) => Number(!!a.parent) - Number(!!b.parent))) {
    if (present.has(original.schemaName)) continue;
    if (original.parent && !present.has(original.parent)) {
      draft.block(
        original.origin,
        `${quote(original.name)} is left out, along with the part that it belongs to.`,
      );
      continue;
    }
    draft.components.push(original);
    present.add(original.schemaName);
  }
  restoreConnections(draft, carried);
}
