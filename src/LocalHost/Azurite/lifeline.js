// Loaded into Azurite's process. The host holds the other end of standard input, so its end means that the host
// has stopped or was killed. Azurite then shuts down as on SIGTERM, which folds its journal.
const fs = require('node:fs');

// While this file names a live process, the next host waits: two Azurites on one folder would corrupt it.
const pidFile = 'azurite.pid';
fs.writeFileSync(pidFile, String(process.pid));
process.on('exit', () => fs.rmSync(pidFile, { force: true }));

// Azurite reports its shutdown to a pipe that may have no reader left.
process.stdout.on('error', () => {});
process.stderr.on('error', () => {});

process.stdin.resume().on('end', () => {
  const isListening = process.emit('SIGTERM');
  setTimeout(() => process.exit(1), isListening ? 20000 : 0).unref();
});
