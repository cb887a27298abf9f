// Writes the part of the API's description that examples/agent-status.yaml uses: `npx tsx scripts/status-api.ts`.
// A test keeps the file current.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { stringify } from 'yaml';
import { openApiDocument } from '../src/api/v1/description.js';
import { ROUTES } from '../src/api/v1/routes/index.js';

export const STATUS_API = 'examples/apis/agentwright.yaml';

const OPERATIONS = ['searchAgents', 'searchApprovals', 'searchBuilds', 'getAgent'];
const NO_ID = '00000000-0000-0000-0000-000000000000';

export async function statusApi() {
  const routes = Object.values(ROUTES).flatMap((group) => group.filter(({ id }) => OPERATIONS.includes(id)));
  const description = openApiDocument(
    { Status: routes },
    {
      baseUrl: 'https://agentwright.contoso.com',
      signIn: { authority: 'https://login.microsoftonline.com', tenantId: NO_ID, audience: NO_ID },
    },
  );
  const yaml = stringify(description, { aliasDuplicateObjects: false, lineWidth: 0 });
  const options = { ...(await resolveConfig(STATUS_API)), filepath: STATUS_API };
  return format(`# Generated from the routes by scripts/status-api.ts.\n${yaml}`, options);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(STATUS_API, await statusApi());
