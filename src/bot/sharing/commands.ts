import type { Command } from '../command.js';

export const sharingCommands: readonly Command[] = [];
