interface AboutRequest {
  requestId: string;
}

interface ToApprover extends AboutRequest {
  approverId: string;
}

interface Asking extends ToApprover {
  /** They had passed the request on, so the card that they hold would not notify them. */
  isAgain?: boolean;
  /** Counts the tries from 0, once the app has been installed for them. */
  sinceInstalling?: number;
}

interface ToChannel extends AboutRequest {
  channelId: string;
}

export interface ApprovalNotices {
  'ask-approver': Asking;
  'ask-channel': ToChannel;
  'remind-approver': ToApprover;
  'remind-channel': ToChannel;
  'show-request': AboutRequest;
  'tell-requester': AboutRequest;
}

export interface ApprovalJobs {
  'route-request': AboutRequest & { tries?: number };
  'install-app': Asking;
  /** Gives its reminder and expiry to a request from before there were any. */
  'time-request': AboutRequest;
  'remind-approvers': AboutRequest;
  'expire-request': AboutRequest;
}
