import { UserError } from '../../base/errors.js';
import { listOf, quote } from '../../base/text.js';
import type { Config, NamedEnvironment } from '../../settings/config.js';
import type { Placement } from '../../store/placements.js';
import type { Target } from '../../targets/target.js';

/** Where a build goes. An approval covers exactly one. */
export type Destination =
  { kind: 'package' } | { kind: 'catalog' } | ({ kind: 'environment' } & NamedEnvironment);

export const PACKAGE_ONLY = 'package';

/** What cards and the API call it. */
export function destinationName(destination: Destination): string {
  return destination.kind === 'environment' ? destination.name : destination.kind;
}

export function destinationLabel(destination: Destination): string {
  if (destination.kind === 'environment') return destination.name;
  return destination.kind === 'catalog' ? 'Your organisation’s catalog' : 'Package only';
}

export function destinationsFor({ environments, oauthConnection }: Config, target: Target): Destination[] {
  const inTenant: Destination[] =
    target.deploysTo === 'environment'
      ? environments.map(({ name, url }) => ({ kind: 'environment', name, url }))
      : oauthConnection === undefined
        ? []
        : [{ kind: 'catalog' }];
  return [...inTenant, { kind: 'package' }];
}

export function chooseDestination(config: Config, target: Target, name: string): Destination {
  const all = destinationsFor(config, target);
  const chosen = all.find((each) => destinationName(each).toLowerCase() === name.toLowerCase());
  if (chosen) return chosen;
  throw new UserError(
    'blocked',
    `This agent cannot go to ${quote(name)}. Choose ${listOf(all.map(destinationName), 'or')}.`,
  );
}

/** As it follows “in”. */
export const placeName = ({ kind, destination }: Pick<Placement, 'kind' | 'destination'>): string =>
  kind === 'catalog' ? 'the catalog' : destination;

export function doubtAbout(placement: Placement): string {
  const revisions = listOf(placement.possibleRevisions.map(String), 'or');
  return `What is live in ${placeName(placement)} is not known: it may be revision ${revisions}`;
}
