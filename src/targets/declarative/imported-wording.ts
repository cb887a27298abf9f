import { valueAt } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';

/** The imported app's own `name` or `description`, until the author changes the agent's. */
export function importedWording({ agent, carried }: Brief, field: 'name' | 'description'): unknown {
  const { original, app } = carried.declarative;
  return original?.[field] === agent[field] ? valueAt(app, [field]) : undefined;
}
