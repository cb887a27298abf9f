import { redactSecrets } from '../../../authoring/secrets.js';
import type { GuardStatus } from '../../../services/records/guard-report.js';
import { button, primary } from '../../core/cards/buttons.js';
import { agentName } from '../../core/cards/labels.js';
import { simpleCard } from '../../core/cards/message.js';
import { clip, type Colour, rows } from '../../core/cards/parts.js';
import { REVIEW } from '../../core/steps/step.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { Args } from '../../core/verbs.js';

const BADGES: Record<GuardStatus, [text: string, colour: Colour]> = {
  pass: ['✓', 'Good'],
  warn: ['Warning:', 'Accent'],
  fail: ['Failed:', 'Attention'],
  skipped: ['Skipped:', 'Default'],
};

const VERDICTS: Record<GuardStatus, string> = {
  pass: 'Ready to go there',
  warn: 'Ready, with warnings',
  fail: 'Not ready to go there',
  skipped: 'Nothing was checked',
};

export async function showGuard({ services, actor }: Turn, args: Args<'run-guard'>): Promise<BotReply> {
  const { agentId, to, quick } = args;
  const { brief, revision } = await services.agents.open(actor, agentId);
  const { status, checks } = await services.deployments.guard(actor, agentId, to, quick);
  const again = button('Check again', 'run-guard', args);
  const ask = button('Request approval', 'request-approval', { agentId, revision, to });
  return {
    card: simpleCard({
      subject: clip(`${clip(agentName(brief.agent.name), 100)} · ${to}${quick ? ' · quick check' : ''}`),
      heading: VERDICTS[status],
      body: rows(
        checks.map(({ label, evidence, remedy, ...check }) => ({
          title: label,
          badge: BADGES[check.status],
          details: [redactSecrets(evidence), remedy],
        })),
      ),
      actions: [
        ...(status === 'fail' ? [primary(again)] : [primary(ask), again]),
        button('Open the agent', 'open-agent', { agentId, step: REVIEW }),
      ],
    }),
  };
}
