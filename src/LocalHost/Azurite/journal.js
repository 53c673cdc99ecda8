// Loaded into Azurite's process. Azurite writes a blob's bytes at once, but its indexes, which are LokiJS databases, only every five
// seconds. Here each change goes to a journal before any answer leaves, so what was acknowledged survives a kill.
const fs = require('node:fs');
const path = require('node:path');
const { ServerResponse } = require('node:http');
const Loki = require('node:module').createRequire(process.argv[1])('lokijs');

// A line for each flush, which lists [database file, collection, document id, the document or null].
const journalFile = 'journal.jsonl';
const leastBytesWorthFolding = 16 << 20;

const savedBytes = new Map(); // For each database that has been opened, the size of its file.
const changedIds = new Map(); // For each collection.
let collectionsChanged = false;
let journalBytes = 0;

recover();
const journal = fs.openSync(journalFile, 'a');

before(Loki.Collection, 'update', (collection, doc) => note(collection, [doc?.$loki]));
before(Loki.Collection, 'remove', (collection, doc) => note(collection, [doc?.$loki ?? doc]));
before(Loki.Collection, 'add', collection => note(collection, [collection.maxId + 1]));
before(Loki.Collection, 'removeBatchByPositions', (collection, places) => note(collection, places.map(at => collection.data[at].$loki)));
before(Loki, 'addCollection', database => collectionsChanged ||= savedBytes.has(database));
before(Loki, 'removeCollection', () => collectionsChanged = true);
before(ServerResponse, 'writeHead', () => orExit(commit));
before(Loki, 'close', () => orExit(fold));

// Loki's own saving is asynchronous, and could put an older state in place of one that the journal no longer holds.
Loki.prototype.autosaveEnable = function () { this.autosave = false; };
Loki.prototype.saveDatabase = function (done) {
  orExit(() => {
    flush();
    savedBytes.set(this, save(this));
  });
  done?.();
};

function before(type, method, action) {
  const original = type.prototype[method];
  type.prototype[method] = function (...parameters) {
    action(this, ...parameters);
    return original.apply(this, parameters);
  };
}

// With a full disk, say, memory is ahead of the files for good, and no later answer could be trusted.
function orExit(write) {
  try {
    write();
  } catch (error) {
    console.error(`Azurite cannot save its data: ${error.message}`);
    process.exit(1);
  }
}

// A call for several documents comes here again for each of them.
function note(collection, ids) {
  for (const id of ids.filter(Number.isInteger))
    changedIds.set(collection, (changedIds.get(collection) ?? new Set()).add(id));
}

function commit() {
  flush();
  const databaseBytes = [...savedBytes.values()].reduce((sum, bytes) => sum + bytes, 0);
  if (collectionsChanged || journalBytes > Math.max(leastBytesWorthFolding, databaseBytes))
    fold();
}

function flush() {
  const changes = [];
  for (const [collection, ids] of changedIds) {
    const database = [...savedBytes.keys()].find(opened => opened.collections.includes(collection));
    for (const id of database ? ids : [])
      changes.push([path.basename(database.filename), collection.name, id, collection.get(id)]);
  }

  changedIds.clear();
  if (changes.length === 0)
    return;
  const line = Buffer.from(`${JSON.stringify(changes)}\n`);
  fs.appendFileSync(journal, line);
  journalBytes += line.length;
}

// Saves the databases and empties the journal. Cut short, it does no harm: a change that is made twice leaves the same document.
function fold() {
  flush();
  for (const database of savedBytes.keys())
    savedBytes.set(database, save(database));
  fs.truncateSync(journalFile);
  journalBytes = 0;
  collectionsChanged = false;
}

function save(database) {
  const text = database.serialize();
  fs.writeFileSync(`${database.filename}~`, text, { flush: true });
  fs.renameSync(`${database.filename}~`, database.filename);
  return text.length;
}

// Brings the databases' files up to date before Azurite reads them.
function recover() {
  const changes = fs.existsSync(journalFile) ? wholeLines(fs.readFileSync(journalFile, 'utf8')).flat() : [];
  for (const file of new Set(changes.map(([name]) => name))) {
    const stored = JSON.parse(fs.readFileSync(file, 'utf8'));
    for (const collection of stored.collections)
      replay(collection, changes.filter(change => change[0] === file && change[1] === collection.name));

    const database = new Loki(file);
    database.loadJSONObject(stored);
    database.collections.forEach(collection => collection.ensureAllIndexes(true));
    save(database);
  }

  fs.writeFileSync(journalFile, '');
}

// The last line may be cut off. No answer has relied on it.
function wholeLines(text) {
  const lines = [];
  for (const line of text.split('\n')) {
    try {
      lines.push(JSON.parse(line));
    } catch {
      break;
    }
  }

  return lines;
}

function replay(collection, changes) {
  const documents = new Map(collection.data.map(doc => [doc.$loki, doc]));
  for (const [, , id, doc] of changes) {
    documents.set(id, doc);
    collection.maxId = Math.max(collection.maxId, id);
  }

  collection.data = [...documents.values()].filter(doc => doc !== null).sort((a, b) => a.$loki - b.$loki);
}
