import assert from 'node:assert/strict';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { lossesOnSwitch, recommendTarget } from '../../../src/targets/choice.js';
import { TARGETS } from '../../../src/targets/index.js';
import { STUDIO_MODELS } from '../../../src/targets/studio/models.js';
import { CARD_STYLES } from '../../../src/targets/studio/plan/card-styles.js';
import { previewCards } from '../../../src/targets/studio/plan/steps/card-nodes.js';
import { recommendWorkIq } from '../../../src/targets/studio/plan/work-iq.js';
import { only, soundBrief } from '../../support/briefs.js';
import { ruleTable } from '../../support/rule-table.js';
import { FLOW, MAIL, studioBuild, withTopics } from '../../support/studio.js';

describe('what the wizard is offered for Copilot Studio', () => {
  it('lists GPT5Auto first, as a preview', () => {
    assert.deepEqual([STUDIO_MODELS[0].id, STUDIO_MODELS[0].status], ['GPT5Auto', 'preview']);
  });

  it('recommends a target, with reasons', () => {
    assert.equal(recommendTarget(soundBrief({ target: 'studio' })).target, TARGETS.declarative);
    assert.deepEqual(recommendTarget(soundBrief({ integrations: [FLOW] })), {
      target: TARGETS.studio,
      reasons: ['The tool “Book” needs Copilot Studio.'],
    });
  });

  it('lists what each target would lose', () => {
    const brief = soundBrief({
      agent: { name: 'n'.repeat(50) },
      integrations: [FLOW, { name: 'Tickets', type: 'openapi' }],
    });
    assert.match(only(lossesOnSwitch(brief, TARGETS.declarative)), /“Book”/);
    assert.match(
      lossesOnSwitch(brief, TARGETS.studio).join('\n'),
      /^The tool “Tickets”.*\n.*42 characters in a name, and this agent has 50\.$/,
    );
  });

  it('previews each of the eight styles with sample values', () => {
    const previews = CARD_STYLES.map(({ id }) => {
      const brief = soundBrief(
        withTopics({
          name: 'Desk',
          card: id,
          message: 'By the {side}',
          variables: [{ name: 'side', choices: ['window'] }],
        }),
      );
      return JSON.stringify(previewCards(brief, brief.conversations.topics[0]));
    });
    assert.equal(new Set(previews).size, 8);
    for (const preview of previews) assert.match(preview, /By the window|"title":"window"/);
  });

  it('recommends Work IQ servers that build as they are', async () => {
    const { read } = await studioBuild({ integrations: recommendWorkIq(MAIL).servers });
    assert.equal(read('actions/WorkIQCopilot').action.operationDetails.operationId, 'mcp_m365copilot');
    assert.deepEqual(
      read('connectionreferences').connectionReferences.map(({ connectorId }) =>
        connectorId.split('/').at(-1),
      ),
      ['shared_a365copilotchatmcp', 'shared_a365memcp'],
    );
  });

  ruleTable('studio-work-iq-connector', [
    {
      when: 'each server has its own',
      brief: { target: 'studio', integrations: recommendWorkIq(MAIL).servers },
    },
    {
      when: 'a server is named on the bundle',
      brief: {
        target: 'studio',
        integrations: [
          { name: 'Search', connector: 'shared_a365mcpservers', operationId: 'mcp_M365Copilot' },
        ],
      },
      path: 'integrations[0].connector',
      fixed: ({ integrations: [{ connector, operationId }] }) =>
        assert.deepEqual([connector, operationId], ['shared_a365copilotchatmcp', 'mcp_m365copilot']),
    },
  ]);

  it('gives the topics and tools that a request can be routed to', () => {
    const topic = { name: 'Desk', description: 'Books desks', variables: [{ name: 'day', prompt: 'When?' }] };
    const agent = resolveAgent(soundBrief({ ...withTopics(topic), integrations: [FLOW] }));
    assert.deepEqual(agent.target.routing(agent).candidates, [
      { origin: 'Tool', group: '', name: 'Book', description: 'Book', parameters: ['floor '] },
      { origin: 'Topic', group: '', name: 'Desk', description: 'Books desks', parameters: ['day When?'] },
    ]);
  });
});
