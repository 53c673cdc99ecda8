// The table and the question, and the request that they make.

// The body of a request holds 32 MB, and base64 adds a third.
const largestTable = 23 * 2 ** 20;

const slabForms = {
  effectSize: () => ({ title: 'Cauchy prior on the effect size (the default)', family: 'cauchy', scale: '0.707' }),
  mean: () => ({ title: 'Normal prior on each mean', family: 'normal', mean: '', variance: '' }),
  variance: () => ({ title: 'Inverse-gamma prior on the variance', family: 'inverseGamma', shape: '', scale: '' }),
  rate: model => model.name === 'poisson'
    ? { title: 'Gamma prior on each rate', family: 'gamma', shape: '', rate: '' }
    : { title: 'Beta prior on each rate', family: 'beta', alpha: '1', beta: '1' },
};

const fieldLabels = {
  'table': 'The table', 'table.value': 'Values', 'table.group': 'Groups', 'table.levels': 'Compare', 'table.columns': 'Compare',
  'table.totals': 'Totals', 'table.pairBy': 'Paired by', 'table.decimal': 'Decimal mark', 'nullValue': 'Null value',
};

let content = null;
let columns = [];
let latestOutline = 0;

// Levels that were merely offered are not sent, so that the service still questions two spellings of one group.
let levelsWereChosen = false;

const chosenModel = () => models.find(model => model.name === $('model').value);
const isShown = id => !$(id).closest('[hidden]');
const show = (id, shown) => { $(id).closest('label').hidden = !shown; };
const textOf = id => (isShown(id) && $(id).value) || undefined;
const numberOf = input => (input.value === '' ? undefined : Number(input.value));
const inWords = name => name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/^./, letter => letter.toUpperCase());
const ticked = () => [...$('levels').querySelectorAll(':checked')].map(box => box.value);
const source = () => ({ content, sheet: textOf('sheet'), decimal: textOf('decimal') });

function offer(select, names, none) {
  select.replaceChildren(...(none ? [new Option(none, '')] : []), ...names.map(name => new Option(name, name)));
  return select;
}

function showFaults(error) {
  const lines = error.faults?.length ? error.faults : [{ path: '', message: error.message }];
  $('form-error').textContent = lines.map(({ path, message }) => (path ? `${fieldLabels[path] ?? inWords(path.replaceAll('.', ' '))}: ` : '') + message
    .replace(/table\.\w+/g, field => (fieldLabels[field] ? `“${fieldLabels[field]}”` : field))
    .replace(/, or "prior": \{.*\}| \(--[a-z -]+\)/g, '')
    .replace(/--prior-(\w+) ([^ ,]+),([^ ]*\d)/g, '$2 and $3 for the prior on the $1;').replace(/;\.$/, '.')
    .replace(/prior\.(\w+)/g, 'a prior on the $1')).join('\n');
  if (lines.some(({ path, message }) => /prior/.test(path + message))) $('more').open = true;
  $('form-error').scrollIntoView({ block: 'nearest' });
}

const toBase64 = blob => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(reader.result.split('base64,')[1] ?? '');
  reader.onerror = () => reject(new Error('The file cannot be read.'));
  reader.readAsDataURL(blob);
});

// Outlines a new table, or with no argument the same one under other settings.
async function outlineTable(blob) {
  const turn = ++latestOutline;
  $('question').hidden = true;
  $('preview').replaceChildren();
  $('form-error').textContent = $('rows').textContent = '';
  try {
    if (blob) {
      content = null;
      show('sheet', false);
      if (blob.size > largestTable) throw new Error('The page takes tables of up to 23 MB. Use the command line for this one.');
      const encoded = await toBase64(blob);
      if (turn !== latestOutline) return;
      content = encoded;
    }

    const outline = content && await callForJson('tables/outline', 'POST', { table: source() });
    if (outline && turn === latestOutline) showOutline(outline);
  } catch (error) {
    if (turn === latestOutline) showFaults(error);
  }
}

function showOutline(outline) {
  const isNew = JSON.stringify(outline.columns) !== JSON.stringify(columns);
  columns = outline.columns;
  if (!isShown('sheet')) offer($('sheet'), outline.sheets);
  show('sheet', outline.sheets.length > 1);
  $('preview').append(
    element('tr', {}, ...columns.map(column => element('th', {}, column.name))),
    ...(columns[0]?.cells ?? []).map((_, row) => element('tr', {}, ...columns.map(column => element('td', {}, column.cells[row])))));
  $('rows').textContent = `${outline.rows.toLocaleString('en')} ${outline.rows === 1 ? 'row' : 'rows'} of data`;
  $('question').hidden = false;
  if (isNew) offerColumns();
}

function offerColumns() {
  const names = columns.map(column => column.name);
  offer($('value'), names).value = columns.find(column => column.hasValues)?.name ?? names[0];
  offer($('group'), names, 'none').value = columns.find(column => !column.hasValues && column.levels?.length > 1)?.name ?? '';
  offer($('pairBy'), names, 'the order of the rows');
  $('paired').checked = false;
  offerTotals();
}

function offerModel() {
  const model = chosenModel();
  const input = (name, placeholder, slab) => element('label', {}, inWords(name), element('input', { type: 'number', step: 'any', name, placeholder, slab }));
  $('slabs').replaceChildren(...model.slabs.filter(slab => slabForms[slab]).map(slab => {
    const { title, family, ...parameters } = slabForms[slab](model);
    const inputs = Object.entries(parameters).map(([name, usual]) => input(name, usual, { slab, family }));
    return element('fieldset', {}, element('legend', {}, title), element('div', { className: 'row' }, ...inputs));
  }), element('div', { className: 'row' }, ...model.settings.map(name => input(name, ''))));
  offerTotals();
}

function offerTotals() {
  const named = total => columns.find(column => column.name.toLowerCase() === total.toLowerCase())?.name;
  const { totals } = chosenModel();
  $('totals').replaceChildren(...totals.map(total => element('label', {}, inWords(total),
    Object.assign(offer(element('select', { required: true }), columns.map(column => column.name), 'choose'), { value: named(total) ?? '' }))));
  $('layout').querySelector('[value="totals"]').disabled = totals.length === 0;
  if (totals.length > 0 && totals.every(named)) $('layout').value = 'totals';
  else if ($('layout').value === 'totals') $('layout').value = 'long';
  offerLevels();
}

function offerLevels() {
  const isWide = $('layout').value === 'wide';
  levelsWereChosen = false;
  const names = isWide
    ? columns.filter(column => column.hasValues).map(column => column.name)
    : columns.find(column => column.name === $('group').value)?.levels ?? [];
  $('levels').replaceChildren(...names.map((name, i) =>
    element('label', { className: 'tick' }, element('input', { type: 'checkbox', value: name, checked: !isWide || i < 2 }), ` ${name}`)));
  showWhatApplies();
}

function showWhatApplies() {
  const layout = $('layout').value;
  const groups = $('levels').children.length > 0 ? ticked().length : layout === 'long' && !$('group').value ? 1 : undefined;
  show('value', layout === 'long');
  show('group', layout !== 'wide');
  $('totals').hidden = layout !== 'totals';
  $('totals').querySelectorAll('select').forEach(select => { select.disabled = layout !== 'totals'; });
  $('levels-box').hidden = $('levels').children.length === 0;
  show('paired', chosenModel().canPair && layout !== 'totals' && groups === 2);
  const paired = isShown('paired') && $('paired').checked;
  show('pairBy', paired && layout === 'long');
  show('nullValue', paired || !(groups > 1));
  show('alternative', !(groups > 2));
}

function makeRequest() {
  const table = { ...source(), value: textOf('value'), group: textOf('group'), pairBy: textOf('pairBy') };
  if (isShown('totals')) table.totals = [...$('totals').querySelectorAll('select')].map(select => select.value);
  if ($('layout').value === 'wide') table.columns = ticked();
  else if (isShown('levels') && levelsWereChosen) table.levels = ticked();

  const request = {
    model: $('model').value,
    table,
    paired: isShown('paired') && $('paired').checked,
    nullValue: isShown('nullValue') ? numberOf($('nullValue')) : undefined,
    alternative: textOf('alternative'),
    prior: { nullProbability: numberOf($('nullProbability')) },
    draws: numberOf($('draws')),
    seed: numberOf($('seed')),
  };
  for (const input of $('slabs').querySelectorAll('input')) {
    if (input.value === '') continue;
    const target = input.slab ? (request.prior[input.slab.slab] ??= { family: input.slab.family }) : request;
    target[input.name] = numberOf(input);
  }

  return request;
}

$('file').onchange = () => {
  $('pasted').value = '';
  outlineTable($('file').files[0] ?? new Blob());
};
$('pasted').oninput = () => {
  $('file').value = '';
  $('question').hidden = true;
  const turn = ++latestOutline;
  setTimeout(() => turn === latestOutline && outlineTable(new Blob([$('pasted').value])), 300);
};
$('sheet').onchange = $('decimal').onchange = () => outlineTable();
$('model').onchange = offerModel;
$('layout').onchange = $('group').onchange = offerLevels;
$('paired').onchange = showWhatApplies;
$('levels').onchange = () => {
  levelsWereChosen = true;
  showWhatApplies();
};
$('reverse').onclick = () => {
  levelsWereChosen = true;
  $('levels').append(...[...$('levels').children].reverse());
};

offer($('model'), models.map(model => model.name));
offerModel();
