// How a brief's imported part goes into a package. What the brief's own fields describe is never taken from it.
import { jsonFile } from '../../base/files.js';
import { isList, textAt } from '../../base/path.js';
import { oneLine } from '../../base/text.js';
import { importedFiles } from '../../brief/imported.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { ManifestCapability, PackagePart } from './part.js';
import { defaultTexts } from './rules/localisation.js';

export function importedPart(brief: Brief): PackagePart {
  const { capabilities = [], plugins = [], app } = brief.carried.declarative;
  const files = importedFiles(brief);
  // A knowledge file that travels in the brief is packed with the other knowledge files.
  for (const { file = '' } of brief.knowledge) files.delete(file);
  for (const { file, manifest } of plugins) files.set(file, jsonFile(manifest));
  return {
    capabilities,
    actions: plugins.map(({ id, file }) => ({ id, file })),
    files,
    validDomains: isList(app?.validDomains) ? app.validDomains.map(String) : [],
  };
}

/** One entry for each capability, with the scopes of all that name it. */
export function mergeCapabilities(capabilities: ManifestCapability[]): ManifestCapability[] {
  const merged = new Map<string, ManifestCapability>();
  for (const capability of capabilities) {
    const earlier = merged.get(capability.name);
    const joined = Object.entries(capability).map(([key, value]): [string, unknown] => {
      const before = earlier?.[key];
      return [key, isList(before) && isList(value) ? [...before, ...value] : value];
    });
    merged.set(capability.name, { ...earlier, ...Object.fromEntries(joined), name: capability.name });
  }
  return [...merged.values()];
}

/** A text's localisation key, while the default language gives that very text for it. Otherwise the text itself. */
export function localised(brief: Brief, field: string, text: string): string {
  const { translations, app } = brief.carried.declarative;
  const key = translations?.find((it) => it.field === field && it.text === text)?.key;
  if (key === undefined) return text;
  const texts = defaultTexts({ app: { file: 'manifest.json', json: app }, files: importedFiles(brief) });
  return oneLine(textAt(texts, [key]) ?? '') === text ? `[[${key}]]` : text;
}
