import { readFileSync } from 'node:fs';
import { shippedPath } from '../src/installation.js';
import { APP_ID, project } from '../test/support/projects.js';
import { scratchFolder } from '../test/support/scratch.js';

const INSTRUCTIONS = `You help staff to find, report and follow up repairs to office equipment and buildings.

# Finding tickets
- Use searchTickets when the user names an office, a status or a fault.
- Use getTicket when the user gives a ticket number.
- Give the number and the status first, then at most three lines of detail.

# Reporting a fault
1. Ask what is broken, and in which office.
2. Use searchTickets to look for an open ticket about it. If there is one, show it and stop.
3. Otherwise use reportFault, and give the user the new number.

# Limits
- For fire, gas or anything else that puts people in danger, tell the user to phone the emergency services.
- Never guess a ticket's status. If a call fails, say so.
`;

function pluginFunction(name: string, description: string, path: string): object {
  const body = ['number', 'title', 'office', 'status'].map((field) => ({
    type: 'TextBlock',
    text: `${field}: \${if(${field}, ${field}, 'not known')}`,
    wrap: true,
  }));
  const $schema = 'http://adaptivecards.io/schemas/adaptive-card.json';
  const semantics = {
    data_path: path,
    properties: { title: '$.title', subtitle: '$.office', url: '$.webUrl' },
    static_template: { type: 'AdaptiveCard', $schema, version: '1.5', body },
  };
  return { name, description, capabilities: { response_semantics: semantics } };
}

const FUNCTIONS = [
  pluginFunction('searchTickets', 'Lists the repair tickets that match an office or a status.', '$.results'),
  pluginFunction('getTicket', 'Returns the progress and details of one ticket, given its number.', '$'),
  pluginFunction('reportFault', 'Raises a new repair ticket for something that is broken.', '$'),
];

/** A project as the toolkit lays it out: placeholders, instructions in a file, and a plugin with three cards. */
export function toolkitProject(): string {
  const files = project(({ app, agent, plugin, files, beside }) => {
    Object.assign(app, {
      id: '${{TEAMS_APP_ID}}',
      name: { short: 'Repairs${{APP_NAME_SUFFIX}}', full: 'Repair tickets' },
      description: { short: 'Office repairs', full: 'Finds, reports and follows up repairs.' },
    });
    Object.assign(agent, {
      $schema: 'https://developer.microsoft.com/json-schemas/copilot/declarative-agent/v1.6/schema.json',
      name: 'Repairs${{APP_NAME_SUFFIX}}',
      description: 'Finds, reports and follows up repairs to office equipment and buildings.',
      conversation_starters: [
        { title: 'Open repairs', text: 'Which repair tickets are still open in Leeds?' },
        { title: 'Report a fault', text: 'Report a broken projector in meeting room 4.' },
        { title: 'Check progress', text: 'What is the progress on ticket 1042?' },
      ],
    });
    Object.assign(plugin, {
      $schema: 'https://developer.microsoft.com/json-schemas/copilot/plugin/v2.2/schema.json',
      name_for_human: 'Repairs',
      namespace: 'repairs',
      description_for_human: 'Finds and raises repair tickets.',
      functions: FUNCTIONS,
    });
    Object.assign(plugin.runtimes[0], {
      spec: { url: 'api/repairs.yaml' },
      run_for_functions: ['searchTickets', 'getTicket', 'reportFault'],
    });
    Object.assign(files, {
      'orders.txt': INSTRUCTIONS,
      'api/repairs.yaml': readFileSync(shippedPath('examples/apis/repairs.yaml')),
    });
    Object.assign(beside, {
      'm365agents.yml': 'version: v1.9\nenvironmentFolderPath: ./env\n',
      'env/.env.dev': `TEAMSFX_ENV=dev\nAPP_NAME_SUFFIX=dev\nTEAMS_APP_ID=${APP_ID}\n`,
    });
  });
  delete files['appPackage/api/cars.json'];
  return scratchFolder(files);
}
