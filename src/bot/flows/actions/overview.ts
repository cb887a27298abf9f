import { SIGN_IN_LABELS } from '../../../authoring/openapi/sign-in.js';
import { asSentence, countOf, isBlank } from '../../../base/text.js';
import { primary } from '../../core/cards/buttons.js';
import { clip, heading, notice, paragraph, rows } from '../../core/cards/parts.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import type { Screen } from '../../core/steps/nested-step.js';
import type { StepContext } from '../../core/steps/step.js';
import { TRY } from '../routing/step.js';
import { ACTIONS_STEP, ACTIONS_A_PAGE, HOME, type Opened, screenLocation } from './screen.js';

function connectionOf({ plan, integration }: Opened): string {
  const operations = plan?.functions.map(({ operation }) => operation) ?? [];
  const kind = operations.find(({ signIn }) => signIn.scheme)?.signIn.kind ?? 'none';
  const missing =
    kind !== 'none' && isBlank(integration.referenceId) ? ' It still needs a reference id.' : '';
  const server = operations[0]?.server ?? 'a server with no address yet';
  return `${asSentence(`Calls ${clip(server, 120)} with ${SIGN_IN_LABELS[kind]}`)}${missing}`;
}

export function overviewScreen(at: StepContext, opened: Opened): Screen {
  const { press } = at;
  const { key, name, plan, problem = '', integration } = opened;
  const replace = press('Replace the description', { to: screenLocation('replace', key) });
  if (!plan) {
    return {
      view: () => ({
        question: 'This API needs its description',
        body: [paragraph(name), notice('attention', problem)],
        actions: [primary(replace), press('Back', { to: HOME })],
      }),
    };
  }
  const writesFirst = plan.functions.toSorted(
    (a, b) => Number(b.operation.writes) - Number(a.operation.writes),
  );
  const page = stepPage(at, screenLocation('action', key), writesFirst, ACTIONS_A_PAGE);
  const listed = pageRows(page, (planned) => {
    const which = { number: String(plan.api.operations.findIndex(({ id }) => id === planned.name)) };
    const from = { ...which, page: String(page.number) };
    return {
      title: clip(planned.name, 80),
      ...(planned.operation.writes && { badge: ['Changes data', 'Attention'] }),
      details: [planned.isDescribed ? planned.description : 'No description yet, so Copilot may miss it.'],
      actions: [
        press('Edit', { to: screenLocation('function', key, from) }),
        press('Preview', { to: screenLocation('preview', key, from) }),
      ],
    };
  });
  const choose = press('Choose operations', { to: screenLocation('operations', key) });
  const leave = press('Done', { to: HOME });
  return {
    view: () => ({
      question: 'What this API gives the agent',
      body: [
        ...rows([
          {
            title: clip(name, 100),
            details: [integration.purpose, listed.length > 0 ? connectionOf(opened) : undefined],
            actions: [press('Change', { to: screenLocation('details', key) })],
          },
        ]),
        heading(
          listed.length > 0 ? countOf(plan.functions.length, 'operation') : 'No operation is ticked yet',
        ),
        ...listed,
      ],
      actions:
        listed.length > 0
          ? [
              primary(leave),
              choose,
              press('Try a prompt', { to: { step: TRY, params: { from: ACTIONS_STEP } } }),
              replace,
            ]
          : [primary(choose), leave, replace],
    }),
  };
}
