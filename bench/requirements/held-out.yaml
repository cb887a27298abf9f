- id: fleet-paragraph
  text: |
    Please build me an agent for our delivery drivers. It needs to explain what to do after an accident, tell them how to use the fuel card, and check when a van is due for service. All of this is in the driver handbook at https://contoso.sharepoint.com/sites/Fleet/Handbook. Don't let it discuss insurance claims, because those are handled by Risk. Replies should be brief since drivers read them on a phone. A typical question would be "Where is the nearest approved garage?"
  expect:
    [
      name,
      description,
      users delivery drivers,
      task accident,
      task fuel card,
      task due for service,
      source Fleet/Handbook,
      boundary insurance claims,
      style brief,
      test approved garage,
    ]
  never: [task insurance]
- id: finance-email
  text: |
    From: Alex Example
    To: Automation
    Subject: Month-end helper

    Good morning all,

    Following our call yesterday, here is what Finance would like. We're hoping to get a chatbot named "Close Companion" which guides accountants through the month-end close.

    Things it should be able to do:
    • List the close tasks for each working day
    • Explain how to post an accrual
    • Find the owner of a cost centre

    Things it should stay away from:
    • Tax advice
    • Unpublished results

    Our close calendar (https://contoso.sharepoint.com/sites/Finance/Close) has the dates.

    Many thanks
    Alex
    --
    Alex Example, Financial Controller
    www.contoso.com
  expect:
    [
      name Close Companion,
      description month-end,
      users accountants,
      task close tasks,
      task accrual,
      task cost centre,
      boundary Tax advice,
      boundary Unpublished,
      source Finance/Close,
    ]
  never: [task Tax, task Unpublished, source www.contoso.com]
- id: business-requirements
  text: |
    # Business Requirements Document: Claims Copilot

    ## Document control
    | Version | Date | Author |
    |---|---|---|
    | 1.0 | 4 May | Claims team |

    ## Objective
    The objective of this agent is to help claims handlers apply policy wording consistently.

    ## Intended users
    Claims handlers and their team leaders.

    ## Capabilities
    FR1. Look up the cover for a given product.
    FR2. The agent will compare two versions of a policy wording.
    FR3. Ability to draft a letter to the customer.

    ## Constraints
    - The agent is not permitted to decide a claim.
    - All responses must state a confidence level.
    - Do not use Wikipedia (https://en.wikipedia.org).

    ## Exclusions
    The following are not covered: fraud investigations, complaints and reinsurance.

    ## Data sources
    1. Policy wordings - https://contoso.sharepoint.com/sites/Claims/Wordings

    ## Risks
    - Handlers may rely on it too much.

    ## Acceptance tests
    1. "Is flood damage covered by Home Plus?" Expected: Yes, up to the sum insured.
  expect:
    [
      name Claims Copilot,
      description policy wording,
      users team leaders,
      task cover,
      task two versions,
      task letter,
      limit decide a claim,
      rule confidence,
      avoid wikipedia,
      boundary fraud,
      boundary reinsurance,
      source Claims/Wordings,
      test sum insured,
    ]
  never: [task decide, source wikipedia, task fraud, any rely]
- id: stories-and-criteria
  text: |
    ## Epic: Learning finder

    - As an employee, I would like to search for courses by skill so that I can plan my development.
    - As a manager, I want to know which training is mandatory for my team.
    - As a compliance officer, I want the bot never to reveal test answers.

    ### Nice to have
    - Recommend a mentor

    ### Won't have
    - Enrolling people on courses

    ### Content
    The catalogue is on https://contoso.sharepoint.com/sites/Learning.
  expect:
    [
      name Learning,
      users employee,
      task courses by skill,
      task mandatory,
      limit test answers,
      later mentor,
      limit Enrolling,
      source sites/Learning,
    ]
  never: [task test answers, task Enrolling]
- id: one-line
  text: |
    Create an assistant that summarises customer feedback and drafts replies for the support team, but never promises refunds.
  expect: [name, description, task customer feedback, task replies, limit refunds]
  never: [task refunds]
- id: reply-with-history
  text: |
    Hi Robin,

    Scrap the earlier idea. What we really need is a bot to help nurses find ward procedures. It can only answer questions about procedures. Drug doses are off limits - send those to Pharmacy. Each answer has to end with "Check with the nurse in charge."

    Regards
    Chris

    From: Robin Example
    Sent: 1 October 2026 10:02
    Subject: idea

    We could make a bot that calculates drug doses and orders supplies.
  expect:
    [
      name,
      description ward procedures,
      users nurses,
      task ward procedures,
      boundary Drug doses,
      rule nurse in charge,
    ]
  never: [task drug doses, task supplies]
- id: questionnaire
  text: |
    What should the agent be called?
    Brand Buddy

    Who will use it?
    Everyone in Marketing and our agencies

    What should it do?
    Check copy against the tone of voice guide
    Find the right logo

    What should it not do?
    Sign off campaigns

    Where is the information kept?
    https://contoso.sharepoint.com/sites/Brand

    What might people ask?
    Which blue do we use?
  expect:
    [
      name Brand Buddy,
      users Marketing,
      task Check copy,
      task logo,
      limit Sign off,
      source sites/Brand,
      test Which blue,
    ]
  never: [task Sign off, test agent be called]
- id: problem-first
  text: |
    Tenants keep phoning us about repairs and rent dates, and the team can't keep up. An agent could take a lot of that off us. It would tell tenants how to report a repair and explain how rent is calculated. It would be great if it could also link to https://www.gov.uk/private-renting for their legal rights. We don't want it giving debt advice. It should sound calm and respectful. Test it with: How do I report a leak? When is my rent due?
  expect:
    [
      name,
      task report a repair,
      task rent is calculated,
      source gov.uk,
      boundary debt advice,
      tone calm,
      test leak,
      test rent due,
    ]
  never: [task debt, task phoning]
