import { isBlank, quote } from '../../../base/text.js';
import { CAUSES } from '../../../evals/causes.js';
import type { Learning, Lesson } from '../../../evals/learnings.js';
import { ADVICE_LENGTH, type Offer } from '../../../services/testing/learnings.js';
import { primary } from '../../core/cards/buttons.js';
import { fact, notice } from '../../core/cards/parts.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import {
  type StepContext,
  caution,
  done,
  type StepOutcome,
  type WizardStep,
  type StepView,
} from '../../core/steps/step.js';
import { LEARNINGS } from './places.js';
import { timesOf } from './wording.js';

const KEEP = 'keep-lesson';

const kindOf = ({ cause }: Lesson): string => (cause ? CAUSES[cause].label : 'Build error');
const contradiction = (other: Learning): string =>
  `Contradicts: ${kindOf(other)}, ${quote(other.advice, 160)}`;

async function shownOffer({ turn, draft, params }: StepContext): Promise<Offer | undefined> {
  return (await turn.services.learnings.offers(turn.actor, draft.id)).find(({ id }) => id === params.lesson);
}

async function keep(at: StepContext, advice = ''): Promise<StepOutcome> {
  if (isBlank(advice)) return { problems: { advice: 'Say what made it work.' } };
  await at.turn.services.learnings.confirm(at.turn.actor, at.draft.id, at.params.lesson ?? '', advice);
  return { notice: done('I will remember that.'), to: { step: LEARNINGS } };
}

export const keepLessonStep: WizardStep = {
  id: KEEP,
  title: 'Keep what worked',
  parent: LEARNINGS,
  readsLinks: true,
  async view(at): Promise<StepView> {
    const offer = await shownOffer(at);
    if (!offer) return { question: 'Nothing to confirm here' };
    return {
      question: 'Keep this as a learning?',
      hint: 'Everyone in your organisation can read the advice and its tags, and I show it when a case like this comes up.',
      body: [
        fact(offer.kind === 'build' ? 'Error, now gone' : 'Now passes', [offer.about], { limit: 500 }),
        ...(offer.cause ? [fact('Cause', [kindOf(offer)])] : []),
        fact('Tags', [offer.tags.join(', ')]),
        ...(offer.contradicts.length > 0 ? [notice('warning', ...offer.contradicts.map(contradiction))] : []),
      ],
      actions: [
        primary(at.press('Keep it', { form: 'submit' })),
        at.press('Do not keep it', { act: 'dismiss', form: 'discard' }),
        at.press('Back', { to: { step: LEARNINGS }, form: 'discard' }),
      ],
    };
  },
  async fields(at) {
    const offer = await shownOffer(at);
    return offer
      ? [{ id: 'advice', label: 'What worked', kind: 'long', value: offer.advice, max: ADVICE_LENGTH }]
      : [];
  },
  save: async (at, { advice }) => ((await shownOffer(at)) ? keep(at, advice) : { to: { step: LEARNINGS } }),
  async answer(at, { text }) {
    const offer = await shownOffer(at);
    if (!offer) return undefined;
    if (/^yes\.?$/i.test(text)) return keep(at, offer.advice);
    // Typed text is kept only where the card asks for it, since the whole organisation can read it.
    return isBlank(offer.advice)
      ? keep(at, text)
      : { notice: caution('Edit the advice on the card, then keep it.') };
  },
  actions: {
    async dismiss({ turn, draft, params }) {
      await turn.services.learnings.dismiss(turn.actor, draft.id, params.lesson ?? '');
      return { to: { step: LEARNINGS } };
    },
  },
};

export const learningsStep: WizardStep = {
  id: LEARNINGS,
  title: 'Learnings',
  offer: 'What has mended failed tests and builds in your organisation.',
  async view(at) {
    const { turn, draft, press } = at;
    const { learnings } = turn.services;
    const offers = (await learnings.offers(turn.actor, draft.id)).map((offer) => ({
      badge: ['To confirm', 'Accent'] as [string, 'Accent'],
      title: offer.about,
      details: [kindOf(offer), offer.advice],
      actions: [press('Open', { to: { step: KEEP, params: { lesson: offer.id } } })],
    }));
    const kept = (await learnings.all(turn.actor)).map((learning) => ({
      title: learning.advice,
      details: [
        `${kindOf(learning)} · worked ${timesOf(learning)} · kept by ${learning.authorName}`,
        `Tags: ${learning.tags.join(', ')}`,
        ...learning.rivals.map(contradiction),
      ],
      actions: learnings.mayForget(turn.actor, learning)
        ? [press('Remove', { act: 'forget', arg: learning.id })]
        : [],
    }));
    const all = [...offers, ...kept];
    return {
      question: all.length > 0 ? 'What has worked' : 'No learnings yet',
      hint: 'When a fix works or a build error clears, I offer to remember it. I keep nothing until you confirm it.',
      body: pageRows(stepPage(at, { step: LEARNINGS }, all), (row) => ({ ...row, isBold: false })),
    };
  },
  actions: {
    async forget({ turn }, id) {
      await turn.services.learnings.forget(turn.actor, id);
      return { notice: done('The learning is removed.') };
    },
  },
};
