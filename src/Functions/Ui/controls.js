// A control for each type of setting. Each has an element, and reads its value for the request: undefined if it has none.
// `table` gives the outlined columns, and the value of another setting by its path.

const inWords = name => name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/^./, letter => letter.toUpperCase());
const idOf = setting => setting.path.split('.').at(-1);
const numberOf = input => (input.value === '' ? undefined : Number(input.value));
const roughly = number => (Number.isInteger(number) ? number : Number(number.toPrecision(3)));
const numberInput = usual =>
  element('input', { type: 'number', step: 'any', placeholder: typeof usual === 'number' ? roughly(usual) : '' });
const selectOf = options => element('select', {}, ...options.map(([label, value]) => new Option(label, value)));
const fieldset = (setting, ...children) =>
  element('fieldset', { id: idOf(setting), title: setting.help }, element('legend', {}, setting.label), ...children);

function labelled(setting, input, read) {
  input.id = idOf(setting);
  return { element: element('label', { title: setting.help }, `${setting.label} `, input), read };
}

function numberControl(setting) {
  const input = numberInput(setting.default);
  return labelled(setting, input, () => numberOf(input));
}

// What is no number is sent as it was typed, for the service to refuse.
function numbersControl(setting) {
  const input = element('input', { type: 'text', placeholder: 'numbers between commas' });
  return labelled(setting, input, () => listIn(input.value, ',')?.map(text => (Number.isFinite(Number(text)) ? Number(text) : text)));
}

// An end that is left blank is open.
function intervalControl(setting) {
  const ends = [numberInput(), numberInput()];
  const row = element('div', { className: 'row' }, element('label', {}, 'From ', ends[0]), element('label', {}, 'To ', ends[1]));
  return {
    element: fieldset(setting, element('p', { className: 'hint' }, setting.help), row),
    read: () => (ends.some(end => end.value !== '') ? ends.map(end => numberOf(end) ?? null) : undefined),
  };
}

function choiceControl(setting) {
  const choices = setting.choices.map(choice => [choice.label, choice.name]);
  const select = selectOf(setting.default ? choices : [['not given', ''], ...choices]);
  return labelled(setting, select, () => select.value || undefined);
}

function switchControl(setting) {
  const box = element('input', { type: 'checkbox', id: idOf(setting), checked: setting.default });
  return { element: element('label', { className: 'tick whole', title: setting.help }, box, ` ${setting.label}`), read: () => box.checked };
}

function nameControl(setting, table) {
  if (setting.of === 'text') {
    const input = element('input', { type: 'text' });
    return labelled(setting, input, () => input.value.trim() || undefined);
  }

  const none = setting.withoutOne ? [[setting.withoutOne, '']] : [];
  const select = selectOf([...none, ...table.columns.map(column => [column.name, column.name])]);
  const likeliest = {
    numberColumns: column => column.hasValues && !setting.withoutOne,
    labelColumns: column => !column.hasValues && column.levels?.length > 1,
  }[setting.of];
  select.value = (likeliest && table.columns.find(likeliest))?.name ?? select.value;
  return labelled(setting, select, () => select.value || undefined);
}

const columnNamed = (table, name) => table.columns.find(column => column.name.toLowerCase() === name.toLowerCase());

// A column for each place in the list.
function slotsControl(setting, table) {
  const selects = setting.slots.map(slot => {
    const select = selectOf([['choose', ''], ...table.columns.map(column => [column.name, column.name])]);
    select.value = columnNamed(table, slot)?.name ?? '';
    return select;
  });
  const labels = selects.map((select, i) => element('label', {}, `${inWords(setting.slots[i])} `, select));
  return {
    element: fieldset(setting, element('div', { className: 'row' }, ...labels)),
    read: () => selects.map(select => select.value),
  };
}

// Names between commas, or one on each line where a name may hold commas.
function typedListControl(setting) {
  const input = setting.isOneALine ? element('textarea', { rows: 2, placeholder: 'one on each line' }) : element('input', { type: 'text' });
  const control = labelled(setting, input, () => listIn(input.value, setting.isOneALine ? '\n' : ','));
  control.element.className = 'whole';
  return control;
}

function listIn(text, separator) {
  const names = text.split(separator).map(name => name.trim()).filter(name => name !== '');
  return names.length > 0 ? names : undefined;
}

function ticks(names, isTicked) {
  const boxes = names.map((name, i) => element('input', { type: 'checkbox', value: name, checked: isTicked(i) }));
  return boxes.map(box => element('label', { className: 'tick' }, box, ` ${box.value}`));
}

const tickedIn = list => [...list.querySelectorAll(':checked')].map(box => box.value);

function reverseButton(list) {
  const onclick = () => {
    list.append(...[...list.children].reverse());
    list.dispatchEvent(new Event('change', { bubbles: true }));
  };
  return element('button', { type: 'button', className: 'plain', onclick }, 'Reverse');
}

// Labels that were merely offered are not sent, so that the service still questions two spellings of one.
function labelsControl(setting, table) {
  const list = element('div', { className: 'ticks' });
  let source = null;
  let wereChosen = false;
  list.onchange = () => { wereChosen = true; };
  return {
    element: fieldset(setting, list, reverseButton(list)),
    read: () => (wereChosen ? tickedIn(list) : undefined),
    hasChoices: () => list.children.length > 0,
    update() {
      if (source === table.valueOf(setting.labelsOf)) return;
      source = table.valueOf(setting.labelsOf);
      wereChosen = false;
      list.replaceChildren(...ticks(table.columns.find(column => column.name === source)?.levels ?? [], () => true));
    },
  };
}

function columnsControl(setting, table) {
  const offered = table.columns.filter(column => setting.of !== 'numberColumns' || column.hasValues).map(column => column.name);
  const list = element('div', { className: 'ticks' }, ...ticks(offered, i => i < setting.suggested));
  const products = element('input', { type: 'text', placeholder: 'A:B, A:C' });
  const extras = [];
  if (setting.suggested > 0) extras.push(reverseButton(list));
  if (setting.of === 'terms') extras.push(element('label', {}, 'And these interactions ', products));
  return {
    element: fieldset(setting, element('p', { className: 'hint' }, setting.suggested > 0 ? '' : setting.help), list, ...extras),
    read() {
      const names = [...tickedIn(list), ...listIn(products.value, ',') ?? []];
      return names.length > 0 || setting.suggested > 0 ? names : undefined;
    },
  };
}

// Most questions have one outcome, so the columns stay folded until they are asked for.
function outcomesControl(setting, table) {
  const [all] = ticks([setting.everything], () => false);
  const list = element('div', { className: 'ticks' }, ...ticks(table.columns.map(column => column.name), () => false));
  const summary = element('summary', {}, `${setting.label} of several columns`);
  all.onchange = () => { list.hidden = all.firstChild.checked; };
  return {
    element: element('details', { id: idOf(setting), className: 'whole', title: setting.help }, summary, all, list),
    read() {
      const names = tickedIn(list.hidden ? all : list);
      return names.length > 0 ? names : undefined;
    },
  };
}

function namesControl(setting, table) {
  if (setting.slots.length > 0) return slotsControl(setting, table);
  if (setting.everything) return outcomesControl(setting, table);
  if (setting.of === 'text') return typedListControl(setting);
  return setting.of === 'labels' ? labelsControl(setting, table) : columnsControl(setting, table);
}

function priorControl(setting) {
  const familySelect = selectOf(setting.families.map(family => [family.words, family.name]));
  const row = element('div', { className: 'row' });
  const chosen = () => setting.families.find(family => family.name === familySelect.value);
  const isUsual = () => chosen().name === (setting.default?.family ?? setting.families[0].name);
  familySelect.onchange = () => {
    const usual = isUsual() ? setting.default : null;
    const input = (name, i) => numberInput(usual?.[name] ?? chosen().defaults[i]);
    row.replaceChildren(...chosen().parameters.map((name, i) => element('label', {}, `${inWords(name)} `, input(name, i))));
  };
  familySelect.onchange();

  const family = setting.families.length > 1 ? [element('label', {}, 'Family ', familySelect)] : [];
  const control = { element: fieldset(setting, ...family, row) };
  if (family.length === 0) control.element.firstChild.append(`: ${chosen().words}`);
  control.read = () => {
    const numbers = [...row.querySelectorAll('input')].map(numberOf);
    if (isUsual() && numbers.every(number => number === undefined)) return undefined;
    return { family: chosen().name, ...Object.fromEntries(chosen().parameters.map((name, i) => [name, numbers[i]])) };
  };
  return control;
}

const controlMakers = {
  number: numberControl, numbers: numbersControl, choice: choiceControl, switch: switchControl, name: nameControl, names: namesControl,
  interval: intervalControl, prior: priorControl,
};
