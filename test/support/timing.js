const NEVER_MS = 3_600_000;

/**
 * No time limit passes, however busy the machine is. A test of a limit shortens that one, and holds back what it
 * waits for, so that it is certain to pass.
 */
export const TEST_TIMING = {
  pressMs: NEVER_MS,
  approversMs: NEVER_MS,
  otherDevicesMs: NEVER_MS,
  teamsMs: NEVER_MS,
  teamsAtStopMs: NEVER_MS,
  callMs: NEVER_MS,
  quickCallMs: NEVER_MS,
  slowMs: NEVER_MS,
  signingKeysMs: NEVER_MS,
  repeatedRequestMs: NEVER_MS,
  healthCheckMs: NEVER_MS,
  cardUpdateMs: 100,
};
