import { warmUp } from '../../src/understanding/read.js';
import { figure, median, percentile, type Row } from '../row.js';
import { corpus, score } from './score.js';

const LEAST_UNDERSTOOD = 0.9;
const MOST_MS = 20;

export function benchMessages(): Row[] {
  warmUp();
  const results = corpus('held-out.jsonl').map(score);
  const count = (outcome: string): number => results.filter((result) => result.outcome === outcome).length;
  const shares = ['understood', 'asked', 'missed', 'spoiled'].map(
    (outcome) => `${figure((100 * count(outcome)) / results.length)}% ${outcome}`,
  );
  const times = results.map(({ ms }) => ms);
  return [
    {
      work: `${figure(results.length)} typed messages that were never tuned on`,
      measured: shares.join(', '),
      baseline: '',
      target: '90% understood, none spoiled',
      holds: count('understood') >= LEAST_UNDERSTOOD * results.length && count('spoiled') === 0,
    },
    {
      work: 'Reading one of them',
      measured: `${figure(median(times))} ms, p99 ${figure(percentile(times, 0.99))} ms`,
      baseline: '',
      target: `p99 under ${MOST_MS} ms`,
      holds: percentile(times, 0.99) < MOST_MS,
    },
  ];
}
