import { readFileSync } from 'node:fs';
import { lookUp } from '../../src/understanding/handbook/index.js';
import { symptomOf } from '../../src/understanding/symptoms.js';

function rowsOf(file: string): string[][] {
  return readFileSync(new URL(file, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split(' | '));
}

export function questionsOf() {
  return rowsOf('handbook/tuning.txt').map(([place, text, labels]) => {
    const step = place === '-' ? undefined : place;
    const { answer, isSure } = lookUp(text, step);
    const wanted = labels.split(' ');
    const got = answer?.id ?? 'none';
    const isRight = wanted.includes(got);
    return { step, text, wanted, got, isRight, isSure };
  });
}

export function reportsOf() {
  return rowsOf('symptoms-tuning.txt').map(([wanted, text]) => ({
    text,
    wanted,
    got: symptomOf(text) ?? 'none',
  }));
}
