// The words round a topic that the agent is to take up or to leave alone.
import { terms } from '../english/terms.js';

export const TALK = terms(
  `talk|talking|speak|speaking|chat about|on|of?, discuss, discussing, answer, answering, help|helping|assist people|users|anyone|staff? with|on, cover, covering, handle, handling,
  deal|dealing with, touch|touching on?, get|getting|go|going|wade into|near|anywhere_near, get|getting involved in|with, comment|commenting|advise|advising|speculate|weigh_in on|about,
  respond|responding|reply|replying to, engage with|on|in, entertain, permit|allow questions, take, address, bring up, say|tell_people|tell_anyone anything about, give|giving|offer|provide any|an? advice|opinions|opinion|information|info|details|guidance on|about`,
);
export const AVOID = terms(
  'avoid, avoiding, stay|keep|steer well? away|clear|out|off from|of?, keep it well? away|out|off from|of?, nothing about|on|regarding|to_do_with|related_to, exclude, leave alone, stop talking|answering about?',
);
export const DECLINE = terms('decline, deflect, turn down|away, say no to, push back on, ignore');
export const REFUSE = terms('refuse, reject, block, ban, forbid, prohibit, deny');
export const NO = terms('no, not, nothing, none of');
export const OFF_LIMITS = terms(
  `is|are|should_be|must_be|stays|stay|remains? all|both|strictly|completely|totally|definitely? off-limits|off_limits|out_of_scope|out_of_bounds|a_no-go|a_definite_no-go|a_hard_no|not_in_our_scope|a_no_go|a_no-no|taboo|forbidden|banned|not_allowed|off_the_table|excluded|not_in_scope|not_its_job,
  should|must be refused|declined|avoided|blocked|rejected|turned_down, is|are not to be discussed, must|should stay out, should|must not|never be discussed|answered|covered|handled|shared`,
);

/** They show that a topic is meant, and no task. */
export const TOPIC_MARK = terms(
  'question, questions, queries, query, enquiries, inquiries, anything, topic, topics, advice, requests about|for, stuff, talk, to answer|discuss|talk|help|give',
);
export const BEFORE_TOPIC = terms(
  `any|all? question|questions|queries|enquiries|request|requests|anything|everything|stuff|things|topics|matters about|on|regarding|around|concerning|involving|related_to|relating_to|to_do_with|like|that_involves,
  the? topic|subject of, anything, any, all, about, on, also, things like, to`,
);
export const AFTER_TOPIC = terms(
  'questions, question, queries, topics, stuff, related, at all, either, ever, any more, altogether, completely, entirely, itself, under any circumstances, no matter what, for now, whatsoever, with anyone, to anyone',
);
export const FOR_TOPIC = terms('for, about, on, when|if they ask about');
