import { spellingKey } from '../../../brief/schema/fields.js';
import type { Integration } from '../../../brief/schema/integrations.js';

export type WorkIqServer = Required<
  Pick<Integration, 'name' | 'type' | 'purpose' | 'connector' | 'operationId'>
>;

/** “Microsoft 365 MCP Servers”: another connector, which is not known to take these servers' operations. */
export const MCP_BUNDLE = 'shared_a365mcpservers';

const COPILOT: WorkIqServer = {
  name: 'Work IQ Copilot',
  type: 'mcp',
  purpose: 'Searches the user’s mail, calendar, Teams, SharePoint and OneDrive.',
  connector: 'shared_a365copilotchatmcp',
  operationId: 'mcp_m365copilot',
};
const USER: WorkIqServer = {
  name: 'Work IQ User',
  type: 'mcp',
  purpose: 'Looks up people, their managers and their reports.',
  connector: 'shared_a365memcp',
  operationId: 'mcp_MeServer',
};

const MAIL: WorkIqServer = {
  name: 'Work IQ Mail',
  type: 'mcp',
  purpose: 'Works with the user’s mail.',
  connector: 'shared_a365outlookmailmcp',
  operationId: 'mcp_MailTools',
};

/** The two that are recommended. */
export const WORK_IQ_SERVERS = [COPILOT, USER];

export const WORK_IQ_CAVEAT = 'They are in preview, and each user needs a Microsoft 365 Copilot licence.';

const COVERED = /\b(?:outlook|office ?365|teams|share ?point|one ?drive)|^(?:e?-?mail|calendar|people)$/i;
const NEEDS_CONNECTOR = /planner|excel|approval|powerpoint/i;

/** The server that a tool names, by its operation id or its name. */
export function workIqServer({ name = '', operationId }: Integration): WorkIqServer | undefined {
  const given = spellingKey(operationId ?? name);
  return [...WORK_IQ_SERVERS, MAIL].find((server) =>
    [server.name, server.operationId].map(spellingKey).includes(given),
  );
}

/** The two servers, as integrations to add, for a tool that reaches Microsoft 365 data. */
export function recommendWorkIq(tool: Integration): { servers: WorkIqServer[]; reason: string } | undefined {
  const names = [tool.name ?? '', (tool.connector ?? '').replace(/^.*shared_/, '')];
  if (tool.type !== 'connector' && tool.type !== undefined) return undefined;
  if (!names.some((name) => COVERED.test(name)) || names.some((name) => NEEDS_CONNECTOR.test(name)))
    return undefined;
  return {
    servers: WORK_IQ_SERVERS,
    reason: `The tools ${COPILOT.name} and ${USER.name} reach mail, calendar, Teams, SharePoint, OneDrive and people, each through a connection of its own. ${WORK_IQ_CAVEAT}`,
  };
}
