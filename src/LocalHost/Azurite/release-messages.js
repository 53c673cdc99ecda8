// Loaded into Azurite's process. A queue hides a message that has been taken, for up to ten minutes. This Azurite starts only with a
// new host, so whoever took a message has ended, and its work need not wait that long.
const Loki = require('node:module').createRequire(process.argv[1])('lokijs');

const load = Loki.prototype.loadJSONObject;
Loki.prototype.loadJSONObject = function (stored, options) {
  const messages = stored.collections?.find(collection => collection.name === '$MESSAGES_COLLECTION$')?.data ?? [];
  for (const message of messages.filter(({ dequeueCount }) => dequeueCount > 0))
    message.timeNextVisible = Math.min(message.timeNextVisible, Date.now());
  load.call(this, stored, options);
};
