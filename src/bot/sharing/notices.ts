import type { NoticeHandlers } from '../../services/context.js';
import type { SharingNotices } from '../../services/sharing/jobs.js';
import type { Outlets } from '../teams/outlets.js';

export const sharingNotices: (outlets: Outlets) => Pick<NoticeHandlers, keyof SharingNotices> = () => ({});
