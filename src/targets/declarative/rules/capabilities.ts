import { type Path, textAt } from '../../../base/path.js';
import { itemsAt, type Manifest } from '../opened-package.js';

export function capabilitiesNamed(agent: Manifest, name: string): Path[] {
  return itemsAt(agent.json, ['capabilities']).filter(
    (path) => textAt(agent.json, [...path, 'name']) === name,
  );
}
