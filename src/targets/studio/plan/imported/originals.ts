import { decodeText } from '../../../../base/decode-text.js';
import { mapStrings } from '../../../../base/path.js';
import { storedBytes } from '../../../../base/stored-bytes.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import type { ImportedComponent } from '../../../../brief/schema/imported-studio.js';
import { type Component, type Definition, isTest } from '../../components.js';
import { label, packagedName } from '../../names.js';
import { readDefinition, withoutMetadata } from '../../read-definition.js';

/** A component as the imported agent had it. */
export interface Original extends Component {
  inBrief: boolean;
}

const read = new WeakMap<ImportedComponent, Definition>();

function definitionOf(carried: ImportedComponent): Definition {
  const asItCame = carried.unreadable && storedBytes(carried.unreadable);
  const bytes = asItCame ?? (carried.yaml === undefined ? undefined : Buffer.from(carried.yaml));
  if (!bytes) return {};
  const text = decodeText(bytes);
  const { metadata, ...definition } = readDefinition(text);
  if (!definition.unreadable) return definition;
  // A solution takes no name lines, but must not come to differ from the workspace by losing them.
  const body = withoutMetadata(text);
  return { ...definition, verbatim: readDefinition(body).unreadable ? body : text, asItCame: bytes };
}

export function originalsOf({ carried }: Brief): Original[] {
  const agent = carried.studio?.schemaName ?? '';
  return (carried.studio?.components ?? []).map((component, index) => {
    const { schemaName, kind = 'other', parent, columns, inBrief = false, upload } = component;
    const definition = read.get(component) ?? definitionOf(component);
    read.set(component, definition);
    const name = label(component.name) || schemaName;
    return {
      ...definition,
      kind,
      schemaName,
      name,
      description: label(component.description) || undefined,
      parent,
      columns,
      inBrief,
      ...(upload && {
        upload: {
          reference: '',
          fileName: packagedName(schemaName, agent, name),
          bytes: storedBytes(upload),
        },
      }),
      origin: ['carried', 'studio', 'components', index],
    };
  });
}

/** Components name each other by the agent's schema name, so a copy under another name needs them all changed. */
export function underSchemaName(brief: Brief, schemaName: string): Brief {
  const before = brief.carried.studio?.schemaName ?? schemaName;
  if (before === schemaName) return brief;
  const rename = (text: string): string =>
    text.replace(/[\w-]+\.?/g, (word) => (word === `${before}.` ? `${schemaName}.` : word));
  const renamed = mapStrings(brief, rename) as Brief;
  // Tests are named apart from their agent, so a copy's tests need new names.
  const components =
    renamed.carried.studio?.components.filter(({ kind = 'other', inBrief }) => !(inBrief && isTest(kind))) ??
    [];
  // In the original's solution, the copy would travel wherever the original does.
  const studio = renamed.carried.studio && {
    ...renamed.carried.studio,
    schemaName,
    components,
    solution: undefined,
  };
  return { ...renamed, carried: { ...renamed.carried, studio } };
}
