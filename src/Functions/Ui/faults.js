// Refusals and cautions in the page's own names. Each comes in parts, so no text of a table is ever mistaken for a field.

const settingAt = (path, model = chosenModel()) => model.settings.find(setting => setting.path === path);
const settingAround = path =>
  chosenModel().settings.find(setting => `${path}.`.startsWith(`${setting.path}.`) || path.startsWith(`${setting.path}[`));
const valueAt = (object, path) => path.split('.').reduce((parent, name) => parent?.[name], object);

function valueInWords(setting, value) {
  if (setting.type === 'choice') return `“${setting.choices.find(choice => choice.name === value)?.label ?? value}”`;
  if (setting.type !== 'prior') return [value].flat().join(', ');
  const { family, ...numbers } = value;
  const words = Object.entries(numbers).map(([name, number]) => `${inWords(name).toLowerCase()} ${number}`).join(' and ');
  return setting.families.length > 1 ? `${setting.families.find(({ name }) => name === family)?.words ?? family} with ${words}` : words;
}

function exampleInWords(example, model) {
  const given = model.settings.filter(setting => valueAt(example, setting.path) !== undefined);
  return given.map(setting => `${valueInWords(setting, valueAt(example, setting.path))} for “${setting.label}”`).join('; ');
}

function partInWords({ text, field, example }, model) {
  if (field) return settingAt(field, model) ? `“${settingAt(field, model).label}”` : field;
  return example ? exampleInWords(example, models.find(other => other.name === example.model) ?? model) : text;
}

const partsInWords = (parts, model) => parts.map(part => partInWords(part, model)).join('');

// The report gives flags, since it is also a file to take away.
function rewordCautions(report, result) {
  const model = models.find(({ name }) => name === result.request.model);
  report.querySelectorAll('.caution span').forEach((words, i) => { words.textContent = partsInWords(result.cautions[i].parts, model); });
}

function placeInWords(path) {
  const setting = settingAround(path);
  if (!setting) return path === 'table' ? 'The table' : inWords(path);
  const part = path.slice(setting.path.length);
  return part.startsWith('.') ? `${setting.label} (${part.slice(1)})` : setting.label;
}

function faultInWords({ path, kind, parts }) {
  // What is expected of a prior is told as JSON, where the form has a box for each number.
  const message = kind === 'missing' && settingAt(path)?.type === 'prior' ? 'missing.' : partsInWords(parts, chosenModel());
  return path ? `${placeInWords(path)}: ${message}` : message;
}

function showFaults(error) {
  const faults = error.faults ?? [];
  $('form-error').textContent = faults.length > 0 ? faults.map(faultInWords).join('\n') : error.message;

  const mentioned = faults.flatMap(fault => [fault.path, ...fault.parts.map(part => part.field ?? '')]).map(settingAround);
  if (mentioned.some(setting => setting?.isAdvanced || setting?.type === 'prior')) $('more').open = true;
  $('form-error').scrollIntoView({ block: 'nearest' });
}
