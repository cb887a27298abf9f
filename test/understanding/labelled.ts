import { readFileSync } from 'node:fs';
import { lookUp } from '../../src/understanding/handbook/index.js';
import { symptomOf } from '../../src/understanding/symptoms.js';

function rowsOf(file: string): string[][] {
  return readFileSync(new URL(file, import.meta.url), 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split(' | '));
}

export function questionsOf(set: 'tuning' | 'held-out') {
  return rowsOf(`handbook/${set}.txt`).map(([place, text, labels]) => {
    const step = place === '-' ? undefined : place;
    const { answer, isSure, others } = lookUp(text, step);
    const wanted = labels.split(' ');
    const got = answer?.id ?? 'none';
    const isRight = wanted.includes(got);
    return {
      step,
      text,
      wanted,
      got,
      isRight,
      isSure,
      isOffered: isRight || others.some(({ id }) => wanted.includes(id)),
    };
  });
}

export function reportsOf(set: 'tuning' | 'held-out') {
  return rowsOf(`symptoms-${set}.txt`).map(([wanted, text]) => ({
    text,
    wanted,
    got: symptomOf(text) ?? 'none',
  }));
}
