import type { Handlers } from '../../core/turn.js';
import { explain } from './answers.js';
import { diagnoseAgent } from './diagnosis.js';

export { answerQuestion } from './answers.js';
export { diagnose } from './diagnosis.js';

export const handbookHandlers: Handlers<'explain' | 'diagnose'> = { explain, diagnose: diagnoseAgent };
