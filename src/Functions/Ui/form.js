// The question: a control for each setting that the chosen model declares, and the request that they make.

// The page has controls of its own for these.
const ownPaths = ['model', 'table.sheet'];

// These change how the table is read, so they stand beside it and outlast a change of model.
const readingPaths = ['table.decimal', 'table.encoding'];

let columns = [];
let controls = [];

const chosenModel = () => models.find(model => model.name === $('model').value);
const chosenLayout = () => chosenModel().layouts.find(layout => layout.name === $('layout').value);
const valueOf = path => controls.find(control => control.setting.path === path)?.read();
const makeControl = setting => ({ setting, ...controlMakers[setting.type](setting, { columns, valueOf }) });
const placeOf = setting => (setting.type === 'prior' ? 'slabs' : setting.isAdvanced ? 'advanced' : 'settings');

// What the user has set stays, as far as the new model has the same setting and the table the same columns.
function offerSettings(isNewTable) {
  const model = chosenModel();
  const dependsOnTable = setting => setting.type === 'switch' || setting.of !== undefined;
  const isKept = (control, setting) =>
    JSON.stringify(control.setting) === JSON.stringify(setting) && !(isNewTable && dependsOnTable(setting));
  controls = model.settings
    .filter(setting => !ownPaths.includes(setting.path) && !readingPaths.includes(setting.path))
    .map(setting => controls.find(control => isKept(control, setting)) ?? makeControl(setting));
  for (const place of ['settings', 'slabs', 'advanced']) {
    $(place).replaceChildren(...controls.filter(control => placeOf(control.setting) === place).map(control => control.element));
  }

  $('model-help').textContent = model.help;
  offerLayouts(model);
  showWhatApplies();
}

// A table whose columns are headed as a layout's slots are has that layout.
function offerLayouts(model) {
  const before = $('layout').value;
  const slotsOf = layout => layout.paths.flatMap(path => settingAt(path)?.slots ?? []);
  const isEvident = layout => slotsOf(layout).length > 0 && slotsOf(layout).every(slot => columnNamed({ columns }, slot));
  const kept = model.layouts.find(layout => layout.name === before && slotsOf(layout).length === 0);
  $('layout').replaceChildren(...model.layouts.map(layout => new Option(layout.label, layout.name)));
  $('layout').value = (model.layouts.find(isEvident) ?? kept ?? model.layouts[0])?.name ?? '';
  $('layout').closest('label').hidden = model.layouts.length < 2;
}

function applies(control) {
  const { path, needs } = control.setting;
  const isOfSomeLayout = models.some(model => model.layouts.some(layout => layout.paths.includes(path)));
  if (isOfSomeLayout && chosenLayout() && !chosenLayout().paths.includes(path)) return false;
  if (controls.some(other => other.setting.replaces === path && other.read() !== undefined)) return false;
  if (needs && !valueOf(needs)) return false;
  return control.hasChoices?.() ?? true;
}

function showWhatApplies() {
  for (const control of controls) {
    control.update?.();
    control.element.hidden = !applies(control);
  }
}

function setAt(request, path, value) {
  const [first, second] = path.split('.');
  if (second) (request[first] ??= {})[second] = value;
  else request[first] = value;
}

function makeRequest() {
  const request = { model: $('model').value, table: tableSource() };
  for (const control of controls.filter(applies)) {
    const value = control.read();
    if (value !== undefined) setAt(request, control.setting.path, value);
  }

  return request;
}

$('model').append(...models.map(model => new Option(model.name, model.name)));
$('model').onchange = () => offerSettings(false);
$('question').onchange = showWhatApplies;
