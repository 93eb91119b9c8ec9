// Loaded before the command, in each of its threads: any use of the network fails, and fails the run even if caught.
const { writeSync } = require('node:fs');

function refuse() {
  writeSync(2, 'The network was used.\n');
  process.kill(process.pid, 'SIGKILL');
}

// fetch, http and tls all come down to these.
require('node:net').Socket.prototype.connect = refuse;
require('node:dgram').Socket.prototype.send = refuse;
require('node:dns').lookup = refuse;
