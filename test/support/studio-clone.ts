import assert from 'node:assert/strict';
import { unzip } from '../../src/base/zip.js';
import { exportBrief } from '../../src/brief/export.js';
import { parseBriefFile } from '../../src/brief/parse.js';
import { filesUnder } from '../../src/targets/studio/read-agent.js';
import { build } from './packages.js';

const FLOW_ID = '00000000-0000-4000-8000-00000000000a';
const named = (name) => `mcs.metadata:\n  componentName: ${name}\n`;

const FLOW = JSON.stringify({
  properties: {
    definition: {
      actions: {
        Reply: {
          type: 'Response',
          inputs: { body: { desk: 'A1' }, schema: { properties: { desk: { type: 'string' } } } },
        },
      },
    },
  },
});

/** A working agent as the VS Code extension clones it, with much that a brief has no field for. */
export const CLONE = {
  'settings.mcs.yml': `displayName: Desk
schemaName: acme_Desk
accessControlPolicy: GroupMembership
authenticationMode: Integrated
authenticationTrigger: Always
configuration:
  channels:
    - channelId: Microsoft365Copilot
  publishOnImport: false
  aISettings:
    isFileAnalysisEnabled: true
template: default-2.1.0
language: 1036
`,
  'agent.mcs.yml': `${named('Desk')}  description: Helps staff with equipment.
kind: GptComponentMetadata
instructions: Tickets look like {{TK-1}}. Use {System.Bot.Components.Topics.'acme_Desk.topic.Order'.DisplayName}.
gptCapabilities:
  codeInterpreter: true
conversationStarters:
  - title: Laptop
    text: Order a laptop
aISettings:
  model:
    modelNameHint: GPT41
`,
  'topics/Order.mcs.yml': `${named('Order')}kind: AdaptiveDialog
modelDescription: Orders a laptop
beginDialog:
  kind: OnRecognizedIntent
  id: main
  actions:
    - kind: SetVariable
      id: team
      variable: Global.Team
      value: =Lower("IT")
    - kind: HttpRequestAction
      id: send
      method: Post
      url: https://shop.contoso.com/orders
    - kind: InvokeFlowAction
      id: book
      flowId: ${FLOW_ID}
      output:
        binding:
          desk: Topic.Desk
    - kind: SendActivity
      id: done
      activity: Collect it at {Topic.Desk}
`,
  'topics/Hello.topic.mcs.yml': `${named('Hello')}kind: AdaptiveDialog
beginDialog:
  kind: OnConversationStart
  id: main
  actions:
    - kind: BeginDialog
      id: next
      dialog: acme_Desk.topic.Order
`,
  'actions/Mail.mcs.yml': `${named('Mail')}kind: TaskDialog
modelDescription: Sends mail
inputs:
  - kind: AutomaticTaskInput
    propertyName: To
    entity: EmailPrebuiltEntity
  - kind: ManualTaskInput
    propertyName: Subject
    value: =Global.Team
action:
  kind: InvokeConnectorTaskAction
  connectionReference: acme_Desk.shared_office365.a1
  operationId: SendEmailV2
`,
  'connectionreferences.mcs.yml': `connectionReferences:
  - connectionReferenceLogicalName: acme_Desk.shared_office365.a1
    connectorId: /providers/Microsoft.PowerApps/apis/shared_office365
`,
  'knowledge/acme_Desk.topic.Handbook.mcs.yml': `${named('Handbook')}kind: KnowledgeSourceConfiguration
source:
  kind: SharePointSearchSource
  site: https://contoso.sharepoint.com/sites/IT
  additionalSearchTerms: laptops
`,
  'knowledge/files/Guide.mcs.yml': named('Guide.txt'),
  'knowledge/files/Guide.txt': 'Desks are booked at reception.',
  'agents/Billing/agent.mcs.yml': `${named('Billing')}kind: AgentDialog
beginDialog:
  kind: OnToolSelected
  id: main
  description: Explains charges
settings:
  instructions: Bill {Global.Team} in {{euros}}.
inputType: {}
`,
  'agents/Billing/knowledge/Rates.mcs.yml': `${named('Rates')}kind: KnowledgeSourceConfiguration
source:
  kind: PublicSiteSearchSource
  site: https://www.contoso.com/rates
`,
  'variables/Team.mcs.yml': `${named('Team')}kind: Variable\nname: Team\naIVisibility: UseInAIContext\n`,
  'entities/Size.mcs.yml': `${named('Size')}kind: ClosedListEntity\nitems:\n  - id: Small\n`,
  'trigger/NewRow.1.mcs.yml': `${named('New row')}kind: ExternalTriggerConfiguration
externalTriggerSource:
  kind: WorkflowExternalTrigger
  flowId: 00000000-0000-4000-8000-00000000000b
`,
  [`workflows/Book-${FLOW_ID}/workflow.json`]: FLOW,
  'icon.png': 'icon',
};

const component = (stem, type, data, columns = '') => ({
  [`botcomponents/acme_Desk.${stem}/botcomponent.xml`]: `<botcomponent schemaname="acme_Desk.${stem}"><componenttype>${type}</componenttype><name>${stem.split('.')[1]}</name><description>Helps staff.</description>${columns}</botcomponent>`,
  [`botcomponents/acme_Desk.${stem}/data`]: data.slice(data.indexOf('kind:')),
});
const FLOW_FILE = `Workflows/Book-${FLOW_ID.toUpperCase()}.json`;

/** A smaller one, as the portal exports it. */
export const EXPORT = {
  'solution.xml': '<ImportExportXml/>',
  'customizations.xml': `<ImportExportXml><Entities><Entity>desk</Entity></Entities><Workflows><Workflow WorkflowId="{${FLOW_ID}}" Name="Book"><JsonFileName>/${FLOW_FILE}</JsonFileName></Workflow></Workflows></ImportExportXml>`,
  'bots/acme_Desk/bot.xml':
    '<bot schemaname="acme_Desk"><authenticationmode>2</authenticationmode><iconbase64>aWNvbg==</iconbase64><language>1036</language><name>Desk</name></bot>',
  'bots/acme_Desk/configuration.json': '{"$kind": "BotConfiguration", "publishOnImport": false}',
  ...component('gpt.default', 15, CLONE['agent.mcs.yml']),
  ...component('topic.Order', 9, CLONE['topics/Order.mcs.yml']),
  ...component('topic.Old', 9, CLONE['topics/Hello.topic.mcs.yml'], '<statecode>1</statecode>'),
  [FLOW_FILE]: FLOW,
  'WebResources/logo': 'logo',
};

/** Saves an imported agent's brief, reads it again and builds it. */
export async function rebuild({ brief, files = new Map() }) {
  const saved = parseBriefFile(Buffer.from(exportBrief(brief)), 'brief.json');
  const { findings, outputs } = await build(saved, { files: Object.fromEntries(files) });
  assert.deepEqual(
    findings.filter(({ severity }) => severity === 'error'),
    [],
  );
  return {
    findings,
    workspace: filesUnder(outputs, 'workspace'),
    solution: unzip(outputs.get('solution.zip')),
  };
}
