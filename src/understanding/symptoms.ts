import { cuedSymptom, isSighting } from './symptoms/cues.js';
import { reportsIn } from './symptoms/reports.js';
import { type Symptom, symptomIn } from './symptoms/signs.js';

export type { Symptom };

/** A longer text is a description or a document, which may well speak of faults. */
const LONGEST = 500;
/** The grammar falls back on these, where a cue may know better. */
const BROAD: readonly Symptom[] = ['finds-nothing', 'not-working'];

/** The kind of misbehaviour that the text reports of an agent. Undefined for anything else, such as a rule for one. */
export function symptomOf(text: string): Symptom | undefined {
  if (text.length > LONGEST) return undefined;
  for (const report of reportsIn(text)) {
    const symptom = symptomIn(report);
    if (symptom) return BROAD.includes(symptom) ? (cuedSymptom(text) ?? symptom) : symptom;
  }
  return isSighting(text) ? cuedSymptom(text) : undefined;
}

/** For a text that is known on other grounds to report a symptom. */
export function likeliestSymptom(text: string): Symptom {
  return symptomOf(text) ?? cuedSymptom(text.slice(0, LONGEST)) ?? 'not-working';
}
