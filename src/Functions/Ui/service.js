// Calls to the service, and the key that they may need.

const $ = id => document.getElementById(id);

// Children given as strings become text, so nothing from a table or from the service is ever parsed as markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const apiRoot = location.pathname.replace(/ui\/?$/i, '');

// Kept in memory only: the key is asked for again after a reload, and never stands in an address.
let key = '';
let keyEntry = null;

function askForKey() {
  return keyEntry ??= new Promise(resolve => {
    $('key-note').textContent = key ? 'That key was not accepted.' : 'On Azure this is the host key. The page keeps it until you leave.';
    $('key-form').hidden = false;
    $('key').focus();
    $('key-form').onsubmit = event => {
      event.preventDefault();
      key = $('key').value.trim().replace(/[^ -~]/g, '?');
      $('key-form').reset();
      $('key-form').hidden = true;
      keyEntry = null;
      resolve();
    };
  });
}

class ServiceError extends Error {
  constructor(message, { faults = [], mayPass = false } = {}) {
    super(message);
    Object.assign(this, { faults, mayPass });
  }
}

async function call(path, method = 'GET', body = undefined) {
  for (;;) {
    const sentKey = key;
    const headers = { ...(key && { 'x-functions-key': key }), ...(body && { 'content-type': 'application/json' }) };
    const response = await fetch(apiRoot + path, { method, headers, body: JSON.stringify(body) }).catch(() => {
      throw new ServiceError('The service cannot be reached.', { mayPass: true });
    });
    if (response.ok) return response;
    if (response.status !== 401) {
      const problem = await response.json().catch(() => ({}));

      // Azure's host answers 500 with no body while its worker restarts.
      const mayPass = response.status > 501 || (response.status === 500 && !problem.code);
      throw new ServiceError(problem.detail ?? `The service answered ${response.status}.`, { faults: problem.errors, mayPass });
    }

    if (sentKey === key) await askForKey();
  }
}

const callForJson = async (...request) => (await call(...request)).json();
