import { UserError } from '../../../base/errors.js';
import type { Variables } from '../../../base/placeholders.js';
import { quote } from '../../../base/text.js';
import type { Finding } from '../../../checks/rule.js';
import type { Imported } from '../../../engine/import.js';
import { hasSafeFix } from '../../../services/safe-fixes.js';
import { adoptImport, importUpload, openPlaceholders } from '../../../services/uploads/chat-imports.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import { targetOf } from '../../../targets/index.js';
import { button, primary } from '../../core/cards/buttons.js';
import { fact, type ListRow, rows } from '../../core/cards/parts.js';
import { pageRows, paginate } from '../../core/lists/paging.js';
import { badgeOf, findingCounts } from '../../core/steps/findings.js';
import {
  caution,
  done,
  REVIEW,
  type StepContext,
  type StepView,
  type WizardStep,
} from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { FIX_ALL } from '../review/fix-all-step.js';
import { placeholderFields, valuesIn } from './placeholders.js';

const ID = 'import';
const FINDINGS_A_PAGE = 8;
const MOST_CHOICES = 20;

export const importLocation = ({ id }: Upload): StepLocation => ({ step: ID, params: { file: id } });

/** The import, or the reason why the file cannot be read. */
async function read(
  { turn: { services, actor }, draft, params }: StepContext,
  variables?: Variables,
): Promise<Imported | UserError> {
  try {
    const upload = await services.uploads.open(actor, draft.id, params.file ?? '');
    return await importUpload(upload, { agent: params.agent, ...(variables && { variables }) });
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

function unread({ params, press }: StepContext, { message, choices }: UserError): StepView {
  const menu = button('Menu', 'menu', {});
  if (choices.length === 0)
    return {
      question: 'I cannot read that as an agent',
      hint: message,
      actions: [primary(press('Try another file', { to: { step: 'bring' } })), menu],
    };
  const offered = choices.slice(0, MOST_CHOICES).map(({ label, value }) => ({
    title: label,
    actions: [press('Review', { to: { step: ID, params: { ...params, agent: value } } })],
  }));
  return { question: 'Which of its agents?', body: rows(offered, 1), actions: [menu] };
}

function findingRow(finding: Finding, { kind }: Imported): ListRow {
  const { message, why, file, line, fix, mendedByBuild } = finding;
  const place =
    kind === 'instructions' ? undefined : [file, line && `line ${line}`].filter(Boolean).join(', ');
  const remedy = mendedByBuild ? 'Building it here mends this.' : fix && `Fix: ${fix.title}`;
  return {
    badge: badgeOf(finding),
    title: message,
    isBold: false,
    details: [why, [place, remedy].filter(Boolean).join(' · ')],
  };
}

async function reviewed(at: StepContext, imported: Imported): Promise<StepView> {
  const { turn, params, press } = at;
  const { brief, notImported, isPartial } = imported;
  const findings = await turn.services.agents.reviewImport(imported);
  const page = paginate(
    findings,
    Number(params.page),
    (title, number) =>
      press(title, { form: 'discard', to: { step: ID, params: { ...params, page: String(number) } } }),
    FINDINGS_A_PAGE,
  );
  const keep = (title: string, step: string): ReturnType<StepContext['press']> =>
    press(title, { form: 'submit', to: { step } });
  const [first, ...others] = isPartial
    ? [press('Try another file', { form: 'discard', to: { step: 'bring' } })]
    : [...(findings.some(hasSafeFix) ? [keep('Fix all safe', FIX_ALL)] : []), keep('Continue', REVIEW)];
  const next = isPartial
    ? 'Mend what I could not read, and send it again.'
    : 'Continue to make it a draft that you can edit and send for approval.';
  return {
    question: `I found ${findingCounts(findings)}`,
    hint: `${quote(brief.agent.name)}, for ${targetOf(brief).label}. ${next}`,
    body: [
      ...pageRows(page, (finding) => findingRow(finding, imported)),
      ...(notImported.length > 0 ? [fact('What a build here will not hold', notImported)] : []),
    ],
    actions: [primary(first), ...others, button('Menu', 'menu', {})],
  };
}

/** The review of an agent's files as they came. No draft exists until the author goes on. */
export const importStep: WizardStep = {
  id: ID,
  title: 'Your agent as it is',
  parent: 'bring',
  needsNoDraft: true,
  // A link is no source yet: it would start an empty draft in the imported agent's place.
  readsLinks: true,
  async view(at) {
    const imported = await read(at);
    return imported instanceof UserError ? unread(at, imported) : reviewed(at, imported);
  },
  async fields(at) {
    const imported = await read(at);
    const names = imported instanceof UserError || imported.isPartial ? [] : openPlaceholders(imported);
    return placeholderFields(names);
  },
  async save(at, form) {
    // An older card can lead back here, and the file must not replace the work done since.
    if (at.draft.revision > 0)
      return {
        notice: caution('This is a draft already, so I left it as it is. To start afresh, type “import”.'),
      };
    const imported = await read(at, valuesIn(form));
    if (imported instanceof UserError) throw imported;
    const { services, actor } = at.turn;
    return {
      edits: await adoptImport(services, actor, at.draft.id, imported),
      notice: done('It is your draft now. The original is untouched.'),
    };
  },
};
