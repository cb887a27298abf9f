_about: An orchestrator with two specialists and a link to an existing agent. Replace the addresses and the schema name.
formatVersion: 1
target: studio
agent:
  name: Staff Services
  description: One place to ask about leave, meetings and travel.
  primaryUsers: All staff
  conversationStarters:
    - title: Parental leave
      text: How much parental leave can I take?
    - title: My next meeting
      text: Help me prepare for my next meeting.
capabilities:
  - name: Answer questions about leave
  - name: Prepare for a meeting
  - name: Book business travel
knowledge:
  - name: Leave policies
    url: https://your-company.sharepoint.com/sites/HR/Leave
    purpose: Holiday, sick leave and parental leave
integrations:
  - name: Work IQ Copilot
    type: mcp
    purpose: Searches the user's mail, calendar and files.
    connector: shared_a365copilotchatmcp
    operationId: mcp_m365copilot
  - name: Work IQ User
    type: mcp
    purpose: Looks up people and their managers.
    connector: shared_a365memcp
    operationId: mcp_MeServer
architecture:
  type: multi-agent
  children:
    - name: Leave adviser
      role: Explains the leave policies
      routingRule: Use for any question about time off
      knowledge: [Leave policies]
    - name: Meeting assistant
      role: Gathers what the user needs before a meeting
      routingRule: Use for questions about the user's meetings and who attends them
      instructions: Find the meeting, then list its attendees, related mail and open actions. Keep it to ten lines.
      tools: [Work IQ Copilot, Work IQ User]
    - name: Travel booking
      routingRule: Use to book or change a trip
      schemaName: acme_TravelBooking
