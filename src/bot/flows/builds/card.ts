import { redactSecrets } from '../../../authoring/secrets.js';
import { countOf, listOf } from '../../../base/text.js';
import { CATALOG_REJECTION } from '../../../services/deploy/catalog/submit.js';
import { portalUrl } from '../../../services/deploy/environment/site.js';
import type { Services } from '../../../services/index.js';
import { type Build, type Pause, UNDER_WAY } from '../../../services/records/build-record.js';
import { standingNote } from '../../../services/records/build-status.js';
import { destinationLabel } from '../../../services/records/destination.js';
import { button, firstIsPrimary, link } from '../../core/cards/buttons.js';
import { clip, fact, notice, paragraph } from '../../core/cards/parts.js';
import { card, type CardAction, type Element } from '../../core/cards/render.js';
import type { BotReply } from '../../core/turn.js';
import { LEARNINGS, RESULTS } from '../testing/places.js';
import { learningFact } from '../testing/wording.js';
import { downloadLinks, packageOffer } from './links.js';
import { progressChecklist } from './progress.js';

const EYEBROWS: Record<Build['state'], string> = {
  queued: 'Approved, building',
  running: 'Approved, building',
  paused: 'Waiting for you',
  packaged: 'Packaged',
  submitted: 'Submitted',
  published: 'Published',
  failed: 'Build failed',
  cancelled: 'Build cancelled',
};

const PAUSES: Record<Pause['kind'], [goOn: string, look: string]> = {
  connection: ['Continue', 'Open Power Apps'],
  'sign-in': ['Continue', ''],
  drift: ['Overwrite and continue', 'Open in Copilot Studio'],
  adopt: ['Take it over', 'Open in Copilot Studio'],
};

const STEPS_SHOWN = 6;

/** The catalog's answer on a version is final, so only a changed agent can get further. */
const isRejected = ({ state, errors }: Build): boolean =>
  state === 'failed' && errors.some((error) => error.includes(CATALOG_REJECTION));

const hasPackage = ({ files }: Build): boolean => files.some(({ name }) => name.endsWith('.zip'));

/** It succeeded, but its destination has been sent another since. */
const isSuperseded = ({ standing, state }: Build): boolean =>
  standing === 'replaced' || (standing === 'unknown' && (state === 'published' || state === 'submitted'));

function outcomeOf(build: Build, mayChange: boolean): Element[] {
  const {
    state,
    errors,
    pause,
    files,
    approval: { destination },
  } = build;
  const reasons = errors.map(redactSecrets);
  if (isRejected(build)) return [notice('attention', ...reasons)];
  if (isSuperseded(build))
    return hasPackage(build) ? [] : [notice('emphasis', 'The package is no longer stored.')];
  switch (state) {
    case 'failed': {
      const lead =
        files.length > 0
          ? 'The package is built, but its deployment failed.'
          : 'The build failed, so there is no package.';
      return [notice('attention', lead, ...reasons)];
    }
    case 'cancelled': {
      const rest = destination.kind === 'package' ? '' : ' What had already reached the tenant stays there.';
      return [notice('emphasis', `The build was cancelled.${rest}`, ...reasons)];
    }
    case 'paused':
      if (!mayChange) return [notice('emphasis', 'It goes on once its owner has done what I asked of them.')];
      return pause
        ? [notice('warning', pause.message, ...pause.details.map((line) => `• ${redactSecrets(line)}`))]
        : [];
    case 'packaged':
      if (!hasPackage(build)) return [notice('emphasis', 'The package is no longer stored.')];
      return [
        notice('good', 'The package is ready and verified. It is not published until someone uploads it.'),
      ];
    case 'submitted':
      return [
        notice('good', 'It is in the catalog, and is published once an administrator has reviewed it.'),
      ];
    case 'published':
      return [
        notice(
          'good',
          `It is published in ${destination.kind === 'environment' ? destination.name : 'the catalog'}.`,
        ),
      ];
    default:
      return [];
  }
}

function testingActions({ agentId, state, hasLesson, approval }: Build): CardAction[] {
  if (state === 'failed' || state === 'cancelled' || UNDER_WAY.includes(state)) return [];
  const open = (title: string, step: string): CardAction =>
    button(title, 'open-agent', { agentId, step, beside: true });
  return [
    ...(approval.brief.evalSets.length > 0 ? [open('Test results', RESULTS)] : []),
    ...(hasLesson ? [open('Keep what worked', LEARNINGS)] : []),
  ];
}

function caveatsOf({ state, items, guard }: Build): Element[] {
  if (state === 'failed' || state === 'cancelled' || UNDER_WAY.includes(state)) return [];
  const caveats = [
    ...items
      .filter((item) => item.state !== 'MATCH')
      .map(({ name, note }) => (note.includes(`“${name}”`) ? `• ${note}` : `• ${clip(name, 60)}: ${note}`)),
    ...(guard?.checks ?? []).flatMap(({ id, status, evidence }) =>
      status === 'warn' && (id === 'knowledge' || id === 'model') ? `• ${evidence}` : [],
    ),
  ];
  return caveats.length > 0
    ? [fact('Worth a look', caveats.map(redactSecrets), { most: 4, limit: 200 })]
    : [];
}

function nextStepsOf(build: Build): Element[] {
  // Nothing is left to do with a replaced build, though its steps may say that its files have gone.
  if (isSuperseded(build) && hasPackage(build)) return [];
  // What is blocked stands among the caveats already.
  const nextSteps = build.nextSteps.filter((step) => !step.startsWith('Blocked:'));
  const more = nextSteps.length - STEPS_SHOWN;
  return [
    ...nextSteps.slice(0, STEPS_SHOWN).map((step, index) => paragraph(`${index + 1}. ${step}`)),
    ...(more > 0 ? [paragraph(`The report lists ${countOf(more, 'more step')}.`, 'aside')] : []),
  ];
}

const studioLink = ({ live }: Build): CardAction[] =>
  live ? [link('Open in Copilot Studio', portalUrl(live.environmentId, live.botId))] : [];

/** The buttons, the first being the obvious one. Links that do not fit among them are listed in the card's body. */
function ownerActions(build: Build, links: CardAction[]): CardAction[] {
  const { id: buildId, agentId, state, pause } = build;
  const cancel = button('Cancel the build', 'cancel-build', { buildId });
  const fresh = button('Fresh links', 'open-build', { buildId });
  if (state === 'failed' || state === 'cancelled')
    return [
      ...(isRejected(build) ? [] : [button('Try again', 'retry-build', { buildId })]),
      button('Open the agent', 'open-agent', { agentId, step: 'review', beside: true }),
      ...(links.length > 0 ? [fresh] : []),
    ];
  if (pause) {
    const [goOn, look] = PAUSES[pause.kind];
    return [
      button(goOn, 'continue-build', { buildId, key: pause.key }),
      ...(pause.url ? [link(look, pause.url)] : []),
      cancel,
    ];
  }
  if (state === 'packaged') return [...links.slice(0, 2), fresh];
  if (UNDER_WAY.includes(state)) return [cancel];
  const report = links.slice(1, 2);
  if (state === 'submitted')
    return [button('Check the catalog', 'refresh-build', { buildId }), ...report, fresh];
  return [...studioLink(build), ...report, fresh];
}

function readerActions(build: Build, links: CardAction[]): CardAction[] {
  const title = UNDER_WAY.includes(build.state) || links.length === 0 ? 'Refresh' : 'Fresh links';
  return [...studioLink(build), ...links.slice(0, 2), button(title, 'open-build', { buildId: build.id })];
}

function eyebrowOf(build: Build, mayChange: boolean): string {
  if (isRejected(build)) return 'Rejected in the catalog';
  // A package that is replaced can still be downloaded and used.
  if (build.replacedBy && build.state === 'packaged') return 'Packaged, and since replaced';
  if (isSuperseded(build)) return build.replacedBy ? 'Replaced' : 'Possibly replaced';
  return build.state === 'paused' && !mayChange ? 'Waiting for its owner' : EYEBROWS[build.state];
}

/**
 * The one card that follows a build from the approval to the downloads.
 * Someone who may only read the agent gets a copy that does not follow, since every update carries the owner's buttons.
 */
export function buildCopy(build: Build, services: Services, personId: string, mayChange = true): BotReply {
  const { approval, state, version, revision } = build;
  const approver = approval.isSelfApproval ? 'you, in local mode' : clip(listOf(approval.approvedBy), 200);
  const place = approval.destination.kind === 'package' ? '' : ` · ${destinationLabel(approval.destination)}`;
  const comment =
    approval.comment === null ? [] : [notice('emphasis', `The approver’s comment: ${approval.comment}`)];
  const note = standingNote(build);
  const isBusy = state === 'queued' || state === 'running';
  const links = isBusy
    ? []
    : downloadLinks(build, services, personId).slice(0, state === 'paused' ? 1 : undefined);
  const actions = mayChange
    ? [...ownerActions(build, links), ...testingActions(build)]
    : readerActions(build, links);
  // The Playground, which is local mode's client, has no files.
  const canSend = !isBusy && !approval.isSelfApproval && packageOffer(build) !== undefined;
  const extras = canSend
    ? [button('Send the package to this chat', 'send-package', { buildId: build.id })]
    : [];
  return {
    ...(mayChange && { follows: { subject: build.id, role: 'owner' } }),
    card: card('build/progress', {
      eyebrow: eyebrowOf(build, mayChange),
      name: clip(approval.decided.agent.name, 100),
      byline: `Version ${version} · revision ${revision} · approved by ${approver}${place}`,
      steps: progressChecklist(build),
      outcome: [
        ...comment,
        ...outcomeOf(build, mayChange),
        ...(note ? [notice(build.replacedBy ? 'emphasis' : 'warning', note)] : []),
        ...learningFact(build.learning),
        ...caveatsOf(build),
      ],
      nextSteps: nextStepsOf(build),
      links: [...extras, ...links]
        .filter((each) => !actions.includes(each))
        .map((action) => ({ label: action.title, action })),
      linkNote:
        links.length > 0
          ? `The links work for ${countOf(services.links.minutes, 'minute')}, for anyone who has them.`
          : '',
      actions: isBusy ? actions : firstIsPrimary(actions),
    }),
  };
}
