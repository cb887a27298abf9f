import type { Command } from 'commander';
import { addDoctorCommand } from './doctor.js';
import { addServeCommand } from './serve.js';
import { addStoreCommands } from './store.js';

/** The commands that read the server's settings. They stay out of the bundle that `scripts/bundle.js` makes. */
export function addServerCommands(program: Command): void {
  addServeCommand(program);
  addDoctorCommand(program);
  addStoreCommands(program);
}
