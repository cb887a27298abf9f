# Generated from the routes by scripts/status-api.ts.
openapi: 3.0.3
info:
  title: Agentwright
  version: '1'
  description: Checks, approves, builds, tests and finds an organisation’s Copilot agents.
servers:
  - url: https://agentwright.contoso.com/api/v1
tags:
  - name: Status
components:
  schemas:
    Agent:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        description:
          type: string
        status:
          type: string
          enum:
            - draft
            - awaiting-approval
            - changes-requested
            - rejected
            - approved
            - building
            - packaged
            - submitted
            - published
            - failed
            - archived
          description: Of the newest revision.
        ownerName:
          type: string
        target:
          type: string
          enum:
            - declarative
            - studio
        revision:
          type: integer
          description: The number of the newest revision.
        liveRevision:
          type: integer
          nullable: true
          description: The revision of the first of `placements`, if it is known.
        liveStatus:
          type: string
          nullable: true
          description: 'How far that revision got: packaged, submitted or published. It is `unknown` after an unconfirmed build.'
        placements:
          type: array
          items:
            type: object
            properties:
              destination:
                type: string
                description: The name of an environment, `catalog` or `package`.
              kind:
                type: string
                enum:
                  - package
                  - catalog
                  - environment
              state:
                type: string
                enum:
                  - packaged
                  - submitted
                  - published
                  - unknown
              revision:
                type: integer
                nullable: true
                description: Null where the state is unknown.
              possibleRevisions:
                type: array
                items:
                  type: integer
                description: Where the state is unknown, those that may be there.
              buildId:
                type: string
            required:
              - destination
              - kind
              - state
              - revision
              - possibleRevisions
              - buildId
          description: What each destination holds. What got furthest comes first.
        lastBuild:
          type: object
          nullable: true
          properties:
            number:
              type: integer
            state:
              type: string
              enum:
                - queued
                - running
                - paused
                - packaged
                - submitted
                - published
                - failed
                - cancelled
            createdAt:
              type: string
              format: date-time
            finishedAt:
              type: string
              format: date-time
              nullable: true
          required:
            - number
            - state
            - createdAt
            - finishedAt
        lastRun:
          type: object
          nullable: true
          properties:
            revision:
              type: integer
            passed:
              type: integer
            total:
              type: integer
          required:
            - revision
            - passed
            - total
          description: The latest test run that finished.
        updatedAt:
          type: string
          format: date-time
        isMine:
          type: boolean
          description: Whether the caller owns or co-owns it.
      required:
        - id
        - name
        - description
        - status
        - ownerName
        - target
        - revision
        - liveRevision
        - liveStatus
        - placements
        - lastBuild
        - lastRun
        - updatedAt
        - isMine
      description: What everyone who can find an agent may know of it.
    Problem:
      type: object
      properties:
        status:
          type: integer
        title:
          type: string
        detail:
          type: string
          description: What went wrong and what to do, in words that can be shown to a person.
        code:
          type: string
          enum:
            - invalid-input
            - forbidden
            - not-found
            - conflict
            - too-large
            - blocked
            - unauthenticated
            - method-not-allowed
            - key-in-use
            - stale-revision
            - unsupported-encoding
            - key-reused
            - revision-required
            - rate-limited
            - internal
            - unavailable
          description: Stable. More may be added.
        correlationId:
          type: string
          description: Finds the request in the server’s log.
        retryAfterSeconds:
          type: integer
      required:
        - status
        - title
        - detail
        - code
        - correlationId
      description: Problem details, as in RFC 9457.
    ApprovalListing:
      type: object
      properties:
        id:
          type: string
        agentName:
          type: string
        state:
          type: string
          enum:
            - pending
            - approved
            - changes-requested
            - rejected
            - withdrawn
            - voided
            - expired
        ownerName:
          type: string
        revision:
          type: integer
        createdAt:
          type: string
          format: date-time
        closedAt:
          type: string
          format: date-time
          nullable: true
        agentId:
          type: string
      required:
        - id
        - agentName
        - state
        - ownerName
        - revision
        - createdAt
        - closedAt
        - agentId
      description: What the organisation may know of a request for approval.
    BuildListing:
      type: object
      properties:
        id:
          type: string
        agentName:
          type: string
        state:
          type: string
          enum:
            - queued
            - running
            - paused
            - packaged
            - submitted
            - published
            - failed
            - cancelled
        standing:
          type: string
          enum:
            - current
            - replaced
            - unknown
          description: Whether its destination holds this build. `state` only says how the build ended.
        replacedBy:
          type: object
          properties:
            id:
              type: string
            number:
              type: integer
            revision:
              type: integer
          required:
            - id
            - number
            - revision
        ownerName:
          type: string
        number:
          type: integer
        revision:
          type: integer
        createdAt:
          type: string
          format: date-time
        finishedAt:
          type: string
          format: date-time
          nullable: true
        agentId:
          type: string
      required:
        - id
        - agentName
        - state
        - ownerName
        - number
        - revision
        - createdAt
        - finishedAt
        - agentId
      description: What the organisation may know of a build.
  parameters: {}
  securitySchemes:
    entra:
      type: oauth2
      flows:
        authorizationCode:
          authorizationUrl: https://login.microsoftonline.com/00000000-0000-0000-0000-000000000000/oauth2/v2.0/authorize
          tokenUrl: https://login.microsoftonline.com/00000000-0000-0000-0000-000000000000/oauth2/v2.0/token
          scopes:
            00000000-0000-0000-0000-000000000000/.default: Act as the person who signs in.
paths:
  /agents/{agentId}:
    get:
      operationId: getAgent
      summary: Get the status of one agent
      description: Returns the status, owner, live revision, last build and test results of the one agent whose id is known.
      tags:
        - Status
      parameters:
        - schema:
            type: string
            pattern: ^[\w:.-]{1,200}$
            description: The id of an agent.
          required: true
          description: The id of an agent.
          name: agentId
          in: path
      responses:
        '200':
          description: The agent.
          headers:
            ETag:
              description: For If-None-Match.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Agent'
        '304':
          description: The ETag in If-None-Match still holds.
        default:
          description: A refusal or a fault. `code` says which.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /search/agents:
    get:
      operationId: searchAgents
      summary: Search for agents
      description: Finds agents by name, status, owner or date. Tells whether each is live, who owns it and how many of its tests pass.
      tags:
        - Status
      parameters:
        - schema:
            type: string
            maxLength: 400
            description: Words from the name or description of the agent, or its id. Leave it out to match all.
          required: false
          description: Words from the name or description of the agent, or its id. Leave it out to match all.
          name: keywords
          in: query
        - schema:
            type: string
            maxLength: 400
            description: draft, awaiting-approval, changes-requested, rejected, approved, building, packaged, submitted, published, failed or archived. Separate several with commas.
          required: false
          description: draft, awaiting-approval, changes-requested, rejected, approved, building, packaged, submitted, published, failed or archived. Separate several with commas.
          name: status
          in: query
        - schema:
            type: string
            maxLength: 400
            description: 'The owner of the agent: `me` for the caller, or a person’s name.'
          required: false
          description: 'The owner of the agent: `me` for the caller, or a person’s name.'
          name: owner
          in: query
        - schema:
            type: string
            maxLength: 400
            description: '`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'
          required: false
          description: '`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'
          name: target
          in: query
        - schema:
            type: string
            maxLength: 400
            description: A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.
          required: false
          description: A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.
          name: changedSince
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 25
            default: 10
            description: How many to return, from 1 to 25.
          required: false
          description: How many to return, from 1 to 25.
          name: limit
          in: query
        - schema:
            type: integer
            nullable: true
            minimum: 0
            maximum: 1000000
            default: 0
            description: How many to pass over, for a later page.
          required: false
          description: How many to pass over, for a later page.
          name: skip
          in: query
      responses:
        '200':
          description: The best match first.
          headers:
            ETag:
              description: For If-None-Match.
              schema:
                type: string
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: '#/components/schemas/Agent'
                    maxItems: 25
                  next:
                    type: string
                    description: The address of the next page. The last page has none.
                required:
                  - items
        '304':
          description: The ETag in If-None-Match still holds.
        default:
          description: A refusal or a fault. `code` says which.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /search/approvals:
    get:
      operationId: searchApprovals
      summary: Search for approval requests
      description: Finds requests for approval. Tells which are waiting for a manager’s decision, and which were approved or rejected.
      tags:
        - Status
      parameters:
        - schema:
            type: string
            maxLength: 400
            description: Words from the name or description of the agent, or its id. Leave it out to match all.
          required: false
          description: Words from the name or description of the agent, or its id. Leave it out to match all.
          name: keywords
          in: query
        - schema:
            type: string
            maxLength: 400
            description: pending, approved, changes-requested, rejected, withdrawn, voided or expired. Separate several with commas.
          required: false
          description: pending, approved, changes-requested, rejected, withdrawn, voided or expired. Separate several with commas.
          name: status
          in: query
        - schema:
            type: string
            maxLength: 400
            description: 'The owner of the agent: `me` for the caller, or a person’s name.'
          required: false
          description: 'The owner of the agent: `me` for the caller, or a person’s name.'
          name: owner
          in: query
        - schema:
            type: string
            maxLength: 400
            description: '`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'
          required: false
          description: '`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'
          name: target
          in: query
        - schema:
            type: string
            maxLength: 400
            description: A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.
          required: false
          description: A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.
          name: changedSince
          in: query
        - schema:
            type: string
            maxLength: 400
            description: '`me` for the requests that the caller was asked to decide.'
          required: false
          description: '`me` for the requests that the caller was asked to decide.'
          name: approver
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 25
            default: 10
            description: How many to return, from 1 to 25.
          required: false
          description: How many to return, from 1 to 25.
          name: limit
          in: query
        - schema:
            type: integer
            nullable: true
            minimum: 0
            maximum: 1000000
            default: 0
            description: How many to pass over, for a later page.
          required: false
          description: How many to pass over, for a later page.
          name: skip
          in: query
      responses:
        '200':
          description: The best match first.
          headers:
            ETag:
              description: For If-None-Match.
              schema:
                type: string
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: '#/components/schemas/ApprovalListing'
                    maxItems: 25
                  next:
                    type: string
                    description: The address of the next page. The last page has none.
                required:
                  - items
        '304':
          description: The ETag in If-None-Match still holds.
        default:
          description: A refusal or a fault. `code` says which.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /search/builds:
    get:
      operationId: searchBuilds
      summary: Search for builds
      description: Finds builds and deployments. Tells which failed, which are running and when each finished.
      tags:
        - Status
      parameters:
        - schema:
            type: string
            maxLength: 400
            description: Words from the name or description of the agent, or its id. Leave it out to match all.
          required: false
          description: Words from the name or description of the agent, or its id. Leave it out to match all.
          name: keywords
          in: query
        - schema:
            type: string
            maxLength: 400
            description: queued, running, paused, packaged, submitted, published, failed or cancelled. Separate several with commas.
          required: false
          description: queued, running, paused, packaged, submitted, published, failed or cancelled. Separate several with commas.
          name: status
          in: query
        - schema:
            type: string
            maxLength: 400
            description: 'The owner of the agent: `me` for the caller, or a person’s name.'
          required: false
          description: 'The owner of the agent: `me` for the caller, or a person’s name.'
          name: owner
          in: query
        - schema:
            type: string
            maxLength: 400
            description: '`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'
          required: false
          description: '`declarative` for Microsoft 365 Copilot, or `studio` for Copilot Studio.'
          name: target
          in: query
        - schema:
            type: string
            maxLength: 400
            description: A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.
          required: false
          description: A date such as 2026-12-01 in UTC, a number of days, `today` or `last week`.
          name: changedSince
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 25
            default: 10
            description: How many to return, from 1 to 25.
          required: false
          description: How many to return, from 1 to 25.
          name: limit
          in: query
        - schema:
            type: integer
            nullable: true
            minimum: 0
            maximum: 1000000
            default: 0
            description: How many to pass over, for a later page.
          required: false
          description: How many to pass over, for a later page.
          name: skip
          in: query
      responses:
        '200':
          description: The best match first.
          headers:
            ETag:
              description: For If-None-Match.
              schema:
                type: string
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      $ref: '#/components/schemas/BuildListing'
                    maxItems: 25
                  next:
                    type: string
                    description: The address of the next page. The last page has none.
                required:
                  - items
        '304':
          description: The ETag in If-None-Match still holds.
        default:
          description: A refusal or a fault. `code` says which.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
security:
  - entra:
      - 00000000-0000-0000-0000-000000000000/.default
