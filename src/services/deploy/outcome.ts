import type { UserError } from '../../base/errors.js';
import type { Delivery } from '../../engine/package.js';
import type { BuiltItem } from '../../targets/built-items.js';
import type { BuildProgress } from '../records/build-record.js';
import { adviceFor } from './advice.js';

/** Records what was tried, the error and what would unblock it. `packaged` stands in when nothing was read back. */
export function failureOf(
  progress: BuildProgress,
  error: UserError,
  packaged: readonly BuiltItem[],
): Delivery {
  const { steps, guard, items: readBack } = progress;
  const tried = steps.findLast(({ status }) => status === 'running');
  const label = tried?.label ?? 'Deploy';
  const failedChecks =
    tried?.step === 'guard' ? (guard?.checks ?? []).filter(({ status }) => status === 'fail') : [];
  const [errors, nextSteps] =
    failedChecks.length > 0
      ? [failedChecks.map(({ evidence }) => evidence), [...new Set(failedChecks.map(({ remedy }) => remedy))]]
      : [[error.message], [adviceFor(error)]];
  const waiting = packaged.map((item): BuiltItem =>
    item.state === 'MATCH'
      ? { ...item, state: 'BLOCKED', note: 'It is in the package, and waits for the deployment.' }
      : item,
  );
  const extent =
    tried?.step === 'validate'
      ? 'It was sent, but could not be confirmed afterwards.'
      : 'This version is not confirmed as published.';
  return {
    state: 'failed',
    errors,
    nextSteps,
    items: [
      { kind: 'Other', name: label, path: [], state: 'FAILED', note: [...errors, ...nextSteps].join(' ') },
      ...(readBack.length > 0 ? readBack : waiting),
    ],
    overview: [['State', `Failed at the step “${label}”. ${extent}`]],
  };
}
