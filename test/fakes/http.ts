import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/**
 * A JSON server on loopback. `handle` gets the method, URL, headers and raw body, and gives
 * `[status, body, headers]`. What it throws is kept in `faults`, for the test to fail on.
 */
export async function startJsonServer(handle) {
  const faults = [];
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    let [status, body, extraHeaders] = [400, { error: { code: 'BadArgument' } }, {}];
    try {
      const url = new URL(request.url, `http://${headers.host}`);
      [status, body, extraHeaders] = await handle({ method, url, headers, body: await buffer(request) });
    } catch (error) {
      if (error.code !== 'ECONNRESET') faults.push(error);
    }
    response.writeHead(status, { 'Content-Type': 'application/json', ...extraHeaders });
    response.end(Buffer.isBuffer(body) ? body : body && JSON.stringify(body));
  });
  // On a busy machine, a client could reuse a connection just as the server ends it for being idle.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    faults,
    close() {
      server.closeAllConnections();
      return once(server.close(), 'close');
    },
  };
}
