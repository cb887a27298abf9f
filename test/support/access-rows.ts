import { randomUUID } from 'node:crypto';

const OWNERS = ['owner', 'co-owner'];
const READERS = [...OWNERS, 'approver', 'administrator'];
const EVERYONE = [...READERS, 'colleague'];
const MANAGERS = ['owner', 'administrator'];
const ARCHIVISTS = [...OWNERS, 'administrator'];

const withArgs = (extra) => (agent) => ({ ...agent, ...extra });
const toNewcomer = ({ agentId, newcomerId }) => ({ agentId, personId: newcomerId, isSure: true });
const byName = ({ name }) => `?keywords=${encodeURIComponent(name)}`;
const NO_TENANT = /goes to no tenant/;

const ofAgents = [
  { who: EVERYONE, verb: 'show-status', route: 'getAgent' },
  { who: EVERYONE, verb: 'refresh-status', isList: true, isShared: true },
  { who: EVERYONE, route: 'searchAgents', query: byName, isList: true },
  { who: OWNERS, verb: 'my-agents', route: 'listAgents', isList: true },
  ...[
    'getBrief',
    'listRevisions',
    'getRevision',
    'getFindings',
    'listBuilds',
    'listTestRuns',
    'getTestRun',
  ].map((route) => ({ who: READERS, route })),
  { who: EVERYONE, route: 'listAgentApprovals' },
  { who: READERS, verb: 'show-history', route: 'listHistory' },
  { who: READERS, verb: 'show-sharing', route: 'getOwners' },
  { who: OWNERS, verb: 'open-agent' },
  {
    who: OWNERS,
    verb: 'explain',
    args: ({ agentId }) => ({ entry: 'my-summary', at: { agentId, step: 'tasks' } }),
  },
  { who: OWNERS, verb: 'diagnose', args: withArgs({ symptom: 'invents' }) },
  { who: OWNERS, verb: 'new-agent' },
  { who: OWNERS, verb: 'use-template', args: withArgs({ template: 'it-helpdesk' }) },
  {
    who: OWNERS,
    verb: 'copy-agent',
    args: (agent) => ({ ...agent, copyId: randomUUID() }),
    route: 'copyAgent',
  },
  { who: OWNERS, route: 'uploadFile', query: () => '?name=rules.txt', body: () => 'Book a day ahead.' },
  {
    who: OWNERS,
    verb: 'run-guard',
    args: withArgs({ to: 'package' }),
    route: 'runGuard',
    body: () => ({ environment: 'package' }),
    thenSays: NO_TENANT,
  },
  { who: OWNERS, verb: 'start-tests', route: 'startTestRun', thenSays: /once I have published it/ },
  { who: OWNERS, verb: 'stop-tests', route: 'stopTestRun' },
  { who: OWNERS, verb: 'resume-tests', route: 'resumeTestRun', thenSays: /this run cannot go on/ },
  { who: MANAGERS, verb: 'pick-person', args: withArgs({ purpose: 'owner' }) },
  { who: ARCHIVISTS, verb: 'restore-agent', route: 'restoreAgent' },
];

const alterations = [
  {
    who: OWNERS,
    verb: 'wizard',
    args: ({ agentId, revision }) => ({ at: { agentId, step: 'tasks' }, revision }),
    inputs: () => ({ name: 'Explain parking' }),
    route: 'editBrief',
    body: () => ({ edits: [{ op: 'set', path: ['instructions'], value: 'Help.' }] }),
  },
  { who: OWNERS, route: 'replaceBrief', body: ({ brief }) => ({ ...brief, instructions: 'Help.' }) },
  { who: OWNERS, verb: 'request-approval', route: 'requestApproval' },
  { who: MANAGERS, verb: 'add-co-owner', args: toNewcomer, route: 'addCoOwner' },
  { who: MANAGERS, verb: 'remove-co-owner', route: 'removeCoOwner' },
  {
    who: MANAGERS,
    verb: 'hand-over',
    args: toNewcomer,
    route: 'handOverAgent',
    body: ({ newcomerId }) => ({ personId: newcomerId }),
  },
  { who: ARCHIVISTS, verb: 'archive-agent', args: withArgs({ isSure: true }), route: 'archiveAgent' },
].map((row) => ({ ...row, altersAgent: true }));

const ofRequests = [
  { who: READERS, verb: 'open-request', route: 'getApproval' },
  { who: READERS, verb: 'view-request' },
  {
    who: ['approver'],
    verb: 'delegate',
    route: 'delegateApproval',
    body: ({ newcomerId }) => ({ to: newcomerId }),
    inputs: ({ newcomerId }) => ({ picked: newcomerId }),
    altersAgent: true,
  },
  { who: EVERYONE, route: 'searchApprovals', query: byName, isList: true },
  { who: ['approver'], route: 'listWaitingApprovals', isList: true },
  {
    who: ['approver'],
    verb: 'decide',
    args: withArgs({ decision: 'rejected' }),
    inputs: () => ({ comment: 'No.' }),
    route: 'decideApproval',
    body: () => ({ decision: 'rejected', comment: 'No.' }),
    altersAgent: true,
  },
  {
    who: ['approver'],
    verb: 'confirm-decision',
    args: withArgs({ act: 'rejected', words: 'No.', among: '' }),
    altersAgent: true,
  },
  {
    who: OWNERS,
    verb: 'keep-as-answer',
    args: ({ agentId }) => ({ at: { agentId, step: 'tasks' }, text: 'Approve leave' }),
    altersAgent: true,
  },
  {
    who: OWNERS,
    verb: 'take-meaning',
    args: ({ agentId, revision }) => ({
      at: { agentId, step: 'tasks' },
      revision,
      commands: [{ action: 'add_task', name: 'Approve leave' }],
    }),
    altersAgent: true,
  },
  { who: OWNERS, verb: 'withdraw', route: 'withdrawApproval', altersAgent: true },
  { who: EVERYONE, route: 'searchBuilds', query: byName, isList: true, needsBuild: true },
  { who: READERS, verb: 'open-build', route: 'getBuild' },
  { who: READERS, route: 'listBuildFiles' },
  { who: READERS, verb: 'send-package', route: 'getBuildFile' },
  // It only fetches what the catalog says, as a job does anyway.
  { who: READERS, verb: 'refresh-build' },
  { who: OWNERS, verb: 'cancel-build', route: 'cancelBuild' },
  { who: OWNERS, verb: 'retry-build', route: 'retryBuild' },
  {
    who: OWNERS,
    verb: 'continue-build',
    args: withArgs({ key: 'any' }),
    route: 'continueBuild',
    body: () => ({ key: 'any' }),
  },
  { who: OWNERS, verb: 'build-again', route: 'rebuild' },
].map((row) => ({ ...row, needsRequest: true }));

/**
 * An operation, as a `verb` of the bot and a `route` of the API, and `who` may do it once the agent is submitted.
 * `thenSays` is a refusal that comes after the check of access. A row that `isList` allows by naming the agent.
 * An answer that `isShared` is seen by a whole chat, so it shows a draft to nobody.
 */
export const ROWS = [...ofAgents, ...alterations, ...ofRequests];

/** These take no agent, request, build or run from the caller. */
export const WITHOUT_AN_AGENT = [
  ...['menu', 'help', 'templates', 'resume', 'my-approvals', 'archived-agents', 'take-as-question'].map(
    (verb) => ({ verb }),
  ),
  ...['createAgent', 'check'].map((route) => ({ route })),
];
