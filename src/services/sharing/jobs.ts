export type SharingNotices = object;
