import { readInput, readInputFile } from '../../src/files/inputs.js';
import { packageBrief } from '../../src/files/package.js';
import { reviewBrief } from '../../src/files/review.js';
import { loadBuildConfig } from '../../src/settings/config.js';
import { colourIcon, outlineIcon } from '../../src/targets/declarative/icons.js';

export const APP_ID = '3f2b8c1e-5d4a-4b6f-9a7e-1c2d3e4f5a6b';
export const SITE = 'https://fabrikam.sharepoint.com/sites/Fleet';

const ICONS = { 'color.png': colourIcon('#03787C'), 'outline.png': outlineIcon() };

const parts = () => ({
  app: {
    $schema: 'https://developer.microsoft.com/json-schemas/teams/v1.19/MicrosoftTeams.schema.json',
    manifestVersion: '1.19',
    version: '2.3.4',
    id: APP_ID,
    developer: {
      name: 'Fabrikam',
      websiteUrl: 'https://fabrikam.com',
      privacyUrl: 'https://fabrikam.com/privacy',
      termsOfUseUrl: 'https://fabrikam.com/terms',
    },
    name: { short: 'Fleet', full: 'Fleet desk' },
    description: { short: 'Pool cars', full: 'Finds and books pool cars.' },
    icons: { color: 'color.png', outline: 'outline.png' },
    accentColor: '#123456',
    copilotAgents: { declarativeAgents: [{ id: 'fleet', file: 'agent.json' }] },
  },
  agent: {
    version: 'v1.6',
    name: 'Fleet Desk',
    description: 'Finds pool cars.',
    instructions: "$[file('orders.txt')]",
    conversation_starters: [{ title: 'Free cars', text: 'Which cars are free?' }],
    capabilities: [{ name: 'OneDriveAndSharePoint', items_by_url: [{ url: SITE }] }],
    actions: [{ id: 'cars', file: 'plugin.json' }],
  },
  plugin: {
    schema_version: 'v2.2',
    name_for_human: 'Cars',
    namespace: 'pool_cars',
    description_for_human: 'Lists pool cars.',
    functions: [{ name: 'listCars', description: 'Returns the pool cars that are free today.' }],
    runtimes: [
      {
        type: 'OpenApi',
        auth: { type: 'None' },
        spec: { url: 'api/cars.json' },
        run_for_functions: ['listCars'],
      },
    ],
  },
  api: {
    openapi: '3.0.3',
    info: { title: 'Cars', version: '1' },
    servers: [{ url: 'https://cars.fabrikam.com' }],
    paths: { '/cars': { get: { operationId: 'listCars', responses: { 200: { description: 'Cars' } } } } },
  },
  files: { ...ICONS, 'orders.txt': 'You help staff find a pool car.\nCall listCars first.\n' },
  beside: {},
});

/** The files of a sound toolkit project, after `change` has had its parts. */
export function project(change = () => undefined) {
  const made = parts();
  change(made);
  const { app, agent, plugin, api, files, beside } = made;
  const all = {
    'manifest.json': app,
    'agent.json': agent,
    'plugin.json': plugin,
    'api/cars.json': api,
    ...files,
  };
  const inPackage = Object.entries(all).map(([name, content]) => [`appPackage/${name}`, content]);
  return Object.fromEntries(
    [...inPackage, ...Object.entries(beside)].map(([name, content]) => [
      name,
      Buffer.from(
        typeof content === 'string' || content instanceof Uint8Array
          ? content
          : JSON.stringify(content, null, 2),
      ),
    ]),
  );
}

export const inputAt = async (path, options = {}) => readInput(path, await readInputFile(path), options);

export const findingsAt = async (path, options = {}) =>
  (await reviewBrief(await inputAt(path, options), loadBuildConfig({}))).findings.filter(
    ({ severity }) => severity !== 'info',
  );

export const buildAt = async (path, options = {}) =>
  packageBrief({ ...(await inputAt(path, options)), settings: loadBuildConfig({}), version: '9.0.0' });
