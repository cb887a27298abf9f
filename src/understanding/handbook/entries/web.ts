import { KNOWLEDGE_TIPS } from '../../../authoring/knowledge/guidance.js';
import { byTarget, type Entry } from '../entry.js';

const steps = ['knowledge'];

/** Websites and web search. */
export const WEB_ENTRIES: Entry[] = [
  {
    id: 'websites',
    title: 'Can it read a website?',
    asks: `how do I add a website; does it crawl the whole site; is the website indexed;
      does it follow links to subpages; can I use our public site as a source; can it use a public website;
      can I add any website; does it read all pages of the site; difference between a website and web search;
      does it scrape the site; can I just paste a url; does it copy the website;
      can I link to an external site; does it read subpages too; only this page or the whole site;
      does it follow links on the page; can it read pdfs on a website; do I have to add each page separately;
      can it use wikipedia; can it answer from our company website; can it read a competitor website;
      are only public sites allowed`,
    answer: `Yes, a public one: paste its address. ${KNOWLEDGE_TIPS['added-website']} The agent finds the pages under that address, as far as Bing knows them.`,
    steps: ['knowledge', 'web-search'],
  },
  {
    id: 'intranet',
    title: 'Can it read our intranet, or a site with a login?',
    asks: `website behind a login; internal wiki; can it use the intranet; paywall;
      can it read an internal site; does it work if the site needs a password; can it log in to a website`,
    answer:
      'If it is on SharePoint, yes: paste its address. Web search sees only public pages, so any other site with a login needs a Graph connector, or its pages saved as files.',
    steps,
  },
  {
    id: 'site-limits',
    title: 'How many websites can it search, and how deep?',
    asks: `website limit; how many sites; why is the address too deep; what are path segments;
      why use the parent address; can I link one specific page; what does too deep mean; why only two levels;
      why was my url shortened; maximum number of websites; how deep does it go in a website;
      how many levels of a site does it read`,
    answer: (facts) =>
      `The most is ${byTarget(facts, ({ limits }) => limits.websites)}. ${facts.why('website-too-deep')}`,
    steps: ['web-search', 'knowledge'],
  },
  {
    id: 'search-rule',
    title: 'Why does web search need a rule?',
    asks: `what is a search rule; when does it search the web; search rule patterns; what is a trigger;
      how do I make it search the web for some questions; how do I write a search rule;
      why is the switch not enough`,
    answer: ({ why }) => `${why('search-without-rule')} ${why('search-rule-incomplete')}`,
    steps: ['web-search', 'search-rule'],
  },
  {
    id: 'search-scope',
    title: 'Can I limit or block the sites that it searches?',
    asks: `does it search the whole internet; restrict web search to certain sites; block a website;
      exclude reddit; how do I turn off web search; stop it using the internet;
      does it have access to the internet; can it search google; will it search the web; can it go online;
      can I keep it off the internet; only search trusted sites; how do I block a site;
      will it search the web if my links do not have the answer; does it search the web by default;
      will it search the internet if I add nothing; does it use only my links or the whole web`,
    answer:
      'Name sites, and it searches those alone. The whole web is searched only when search is on and no site is named. A rule can also block sites, and the Web search card switches it all off.',
    steps: ['web-search'],
  },
  {
    id: 'search-privacy',
    title: 'Does a web search give our data away?',
    asks: 'is web search safe; what is sent to bing; which search engine does it use',
    answer:
      'Copilot sends Bing a short query that it words from the conversation. Mark a subject as internal only to tell the agent never to search for it, or leave web search off to be sure.',
    steps: ['web-search'],
  },
];
