// Loaded into the tests' own Azurite, to play the faults that StorageFaults.cs lists in a file beside its data.
if (/azurite\.js$/.test(process.argv[1])) {
  const fs = require('node:fs');
  const { Server } = require('node:http');
  const { Collection } = require('node:module').createRequire(process.argv[1])('lokijs');

  const faults = () => fs.existsSync('faults.json') ? JSON.parse(fs.readFileSync('faults.json', 'utf8')) : [];
  const calls = {};
  const faultOf = subject => {
    const { kind, pattern } = faults().find(fault => new RegExp(fault.pattern).test(subject)) ?? {};
    if (kind !== 'HoldAllButTwo')
      return kind;
    calls[pattern] = (calls[pattern] ?? 0) + 1;
    return calls[pattern] > 2 ? 'Hold' : undefined;
  };
  const serviceAt = port => process.argv[process.argv.indexOf(String(port)) - 1].replace(/^--|Port$/g, '');

  const emit = Server.prototype.emit;
  Server.prototype.emit = function (event, ...parameters) {
    const [request, response] = parameters;
    switch (event === 'request' && faultOf(`${serviceAt(this.address()?.port)} ${request.method} ${request.url}`)) {
      case 'Drop':
        return request.socket.destroy();
      case 'Refuse':
        return response.writeHead(403).end();
      case 'Hold':
        return setTimeout(() => this.emit(event, ...parameters), 100);
      default:
        return emit.call(this, event, ...parameters);
    }
  };

  const add = Collection.prototype.add;
  Collection.prototype.add = function (document) {
    if (document.timeNextVisible && faultOf(`timer ${document.queueName}`) === 'Hurry')
      document.timeNextVisible = Date.now();
    return add.call(this, document);
  };
}
