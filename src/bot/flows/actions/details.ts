import { suggestedPurpose } from '../../../authoring/actions.js';
import { operationNamed } from '../../../authoring/openapi/plan.js';
import { isBearer, referenceIdHelp, type SignInKind } from '../../../authoring/openapi/sign-in.js';
import { redactSecrets } from '../../../authoring/secrets.js';
import { isBlank, oneLine, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { ISSUED_SECRET, serverDefect } from '../../../targets/declarative/brief-rules/actions/connection.js';
import { primary } from '../../core/cards/buttons.js';
import type { FormField, Form } from '../../core/cards/fields.js';
import { clip } from '../../core/cards/parts.js';
import { PHASE_FIELD, phaseIn } from '../../core/lists/phase.js';
import { sameText } from '../../core/lists/typed-items.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { type StepContext, caution, done, type StepOutcome } from '../../core/steps/step.js';
import { HOME, type Opened, screenLocation } from './screen.js';

const PURPOSE_LENGTH = 1000;
const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
const KEY_REFUSAL =
  'That looks like the key itself, so I did not keep it. Register the key in the Developer Portal, and give me the registration’s id.';

/** A registration's id holds a GUID, plainly or in base64. A short random token without one is a key. */
function looksLikeKey(text: string): boolean {
  if (ISSUED_SECRET.test(text)) return true;
  if (GUID.test(text) || GUID.test(Buffer.from(text, 'base64').toString())) return false;
  return /^[\w.~+/=-]{20,72}$/.test(text) && /\d/.test(text);
}

const SIGN_INS = [
  { value: 'none', title: 'No sign-in' },
  { value: 'oauth', title: 'Each user signs in (OAuth)' },
  { value: 'api-key', title: 'One API key for everyone' },
];

/** What the server takes, and which ways of signing in its description leaves to the author. */
function signInOf({ integration, plan }: Opened): {
  kind: SignInKind;
  open: SignInKind[];
  isOptional?: boolean;
} {
  const { type, signIn, referenceId } = integration;
  if (type === 'mcp')
    return { kind: signIn ?? (isBlank(referenceId) ? 'none' : 'oauth'), open: ['none', 'oauth', 'api-key'] };
  const offered = plan?.functions
    .map(({ name }) => operationNamed(plan.api, name)?.signIn)
    .find((each) => each?.scheme);
  if (!offered) return { kind: 'none', open: [] };
  const { kind, isOptional = false } = offered;
  return isBearer(offered)
    ? { kind: signIn === 'oauth' ? signIn : kind, open: ['oauth', 'api-key'], isOptional }
    : { kind, open: [], isOptional };
}

function connectionFields(opened: Opened): FormField[] {
  const { integration, plan } = opened;
  const { kind, open, isOptional } = signInOf(opened);
  const servers = plan?.functions.map(({ operation }) => operation.server) ?? [integration.url];
  const problem = plan && servers.map(serverDefect).find(Boolean);
  const fields: FormField[] = [];
  if (problem !== undefined || integration.serverUrl !== undefined) {
    const hint = problem ? clip(`The server address ${problem}.`) : '';
    fields.push({
      id: 'serverUrl',
      label: 'The API’s address',
      value: integration.serverUrl,
      max: 1000,
      hint,
    });
  }
  if (open.length > 0) {
    const choices = SIGN_INS.filter(({ value }) => open.some((each) => each === value));
    fields.push({ id: 'signIn', label: 'Sign-in', kind: 'choice', value: kind, choices });
  }
  if (kind !== 'none' || integration.referenceId !== undefined) {
    fields.push({
      id: 'referenceId',
      label: `Reference id (${isOptional ? 'optional; ' : ''}never the key or secret)`,
      value: integration.referenceId,
      max: 500,
      hint: kind === 'none' ? '' : clip(referenceIdHelp(kind, problem ? undefined : servers[0]), 800),
    });
  }
  return fields;
}

export function detailsScreen({ brief, press }: StepContext, opened: Opened): Screen {
  const { integration, path, plan, key, name } = opened;
  const overview = plan ? screenLocation('action', key) : HOME;

  function save(changed: Form): StepOutcome {
    const { name: newName, serverUrl = '', signIn = 'none', referenceId = '' } = changed;
    if (newName === '') return { problems: { name: 'Give it a name.' } };
    if (newName && brief.integrations.some((other) => other !== integration && sameText(other.name, newName)))
      return { problems: { name: 'Another action has that name.' } };
    const problem = serverUrl === '' ? undefined : serverDefect(serverUrl);
    if (problem) return { problems: { serverUrl: `The address ${problem}.` } };
    // Not a refused form, which would show the key again.
    const isKey = looksLikeKey(referenceId);
    const edits = Object.entries(changed)
      .filter(([field]) => !(isKey && field === 'referenceId'))
      .map(([field, value = '']) =>
        set([...path, field], field === 'phase' ? phaseIn(changed) : oneLine(value) || undefined),
      );
    if (isKey) return { edits, notice: caution(KEY_REFUSAL) };
    return signIn !== 'none' && isBlank(changed.referenceId ?? integration.referenceId)
      ? { edits, notice: done('Saved. That sign-in needs a reference id: see below.') }
      : { edits, to: overview };
  }

  return {
    view: () => ({
      question: 'When should Copilot use it?',
      hint: `Copilot reads this to decide whether ${quote(name)} fits a request.`,
      actions: [
        primary(press('Next', { form: 'submit' })),
        press('Back', { to: plan ? screenLocation('operations', key) : HOME }),
      ],
    }),
    fields: () => [
      {
        id: 'purpose',
        label: 'The requests that it is for',
        kind: 'long',
        max: PURPOSE_LENGTH,
        value: integration.purpose ?? (plan && redactSecrets(suggestedPurpose(plan.api))),
        placeholder: 'Finds and raises repair tickets for office equipment.',
      },
      { id: 'name', label: 'Name', value: name, max: 100 },
      ...connectionFields(opened),
      { ...PHASE_FIELD, value: integration.phase ?? 'mvp' },
    ],
    save: (_at, _form, changed) => save(changed),
    answer(_at, { text }) {
      const isToken = /^\S{16,500}$/.test(text) && /\d/.test(text);
      if (isToken && signInOf(opened).kind === 'none')
        return {
          notice: caution('That is no sentence, and this action has no sign-in, so I did not keep it.'),
        };
      if (text.length > PURPOSE_LENGTH) return { notice: caution('Say it in a sentence or two.') };
      const { to, ...saved } = save(isToken ? { referenceId: text } : { purpose: text });
      return { notice: done('Saved. Type “next” to go on.'), ...saved };
    },
  };
}
