import type { Command } from 'commander';

export const addStoreCommands: (program: Command) => void = () => undefined;
