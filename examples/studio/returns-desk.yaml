_about: A topic in steps, which looks up an order and branches on its age. Replace the flows' ids and the site with your own.
formatVersion: 1
target: studio
agent:
  name: Returns Desk
  description: Tells customers whether an order can still be returned, and starts the return.
  primaryUsers: Customers of the online shop
  conversationStarters:
    - title: Return an order
      text: I want to return an order.
    - title: Refunds
      text: How long does a refund take?
    - title: Return postage
      text: Who pays the postage for a return?
capabilities:
  - name: Look up an order
  - name: Create a return
  - name: Explain the returns policy
knowledge:
  - name: Returns policy
    url: https://www.example.com/help/returns
    purpose: What can be returned, postage and refunds
integrations:
  - name: Look up order
    type: flow
    purpose: Looks up an order by its number.
    flowId: 00000000-0000-4000-8000-000000000002
    inputs:
      - { name: orderNumber, type: text, required: true, description: The order's number }
    outputs:
      - { name: item, type: text }
      - { name: ageDays, type: number }
    sample: { item: Desk lamp, ageDays: 12 }
  - name: Create return
    type: flow
    purpose: Creates a return for an order and sends the label.
    flowId: 00000000-0000-4000-8000-000000000003
    inputs:
      - { name: orderNumber, type: text, required: true, description: The order's number }
      - { name: reason, type: text, required: true, description: Why it is returned }
      - { name: postage, type: number, description: What the customer pays }
    outputs:
      - { name: returnNumber, type: text }
    sample: { returnNumber: R-1042 }
conversations:
  topics:
    - name: Start a return
      description: Use when a customer wants to send an order back.
      triggerPhrases: [I want to return an order, return an order, send it back]
      steps:
        - ask: { variable: orderNumber, prompt: What is your order number? }
        - call: { tool: Look up order }
        - if: ageDays > 30
          then:
            - say: Order {orderNumber} is {ageDays} days old, so a colleague will look at it with you.
            - handOff: Wants to return {item} from order {orderNumber} after {ageDays} days.
        - ask:
            variable: reason
            prompt: Why are you returning the {item}?
            choices: [Damaged, Wrong item, Changed my mind]
        - if: reason = "Changed my mind"
          then:
            - set: { variable: postage, value: 5 }
          else:
            - set: { variable: postage, value: 0 }
        - confirm: The postage is {postage} euros. Shall I start the return?
          then:
            - call: { tool: Create return }
            - say: Your return number is {returnNumber}. The label is on its way.
          else:
            - say: Nothing was returned.
    - name: Returns policy
      description: Use for questions about refunds, postage and what can be returned.
      triggerPhrases: [How long does a refund take, Who pays the postage for a return]
      steps:
        - answer: { sources: [Returns policy] }
