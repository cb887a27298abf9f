import type { ApproverRow, RequestRow } from '../../store/tables.js';
import type { Actor } from '../context.js';

// Who may do what with a request is decided here and nowhere else.

export function canDecide(actor: Actor, request: RequestRow, approvers: readonly ApproverRow[]): boolean {
  return request.tenantId === actor.tenantId && approvers.some(({ personId }) => personId === actor.id);
}

export function isRequester(actor: Actor, request: RequestRow): boolean {
  return request.tenantId === actor.tenantId && request.requesterId === actor.id;
}
