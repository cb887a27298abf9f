import { KINDS } from '../../../authoring/directives/kinds.js';
import type { Entry } from '../entry.js';
import { HOW_MANY } from './parts.js';

export const RULE_ENTRIES: Entry[] = [
  {
    id: 'citations',
    title: 'How do I make it cite its sources?',
    asks: `will it show where the answer came from; does it give citations;
      can it link to the document in its answer; how do I get it to show its sources;
      will it say where it got the answer; does it cite sources; can I turn off citations;
      will answers include links; will it tell people which document it used;
      can users see which source was used; does it show references; will it quote the document;
      why should it cite sources; what do citations look like; is there a downside to citing sources;
      what does the sources rule do; can users click a citation; how do I force it to give sources`,
    answer: `Add the must-hold rule “${KINDS.sources.title}”. ${KINDS.sources.explanation} Without it, citations tend to vanish when someone asks for an email or a one-liner.`,
    steps: ['directives'],
  },
  {
    id: 'disclaimer',
    title: 'How do I add a disclaimer?',
    asks: `end every answer with a notice; make it always say something; legal notice in each reply;
      how do I make sure it always mentions something; can I add a footer to every answer;
      can it always include a contact; can I add a warning to its answers; where does the disclaimer appear;
      is the disclaimer shown word for word; is the disclaimer on every answer; do I need a disclaimer;
      how long can the disclaimer be; what is a disclaimer`,
    answer: `Add the must-hold rule “${KINDS.disclaimer.title}”, with your wording. ${KINDS.disclaimer.explanation}`,
    steps: ['directives'],
  },
  {
    id: 'obedience',
    title: 'Will it always follow my rules?',
    asks: `are boundaries guaranteed; can users trick it; can people get around the boundaries; jailbreak;
      what are the six safeguards; how strict are the rules; will it really never answer those;
      can someone make it ignore the rules; how reliable are boundaries; is it guaranteed to obey;
      what are safeguards; will it stick to the instructions; can it be manipulated;
      how easy is it to get round the boundaries; does it always respect boundaries;
      can a user override the instructions; can people talk it round the boundaries;
      are boundaries enforced or only suggestions; can users get around it by rephrasing;
      what if a user insists; does it really obey the rules; can people persuade it to break a rule;
      are the rules always followed; can a user switch a rule off; can users tell it to drop the disclaimer;
      how watertight are the boundaries`,
    asksHere: `does it really obey these; are these guaranteed; can people get around these;
      are these enforced; how strict are these; could someone talk it round`,
    answer:
      'No wording binds a model for certain. A must-hold rule gets six safeguards, such as standing first and being checked before sending. Test the published agent, and give it no source that its users must not see.',
    steps: ['directives', 'boundaries'],
  },
  {
    id: 'rules-or-boundaries',
    title: 'How do rules, boundaries and instructions differ?',
    asks: `difference between a rule and a boundary; difference between rules and instructions;
      difference between knowledge and instructions; why not just put the rule in the instructions;
      is this a rule or a boundary`,
    answer:
      'A boundary is a subject to stay away from. A must-hold rule applies to every answer. Both end up in the instructions, which say how to behave. Facts belong in knowledge.',
    steps: ['directives'],
  },
  {
    id: 'rule-confidence',
    title: 'What does “State confidence” do?',
    asks: `what is the confidence rule; what does the confidence level mean; how does it know how sure it is;
      can it say how confident it is; is the confidence rating reliable; how is confidence worked out;
      what does the confidence rule do`,
    answer: `${KINDS.confidence.explanation} That is the model’s own opinion, not a measurement.`,
    steps: ['directives'],
  },
  {
    id: 'rule-date',
    title: 'What does “Date the facts” do?',
    asks: `what is the retrieval date rule; can it say how old its information is;
      what does the date rule do; which date does it show`,
    answer: `${KINDS['retrieval-date'].explanation} It needs a source, and suits facts that change often.`,
    steps: ['directives'],
  },
  {
    id: 'rule-source-type',
    title: 'What does “Say what kind of source” do?',
    asks: 'what is the source type rule; can it say whether an answer came from the web',
    answer: `${KINDS['source-type'].explanation} It suits an agent that has both documents and web search.`,
    steps: ['directives'],
  },
  {
    id: 'rule-neutral',
    title: 'What does “Compare neutrally” do?',
    asks: 'what is the neutral comparison rule; what does neutral mean; will it be biased about competitors',
    answer: KINDS['neutral-comparison'].explanation,
    steps: ['directives'],
  },
  {
    id: 'rule-count',
    title: 'How many must-hold rules can it have?',
    asks: `how many rules is too many; rule limit; does it forget rules if I add lots of them;
      can I have several rules; do more rules make it worse; maximum number of rules;
      how many rules should I add; do rules count toward the character limit;
      will rules make the answers longer or slower`,
    asksHere: HOW_MANY,
    answer:
      'As many as the instructions have room for. Each adds to every answer, and a model keeps a few rules better than many, so add only those that must never lapse.',
    steps: ['directives'],
  },
  {
    id: 'rule-reach',
    title: 'Do the rules apply to every kind of answer?',
    asks: `do the rules apply to drafted emails too; do rules apply to every answer;
      do the rules hold for short replies and summaries; when does a rule apply;
      can a rule apply only to some questions; will the rule be in every reply`,
    asksHere: 'does this apply to every answer; do these apply to emails; do they always apply',
    answer:
      'Yes. The wording names the shapes of answer in which a rule tends to lapse, such as an email or a one-liner. What should happen only for some questions belongs under its task, in “How to do it well”.',
    steps: ['directives'],
  },
  {
    id: 'rule-conflict',
    title: 'What if two rules conflict?',
    asks: `which wins if rules contradict each other; which takes priority rules or instructions;
      do rules override the instructions; what if my instructions contradict a boundary;
      what if a task conflicts with a boundary; what if a rule clashes with the instructions`,
    asksHere: 'what if two conflict; which takes priority',
    answer:
      'Must-hold rules stand first in the instructions and are worded as mandatory, so they tend to win. Between two rules, or a task and a boundary, the model may go either way: reword one until they agree.',
    steps: ['directives', 'boundaries'],
  },
];
