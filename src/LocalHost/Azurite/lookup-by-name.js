// Loaded into Azurite's process. Its database, LokiJS, uses an index for the first field of a query and scans for the
// others. Azurite asks for a blob by account first, so every call scans every blob, and a job of n experiments takes
// time in n squared. Asking by name first finds the same blob through an index that Azurite keeps anyway.
const { Collection } = require('node:module').createRequire(process.argv[1])('lokijs');

const findOne = Collection.prototype.findOne;
Collection.prototype.findOne = function (query) {
  return findOne.call(this, typeof query?.name === 'string' ? { name: query.name, ...query } : query);
};
