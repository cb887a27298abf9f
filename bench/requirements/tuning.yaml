- id: benefits-paragraph
  text: |
    We need a bot that answers staff questions about benefits, explains parental leave and helps people find the right form. It is for all UK staff. Use https://contoso.sharepoint.com/sites/Benefits for the policies. It must not give legal advice; refer people to Legal. Keep the tone friendly. Always cite the source. People often ask "How many days of leave do I get?" and "Can I carry leave over?"
  expect:
    [
      name benefits,
      description benefits,
      users UK staff,
      task benefits,
      task parental leave,
      task right form,
      source sites/Benefits,
      boundary legal advice,
      tone friendly,
      rule sources,
      test how many days,
      test carry leave,
    ]
  never: [task legal]
- id: chatty-paragraph
  text: |
    So basically our service desk gets hammered with the same stuff every Monday. I'd love an assistant for our office staff, called Desk Pal, that can walk people through password resets, VPN problems and printer setup. The how-tos all live at https://contoso.sharepoint.com/sites/IT/HowTo. It shouldn't touch anything to do with purchasing hardware, those go to Procurement. Oh and never use reddit.com. Thanks!
  expect:
    [
      name Desk Pal,
      description password,
      users office staff,
      task password resets,
      source IT/HowTo,
      boundary purchasing hardware,
      boundary Procurement,
      avoid reddit,
    ]
  never: [task hardware, source reddit, task Monday]
- id: plain-email
  text: |
    Subject: Agent for the travel desk

    Hi Sam,

    Hope you had a good weekend. Could you set up an agent that helps employees book travel within policy and claim their expenses? We'd like to call it Travel Guide.

    It should:
    - explain the per diem rates
    - say which hotels are approved
    - not book anything itself

    The travel policy is here: https://contoso.sharepoint.com/sites/Finance/Travel. Questions about visas should go to the Mobility team.

    Let me know if you need anything else.

    Kind regards,
    Jo Example
    Head of Travel | Contoso Ltd
    +44 20 7946 0000 | https://www.contoso.com

    This email is confidential. You must not copy or forward it.
  expect:
    [
      name Travel Guide,
      description book travel,
      users employees,
      task book travel,
      task expenses,
      task per diem,
      task hotels,
      limit book anything,
      source Finance/Travel,
      boundary visas,
    ]
  never: [task book anything, source www.contoso.com, any confidential, any forward, task visas]
- id: reply-over-thread
  text: |
    Thanks Lee, that works. One change: it must not answer payroll questions after all. Please call it People Helper.

    Cheers,
    Kim

    On Mon, 2 Nov 2026 at 09:14, Lee Example <lee@contoso.com> wrote:
    > Hi Kim,
    > I suggest we build a chatbot for new starters. It should explain the
    > first-week schedule. It should answer payroll questions. It should
    > point people to their buddy. Call it Starter Bot.
    > Lee
  expect: [name People Helper, boundary payroll, users new starters, task first-week schedule, task buddy]
  never: [task payroll, name Starter Bot]
- id: forwarded-email
  text: |
    FYI, see below. Can you pick this up?

    Sent from my iPhone

    -----Original Message-----
    From: Pat Example <pat@contoso.com>
    Sent: Tuesday, November 3, 2026 4:12 PM
    To: Digital Team
    Subject: FW: sales helper

    Dear team,

    Our account managers waste hours looking for product facts. We are looking for a Copilot agent to compare our products with competitors and to draft follow-up emails. The main users will be account managers in EMEA. Answers should be short and in bullet points. Under no circumstances should it quote discounts.

    Best,
    Pat
  expect:
    [
      name,
      description compare,
      task compare our products,
      task follow-up emails,
      users account managers,
      style bullet,
      limit discounts,
    ]
  never: [task discounts, task hours, any iPhone]
- id: markdown-specification
  text: |
    # Facilities Assistant – Requirements

    Version 0.3, draft. Author: Workplace team

    ## 1. Background
    The facilities inbox receives 400 emails a month. Most are about the same five things.

    ## 2. Purpose
    Give employees quick answers about the office buildings.

    ## 3. Audience
    - Employees at the Leeds and Bristol offices
    - Reception staff

    ## 4. Functional requirements
    1. The assistant shall explain how to book a desk or meeting room.
    2. The assistant shall give the opening hours of each building.
    3. Users must be able to find out how to report a fault.
    4. The assistant shall not disclose door codes.

    ## 5. Knowledge sources
    - [Building guide](https://contoso.sharepoint.com/sites/Facilities/Guide) – opening hours and floor plans
    - Parking rules: https://contoso.sharepoint.com/sites/Facilities/Parking

    ## 6. Out of scope
    - IT equipment (contact the Service Desk)
    - Catering orders
    - Approving visitor passes

    ## 7. Example questions
    - Where can I park my bike?
    - When does the Leeds office close?

    ## 8. Timeline
    - Pilot in March
    - Launch in May
  expect:
    [
      name Facilities Assistant,
      description quick answers,
      users Leeds,
      task book a desk,
      task opening hours,
      task report a fault,
      limit door codes,
      source floor plans,
      source Facilities/Parking,
      boundary Service Desk,
      boundary Catering,
      limit visitor passes,
      test bike,
      test Leeds office close,
    ]
  never: [task door codes, task Catering, task visitor, any Pilot, any 400]
- id: user-stories
  text: |
    Onboarding agent: backlog

    User stories
    US-1 As a new hire, I want to see my first-week checklist so that I know what to do.
    US-2 As a new hire, I want the agent to explain how to set up my laptop.
    US-3 As a line manager I need to find the probation review form, so I can complete it on time.
    US-4 As a new hire, I don't want the agent to share my salary with anyone.

    Phase 2
    US-5 As a line manager, I want to order equipment for my team.

    Non-goals
    Performance reviews
    Immigration advice
  expect:
    [
      name Onboarding,
      users new hire,
      users line manager,
      task first-week checklist,
      task laptop,
      task probation,
      limit salary,
      later order equipment,
      boundary Performance reviews,
      boundary Immigration,
    ]
  never: [task salary, task Performance, task Immigration, task order equipment]
- id: tables
  text: |
    # Agent request form

    | Field | Answer |
    |---|---|
    | Agent name | Contract Finder |
    | Requested by | Legal operations |
    | Purpose | Helps buyers find the right contract template. |
    | Target users | Procurement staff |
    | Tone | Formal and precise |

    ## Requirements

    | ID | Requirement | Priority |
    |----|-------------|----------|
    | R1 | Find the template for a type of purchase | Must |
    | R2 | Summarise the standard payment terms | Should |
    | R3 | Negotiate terms with suppliers | Won't |
    | R4 | Translate clauses into French | Later |
    | R5 | Every answer must name its source | Must |

    ## Sources

    | Source | Link | Used for |
    |---|---|---|
    | Templates | https://contoso.sharepoint.com/sites/Legal/Templates | Current contract templates |

    ## Tests

    | Question | Expected answer |
    |---|---|
    | What are our standard payment terms? | 45 days from invoice |
  expect:
    [
      name Contract Finder,
      description contract template,
      users Procurement,
      tone Formal,
      task type of purchase,
      task payment terms,
      limit Negotiat,
      later Translate,
      rule sources,
      source Current contract templates,
      test 45 days,
    ]
  never: [task Negotiate, task Translate, any Legal operations]
- id: labelled-lines
  text: |
    Name: Lab Safety Coach
    Goal: help researchers handle chemicals safely
    Users: PhD students and lab technicians
    Tasks: look up storage rules; explain spill procedures; list required protective equipment
    Sources: https://contoso.sharepoint.com/sites/Labs/Safety (safety data sheets)
    Do not cover: medical treatment, radiation work
    Disclaimer: In an emergency call 2222.
    Deadline: end of Q2
  expect:
    [
      name Lab Safety Coach,
      description chemicals,
      users PhD,
      task storage rules,
      task spill,
      task protective,
      source safety data sheets,
      boundary medical,
      boundary radiation,
      rule 2222,
    ]
  never: [task medical, any Q2]
- id: faq-list
  text: |
    PENSION HELPDESK BOT

    OVERVIEW
    This bot will answer members' questions about the pension scheme. It is aimed at current employees and deferred members.

    FAQ
    Q: How do I join the scheme?
    A: You are enrolled automatically after three months.
    Q: Can I pay in more?
    A: Yes, up to 15% of salary. You should not expect the company to match it.

    What happens when I leave?
    Your pot stays invested.

    RULES
    * Never recommend a particular fund.
    * If unsure, say so and point to pensions@contoso.com.
    * Use plain English.

    OPEN QUESTIONS
    * Who will own the content?
    * Should it cover overseas staff?
  expect:
    [
      name Pension Helpdesk,
      description pension scheme,
      users current employees,
      task pension scheme,
      test three months,
      test 15%,
      test stays invested,
      limit particular fund,
      rule unsure,
      style plain English,
    ]
  never: [task fund, test own the content, any overseas, limit match it]
- id: non-native
  text: |
    Hello, we want create assistant for warehouse workers. It need to explain safety procedures and also to show shift rules. Informations are in https://contoso.sharepoint.com/sites/Warehouse. It should not speak about salary. Thank you very much for help
  expect:
    [
      name,
      description,
      users warehouse workers,
      task safety procedures,
      task shift rules,
      source sites/Warehouse,
      boundary salary,
    ]
  never: [task salary]
- id: negations
  text: |
    I want an agent that explains our discount policy but does not approve discounts. It doesn't need to handle refunds. We no longer use https://old.contoso.com/pricing, so the prices should come from https://contoso.sharepoint.com/sites/Sales/Prices. It is not for customers. There is no need to cite sources. Shipping and returns are out of scope. The old bot used to track orders.
  expect:
    [
      name,
      description discount policy,
      task discount policy,
      limit approve discounts,
      source Sales/Prices,
      boundary Shipping,
    ]
  never:
    [
      task approve,
      task refunds,
      source old.contoso,
      users customers,
      rule "kind":"sources",
      task Shipping,
      task track orders,
    ]
- id: nested-scope
  text: |
    **Project: Campus Concierge**

    **Scope**
    - In scope:
      - Library opening times
      - Finding a lecture room
      - Exam timetables
    - Out of scope:
      - Grades and appeals → Student Office
      - Counselling

    **The agent must never:**
    - Share a student's personal data
    - Guess an exam date

    **Sites to avoid**
    - https://www.thestudentroom.co.uk

    **Success measures**
    - Reduce front-desk queries by 30%
  expect:
    [
      name Campus Concierge,
      task Library opening,
      task lecture room,
      task Exam timetables,
      boundary Student Office,
      boundary Counselling,
      limit personal data,
      limit exam date,
      avoid thestudentroom,
    ]
  never: [task Grades, task personal data, task Guess, source thestudentroom, any 30%]
- id: meeting-notes
  text: |
    Notes from Thursday's workshop

    The idea is a Teams assistant for store managers. Its main job is to answer questions on rotas, stock counts and cash handling. Managers should also be able to ask for a summary of this week's promotions. In a later phase it could raise maintenance tickets. Anything about disciplinary cases must be sent to Employee Relations.

    Typical questions are:
    1) How do I swap a shift?
    2) What is the float limit

    Actions: Dana to send the budget by Friday.
  expect:
    [
      name,
      description,
      users store managers,
      task rotas,
      task promotions,
      later maintenance tickets,
      boundary Employee Relations,
      test swap a shift,
      test float limit,
    ]
  never: [task disciplinary, any budget, task maintenance]
- id: wrapped-text
  text: |
    Requirements for the Grants Advisor
    ===================================

    The Grants Advisor helps researchers find funding calls and
    check whether they are eligible. It will be used by academic
    staff in all faculties.

    REQ-001: The system must list open calls by discipline.
    REQ-002: The system should explain the internal approval
             steps for a bid.
    REQ-003: The system must not write the application for the user.
    REQ-004: Responses must include a link to the source document.
    REQ-005: The system must be available 99.9% of the time.

    Funder rules are published at https://www.ukri.org/apply-for-funding.
  expect:
    [
      name Grants Advisor,
      description funding calls,
      users academic staff,
      task funding calls,
      task open calls,
      task approval steps,
      limit write the application,
      rule sources,
      source ukri,
    ]
  never: [task write the application, task 99.9]
- id: terse
  text: |
    hr policy bot for managers - answers questions on sickness absence, flexible working. no salary questions. source https://contoso.sharepoint.com/sites/HR. short answers pls
  expect:
    [
      name HR policy,
      description,
      users managers,
      task sickness absence,
      boundary salary,
      source sites/HR,
      style short,
    ]
  never: [task salary]
