import { countOf } from '../../../base/text.js';
import { diffBriefs } from '../../../brief/diff.js';
import { fixAllSafe } from '../../../services/safe-fixes.js';
import { primary } from '../../core/cards/buttons.js';
import { changePages } from '../../core/cards/changes.js';
import { stepPage } from '../../core/lists/paging.js';
import { done, REVIEW, type WizardStep } from '../../core/steps/step.js';

export const FIX_ALL = 'fix-all';

export const fixAll: WizardStep = {
  id: FIX_ALL,
  title: 'Fix all safe',
  async view(at) {
    const { turn, draft, press } = at;
    const { brief, count } = await fixAllSafe(turn.services.agents, draft);
    const back = press('Back', { to: { step: REVIEW } });
    if (count === 0) return { question: 'Nothing is left that is safe to fix', actions: [back] };
    const page = stepPage(at, { step: FIX_ALL }, changePages(diffBriefs(draft.brief, brief)), 1);
    return {
      question: `Make ${countOf(count, 'fix', 'fixes')}?`,
      hint: 'This is all that would change.',
      body: [...page.items.flat(), ...page.pager],
      actions: [primary(press('Apply', { act: 'apply', to: { step: REVIEW } })), back],
    };
  },
  actions: {
    async apply({ turn, draft }) {
      const { edits, count } = await fixAllSafe(turn.services.agents, draft);
      return { edits, notice: done(`Made ${countOf(count, 'fix', 'fixes')}.`) };
    },
  },
};
