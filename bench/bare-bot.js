// The baseline for a press: the same libraries, no store, and one constant card.
import { Application } from '@microsoft/teams-ai';
import { CloudAdapter, ConfigurationBotFrameworkAuthentication } from 'botbuilder';
import restify from 'restify';

const CARD = { type: 'AdaptiveCard', version: '1.5', body: [{ type: 'TextBlock', text: 'Constant' }] };

const adapter = new CloudAdapter(new ConfigurationBotFrameworkAuthentication({}));
const app = new Application({ removeRecipientMention: false, startTypingTimer: false });
app.adaptiveCards.actionExecute('wizard', async () => CARD);

const server = restify.createServer();
server.use(restify.plugins.bodyParser());
server.post('/api/messages', async (request, response) => {
  await adapter.process(request, response, (context) => app.run(context));
});
server.listen(0, '127.0.0.1', () => console.log(`The bare bot is listening on ${server.url}`));
process.on('SIGTERM', () => process.exit(0));
