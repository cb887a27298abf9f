import { UNDER_WAY } from '../../../services/records/build-record.js';
import {
  type Destination,
  destinationLabel,
  destinationName,
} from '../../../services/records/destination.js';
import { button } from '../../core/cards/buttons.js';
import { buildLabel } from '../../core/cards/labels.js';
import { type ListRow, paragraph, rows } from '../../core/cards/parts.js';
import { REVIEW, type StepContext, type WizardStep } from '../../core/steps/step.js';

export const DESTINATION = 'destination';
export const BUILDS = 'builds';

export const BUILDS_SHOWN = 8;

function destinationRow({ draft, params }: StepContext, destination: Destination): ListRow {
  const [agentId, to] = [draft.id, destinationName(destination)];
  const choose = button('Choose', 'request-approval', { agentId, revision: draft.revision, to });
  const title = destinationLabel(destination);
  if (destination.kind === 'package')
    return { title, details: ['You get the files, and someone uploads them.'], actions: [choose] };
  const detail =
    destination.kind === 'catalog'
      ? 'I submit it in your name, for a Teams administrator to review.'
      : `I publish it in ${new URL(destination.url).host}.`;
  const check = button('Check', 'run-guard', { agentId, to, quick: params.quick === 'true' });
  return { title, details: [detail], actions: [check, choose] };
}

const destination: WizardStep = {
  id: DESTINATION,
  title: 'Destination',
  offer: 'Check an environment, or ask for approval to go to one.',
  view(at) {
    const all = at.turn.services.deployments.destinations(at.brief);
    const canCheck = all.some(({ kind }) => kind !== 'package');
    return {
      question: 'Where should it go?',
      hint: `Choosing asks for approval, which covers that place only.${canCheck ? ' Check tries the place first, and changes nothing.' : ''}`,
      body: [
        ...rows(
          all.map((each) => destinationRow(at, each)),
          1,
        ),
        ...(all.length === 1
          ? [paragraph('An administrator can connect a tenant, so that I deploy it for you.', 'aside')]
          : []),
      ],
      actions: [at.press('Back', { to: { step: REVIEW } })],
    };
  },
};

const builds: WizardStep = {
  id: BUILDS,
  title: 'Builds',
  offer: 'See earlier builds, or roll back to one.',
  async view({ turn: { services, actor }, draft }) {
    const history = await services.builds.history(actor, draft.id, BUILDS_SHOWN);
    const items = history.map(({ id: buildId, revision, version, state, standing, approval }): ListRow => ({
      title: `Revision ${revision} · ${destinationLabel(approval.destination)}`,
      details: [`Version ${version}, ${buildLabel({ state, standing })[0].toLowerCase()}`],
      actions: [
        button('Open', 'open-build', { buildId }),
        ...(UNDER_WAY.includes(state) ? [] : [button('Rebuild', 'build-again', { buildId })]),
      ],
    }));
    return {
      question: 'Approved builds',
      hint:
        items.length > 0
          ? 'Rebuild sends that revision to the same place again, under the approval that it has. That is how you roll back.'
          : 'There are none yet. The first starts when a request is approved.',
      body: rows(items, 1),
    };
  },
};

export const deploymentSteps: WizardStep[] = [destination, builds];
