import { portalSteps } from '../../../authoring/knowledge/portal-steps.js';
import { globalVariablesOf } from '../../../authoring/knowledge/variables.js';
import { isDynamic, variablesIn } from '../../../authoring/links/dynamic.js';
import { fileNameOf, type Materials } from '../../../authoring/materials.js';
import {
  isWebSearchOn,
  sourceAddress,
  sourceLabel,
  sourceType,
  websiteScopes,
} from '../../../authoring/sources.js';
import { siteKey, siteScope } from '../../../authoring/web-search/sites.js';
import { type Path, valueAt } from '../../../base/path.js';
import { isBlank, nameKey, quote } from '../../../base/text.js';
import type { KnowledgeSource } from '../../../brief/schema/knowledge.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Component, Data } from '../components.js';
import { dottedExtension, label, packagedName } from '../names.js';
import { STUDIO } from '../profile.js';
import { expression, templateLine } from '../write-formulas.js';
import type { DraftBot, Owners } from './draft.js';
import { searchApiAssumptions, searchApiTopic } from './search-api.js';

type Described = Pick<Component, 'name' | 'description' | 'origin' | 'parent'> & { component?: unknown };

/** A name in braces, ahead of any query, that was meant as a variable but lacks its `Global.`. */
const STRAY_VARIABLE = /^[^?#{]*(?:\{Global\.\w+\}[^?#{]*)*\{(?:Topic\.)?([A-Za-z_]\w*)\}/;

function siteSource(kind: 'PublicSiteSearchSource' | 'SharePointSearchSource', address: string): Data {
  const text = address
    .split(/(\{Global\.\w+\})/)
    .map((part, at) => (at % 2 === 1 ? part : part.replace(/["{}]/g, '$&$&')));
  return {
    kind: 'KnowledgeSourceConfiguration',
    source: { kind, site: isDynamic(address) ? `=$"${text.join('')}"` : address },
  };
}

function addFile(
  draft: DraftBot,
  { component, ...described }: Described,
  reference: string,
  materials: Materials,
): void {
  const original = label(fileNameOf(materials, reference) ?? reference.split(/[\\/]/).at(-1));
  const kept = draft.claim('file', component);
  const schemaName =
    kept ?? draft.nameFor('file', original.slice(0, original.length - dottedExtension(original).length));
  const fileName = packagedName(schemaName, draft.schemaName, original);
  draft.add({
    ...described,
    kind: 'file',
    schemaName,
    name: kept ? described.name : original || described.name,
    upload: { reference, fileName },
  });
}

function addSearchApi(draft: DraftBot, source: KnowledgeSource, described: Described): void {
  const [data, assumed, name] = [searchApiTopic(source), searchApiAssumptions(source), quote(described.name)];
  if (!data) {
    draft.block(
      [...described.origin, 'url'],
      `The search API ${name} is left out: it needs an https address with no password in it.`,
    );
    return;
  }
  draft.add({ ...described, kind: 'topic', data });
  draft.steps.push(
    `Test the search API ${name}. It is called with no credentials${assumed ? `, and the build assumes that it ${assumed}` : ''}.`,
  );
}

export function addKnowledge(draft: DraftBot, owners: Owners, materials: Materials): void {
  const { brief } = draft;
  const globals = globalVariablesOf(brief);
  const scopes = new Map(websiteScopes(brief, STUDIO).map((scope) => [siteKey(scope), scope]));
  const built = new Set<string>();
  const leaveOut = (path: Path, name: string, reason: string): void => {
    draft.blocked.push({
      path,
      message: `The source ${quote(name)} is left out: ${reason}.`,
      isReported: true,
    });
  };
  const addSite = (
    kind: Parameters<typeof siteSource>[0],
    address: string,
    { component, ...described }: Described,
  ): void => {
    const key = `${described.parent ?? ''} ${siteKey(address)}`;
    const schemaName = draft.claim('knowledge', component);
    if (schemaName || !built.has(key))
      draft.add({ ...described, schemaName, kind: 'knowledge', data: siteSource(kind, address) });
    built.add(key).add(siteKey(address));
  };

  for (const [index, source] of entriesInScope(brief.knowledge)) {
    const [type, address, name, origin] = [
      sourceType(source),
      sourceAddress(source),
      sourceLabel(source),
      ['knowledge', index],
    ];
    const described = { name, description: label(source.purpose) || `Information from ${name}.`, origin };
    const support = type && STUDIO.sources[type];
    const stray = STRAY_VARIABLE.exec(source.url ?? '')?.[1];
    const parents = owners.knowledge.get(nameKey(name));
    if (support === 'portal') continue;
    if (support === 'unsupported')
      leaveOut(origin, name, 'Copilot Studio cannot search it. Put what matters in SharePoint');
    else if (parents?.length === 0) {
      leaveOut(origin, name, 'it is meant for a separate agent');
      built.add(siteKey(siteScope(address ?? '')));
    } else if (type === 'custom-api') addSearchApi(draft, source, described);
    else if (stray)
      draft.block(
        [...origin, 'url'],
        `The source ${quote(name)} is left out: the name in braces in its address is no global variable. Write ${quote(`{Global.${stray}}`)}, and give that variable a value.`,
      );
    else if (
      variablesIn(address ?? '').some((variable) => (globals.get(variable)?.assigned ?? 'never') === 'never')
    )
      leaveOut(origin, name, 'its address uses a variable that gets no value');
    else if (type === 'file' && isBlank(source.file)) leaveOut(origin, name, 'it names no file. Attach one');
    else {
      for (const parent of parents ?? [undefined]) {
        const scope = type === 'website' ? scopes.get(siteKey(siteScope(address ?? ''))) : undefined;
        const placed = { ...described, parent, component: valueAt(source, ['component']) };
        if (type === 'file') addFile(draft, placed, source.file ?? '', materials);
        else if (type === 'sharepoint' && address) addSite('SharePointSearchSource', address, placed);
        else if (scope) addSite('PublicSiteSearchSource', scope, placed);
        else leaveOut(origin, name, 'its address is unusable, blocked, or covered by another');
      }
    }
  }
  for (const [key, scope] of isWebSearchOn(brief) ? scopes : []) {
    const described = {
      name: key,
      description: 'A site that the web-search rules name.',
      origin: ['webSearch'],
    };
    if (!built.has(key)) addSite('PublicSiteSearchSource', scope, described);
  }
  draft.steps.push(...portalSteps(brief));
}

/** Declares the global variables, and gives the nodes that set them when a conversation starts. */
export function addGlobalVariables(draft: DraftBot): Data[] {
  const imported = new Map(
    [...draft.originals.values()]
      .filter(({ kind }) => kind === 'variable')
      .map(({ data, name, schemaName }) => [data?.name ?? name, schemaName]),
  );
  return [...globalVariablesOf(draft.brief)].flatMap(([name, { index, value = '' }], at): Data[] => {
    if (index === undefined && imported.has(name)) return [];
    const origin = index === undefined ? ['conversations'] : ['globalVariables', index];
    if (!/^\w{1,100}$/.test(name)) {
      draft.block(
        origin,
        `The variable ${quote(name)} is left out: its name may hold only letters, digits and underscores.`,
      );
      return [];
    }
    // Some channels never start a conversation, so a fixed value is also the default.
    const fixed = isBlank(value) ? undefined : expression(value.trim());
    const data = { kind: 'Variable', name, scope: 'Conversation', defaultValue: fixed };
    draft.add({ kind: 'variable', schemaName: imported.get(name), name, data, origin });
    const [id, variable] = [`set_${at + 1}`, `Global.${name}`];
    if (fixed) return [{ kind: 'SetVariable', id, variable, value: fixed }];
    const prompt = draft.brief.globalVariables[index ?? -1]?.prompt?.trim();
    return prompt
      ? [{ kind: 'Question', id, variable, prompt: templateLine(prompt), entity: 'StringPrebuiltEntity' }]
      : [];
  });
}
