import { NO_MATERIALS } from '../../authoring/materials.js';
import { parseBrief } from '../../brief/parse.js';
import { DEFAULT_PUBLISHER } from '../../brief/publisher.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Finding } from '../../checks/rule.js';
import { compilePackage } from './compile.js';
import { openPackage } from './opened-package.js';
import { planDeclarative } from './plan.js';
import { reviewPackage } from './verify.js';

/** Checks a brief's imported part as the package that it would make around a blameless agent. */
export function verifyImported({ agent: { name, description }, carried }: Brief): Finding[] {
  const { original, ...rest } = carried.declarative;
  const stand = { name: 'Agent', description: 'An agent' };
  const kept = {
    name: original?.name === name ? stand.name : '',
    description: original?.description === description ? stand.description : '',
  };
  const instructions = 'Help.';
  const brief = parseBrief(
    {
      agent: stand,
      instructions,
      carried: { declarative: { ...rest, original: kept } },
    },
    'The agent',
    { carried },
  );
  const materials = NO_MATERIALS;
  const { files } = compilePackage({
    agent: {
      brief,
      materials,
      plan: planDeclarative({ brief, materials, instructions }),
      publisher: DEFAULT_PUBLISHER,
      appId: '00000000-0000-4000-8000-000000000000',
    },
    version: '1.0.0',
    uploads: new Map(),
  });
  return reviewPackage(openPackage(files, 0)).map(({ file, path, ...finding }) => {
    const plugin = rest.plugins?.findIndex((it) => it.file === file) ?? -1;
    const part = plugin >= 0 ? `.plugins[${plugin}].manifest` : file === 'manifest.json' ? '.app' : '';
    return { ...finding, path: `carried.declarative${part}${part && path && `.${path}`}` };
  });
}
