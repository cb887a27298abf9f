// Loaded into each command that is timed. It refuses every connection, and reports the process's peak memory.
const dns = require('node:dns');
const { writeFileSync } = require('node:fs');
const { Socket } = require('node:net');

let refused = 0;

function refusal() {
  refused++;
  return Object.assign(new Error('The bench runs offline.'), { code: 'ENETUNREACH' });
}

Socket.prototype.connect = function () {
  process.nextTick(() => this.destroy(refusal()));
  return this;
};
dns.lookup = (...parts) => process.nextTick(parts.at(-1), refusal());

process.on('exit', () => {
  const megabytes = process.resourceUsage().maxRSS / 1024;
  writeFileSync(process.env.BENCH_USAGE_FILE, JSON.stringify({ megabytes, refused }));
});
