import type { Handlers } from '../turn.js';
import type { SHARING_VERBS } from './verbs.js';

export const sharingHandlers: Handlers<keyof typeof SHARING_VERBS> = {};
