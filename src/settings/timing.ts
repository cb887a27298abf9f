/** How long the app waits for things. It is handed these, so that a test need neither wait for one nor race it. */
export interface Timing {
  /** For the work of a press, before it is answered with a promise to update the card. */
  pressMs: number;
  /** For the approvers of a new request, before a job goes on looking. */
  approversMs: number;
  /** For the update of a pressed card's message, before the press is answered without it. */
  otherDevicesMs: number;
  /** Changes to a card that come faster than this reach the chat as one. */
  cardUpdateMs: number;
  /** For one call to Teams. */
  teamsMs: number;
  /** For all calls to Teams together, once the process is told to stop. What is left is sent after the next start. */
  teamsAtStopMs: number;
  /** For one call to Dataverse or Graph. */
  callMs: number;
  /** For a call that a person is waiting on. */
  quickCallMs: number;
  /** An environment that takes longer than this to answer gets a warning. */
  slowMs: number;
  /** Between two looks at something that is under way, and between two tries of a call. */
  pollMs: number;
  /** For an import, a provisioning or a publish. */
  operationMs: number;
  /** Between two looks at an app that awaits review. */
  reviewMs: number;
  /** For the keys that Entra signs tokens with. */
  signingKeysMs: number;
  /** For the first request with an idempotency key, before its repeat is refused. */
  repeatedRequestMs: number;
  /** For the store, in a health check. */
  healthCheckMs: number;
}

export const DEFAULT_TIMING: Timing = {
  // Teams gives an invoke five seconds, and the approvers are looked up inside one.
  pressMs: 3500,
  approversMs: 2500,
  otherDevicesMs: 700,
  // Teams' page on rate limits estimates 60 sends to a chat in 30 seconds.
  cardUpdateMs: 600,
  teamsMs: 15_000,
  teamsAtStopMs: 5000,
  callMs: 120_000,
  quickCallMs: 10_000,
  slowMs: 5000,
  pollMs: 5000,
  operationMs: 900_000,
  reviewMs: 900_000,
  signingKeysMs: 5000,
  repeatedRequestMs: 5000,
  healthCheckMs: 2000,
};
