// Not `Actor`: the module that has it imports this one.
interface Named {
  tenantId: string;
  id: string;
  name: string;
}

type SharingChange = 'made-co-owner' | 'made-owner' | 'removed';

export interface SharingNotice {
  /** Tells one notice from another, so that a repeated job posts nothing twice. */
  id: string;
  agentId: string;
  /** As it was then, since someone who was removed may no longer look it up. */
  agentName: string;
  change: SharingChange;
  to: Named;
  by: Named;
}

export interface SharingNotices {
  'tell-of-sharing': SharingNotice;
}
