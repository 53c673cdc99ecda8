// Running an experiment, following it, and the list of earlier ones. The address's fragment names the one shown.

const known = new Map();
let nextPage = 'experiments?maxpagesize=200';
let latestWatch = 0;

const shownId = () => (/^#[a-z0-9-]{1,64}$/.test(location.hash) ? location.hash.slice(1) : null);
const hasEnded = experiment => !['queued', 'running'].includes(experiment.status);
const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

function remember(...experiments) {
  for (const experiment of experiments) known.set(experiment.id, experiment);
  const newestFirst = [...known.values()].sort((a, b) => new Date(b.createdAt) - new Date(a.createdAt));
  $('earlier').replaceChildren(...newestFirst.map(({ id, status, createdAt }) => element('li', {},
    element('a', { href: `#${id}`, title: id, ariaCurrent: id === shownId() ? 'true' : null }, id),
    element('span', {}, `${status}, ${new Date(createdAt).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'short' })}`))));
  $('earlier-note').textContent = known.size === 0 ? 'None yet.' : '';
}

async function listMore() {
  try {
    const page = await callForJson(nextPage);
    nextPage = page.nextLink && `experiments${new URL(page.nextLink).search}`;
    remember(...page.value);
  } catch (error) {
    $('earlier-note').textContent = error.message;
  }

  $('earlier-more').hidden = !nextPage;
}

function showProgress(experiment) {
  const { completed, total } = experiment.progress;
  const drawn = `${completed.toLocaleString('en')} of ${total.toLocaleString('en')} draws`;
  const isSettingUp = experiment.status === 'running' && completed === 0;
  $('status').textContent = `${inWords(experiment.status)}: ${isSettingUp ? `getting ready, ${drawn}` : drawn}`;
  Object.assign($('progress'), { max: total, value: completed });
  $('running').hidden = hasEnded(experiment);
  $('run-error').textContent = experiment.error?.message ?? '';
  if (known.get(experiment.id)?.status !== experiment.status) remember(experiment);
}

async function watch() {
  const [turn, id] = [++latestWatch, shownId()];
  $('report').hidden = $('downloads').hidden = $('running').hidden = true;
  $('run-error').textContent = '';
  $('status').textContent = id ? 'Asking the service…' : 'The report will appear here.';
  if (known.size > 0) remember();
  for (; id && turn === latestWatch; await pause(400)) {
    try {
      const experiment = await callForJson(`experiments/${id}`);
      if (turn !== latestWatch) return;
      showProgress(experiment);
      if (!hasEnded(experiment)) continue;
      if (!experiment.links.report) return;

      const report = await (await call(`experiments/${id}/report`)).text();
      const result = await callForJson(`experiments/${id}/result`);
      if (turn === latestWatch) showReport(experiment, report, result);
      return;
    } catch (error) {
      if (turn === latestWatch) $('run-error').textContent = error.message + (error.mayPass ? ' Trying again.' : '');
      if (!error.mayPass) return;
      await pause(2000);
    }
  }
}

function showReport(experiment, html, result) {
  for (const button of $('downloads').children) {
    const { link, list } = button.dataset;
    button.hidden = !(list ? result[list] : experiment.links[link]);
  }
  $('downloads').hidden = false;
  $('report').onload = () => {
    rewordCautions($('report').contentDocument, result);
    $('report').hidden = false;
    fitReport();
    reportWatcher.disconnect();
    reportWatcher.observe($('report').contentDocument.body);
    if ($('outcome').getBoundingClientRect().top < 0 || innerWidth <= 960) $('outcome').scrollIntoView();
  };
  $('report').srcdoc = html;
}

function fitReport() {
  $('report').style.height = `${$('report').contentDocument.documentElement.offsetHeight + 1}px`;
}

// The report grows when one of its folds is opened.
const reportWatcher = new ResizeObserver(() => requestAnimationFrame(fitReport));

// With a key the file must pass through the page's memory, since a plain link cannot carry a header.
async function download(button) {
  const [id, { link, file }] = [shownId(), button.dataset];
  const path = `experiments/${id}/${file.endsWith('.csv') ? file : link}`;
  const href = key ? URL.createObjectURL(await (await call(path)).blob()) : apiRoot + path;
  element('a', { href, download: `${id}-${file}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function whileDisabled(button, work, onError) {
  button.disabled = true;
  await work().catch(onError);
  button.disabled = false;
}

const showRunError = error => { $('run-error').textContent = error.message; };

$('form').onsubmit = event => {
  event.preventDefault();
  $('form-error').textContent = '';

  // The last report must not stand beside a refusal as if it were the answer.
  if (shownId()) location.hash = '';
  whileDisabled($('run'), async () => { location.hash = (await callForJson('experiments', 'POST', makeRequest())).id; }, showFaults);
};
$('cancel').onclick = () => whileDisabled($('cancel'), () => call(`experiments/${shownId()}/cancel`, 'POST'), showRunError);
for (const button of $('downloads').children) button.onclick = () => whileDisabled(button, () => download(button), showRunError);
$('earlier-more').onclick = () => whileDisabled($('earlier-more'), listMore);
addEventListener('hashchange', watch);

listMore();
watch();
