import { isRecord, type Json, recordOf, textOf, valueAt } from '../../../base/path.js';
import { type ImportedStudio, isSolutionName } from '../../../brief/schema/imported-studio.js';
import { oneOrMany, type ReadAgent } from '../read-agent.js';
import { readXml } from '../xml.js';

const LINK = 'botcomponent_environmentvariabledefinition';
/** The component types of an environment variable's definition and of its value. */
const VARIABLE_TYPES = new Set(['380', '381']);

export const elementsAt = (root: unknown, ...path: string[]): Json[] =>
  oneOrMany(valueAt(root, path)).filter(isRecord);

export function solutionManifestOf({ files }: ReadAgent): Json {
  return recordOf(valueAt(readXml(files.get('solution.xml')), ['ImportExportXml', 'SolutionManifest']));
}

/** Undefined when `solution.xml` does not name the solution. */
export function keptSolution(manifest: Json): ImportedStudio['solution'] {
  const { UniqueName, Version, LocalizedNames, Descriptions, Publisher } = manifest;
  const uniqueName = textOf(UniqueName);
  if (!isSolutionName(uniqueName)) return undefined;
  return {
    uniqueName,
    version: textOf(Version) || undefined,
    manifest: { LocalizedNames, Descriptions, ...(isRecord(Publisher) && { Publisher }) },
  };
}

/** Most exports hold a variable in files of its own and need only the links. Older ones list it in both manifests. */
export function keptVariables(
  { files, components }: ReadAgent,
  manifest: Json,
  customizations: unknown,
): ImportedStudio['environmentVariables'] {
  const own = new Set<unknown>(components.map(({ schemaName }) => schemaName));
  const kept = {
    definitions: elementsAt(
      customizations,
      'environmentvariabledefinitions',
      'environmentvariabledefinition',
    ),
    rootComponents: elementsAt(manifest, 'RootComponents', 'RootComponent').filter((root) =>
      VARIABLE_TYPES.has(textOf(root['@type'])),
    ),
    links: elementsAt(readXml(files.get(`Assets/${LINK}set.xml`)), `${LINK}set`, LINK).filter((link) =>
      own.has(link['@botcomponentid.schemaname']),
    ),
  };
  return Object.values(kept).some(({ length }) => length > 0) ? kept : undefined;
}
