// The table: choosing or pasting it, and the service's outline of it.

// The body of a request holds 32 MB, and base64 adds a third.
const largestTable = 23 * 2 ** 20;

const readingControls = readingPaths.map(path => makeControl(settingAt(path)));
const sheetLabel = $('sheet').closest('label');

let content = null;
let latestOutline = 0;

function tableSource() {
  const reading = readingControls.map(control => [idOf(control.setting), control.read()]);
  return { content, sheet: sheetLabel.hidden ? undefined : $('sheet').value, ...Object.fromEntries(reading) };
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
  $('form-error').textContent = '';
  $('rows').textContent = '';
  try {
    if (blob) {
      content = null;
      sheetLabel.hidden = true;
      if (blob.size > largestTable) throw new Error('The page takes tables of up to 23 MB. Use the command line for this one.');
      const encoded = await toBase64(blob);
      if (turn !== latestOutline) return;
      content = encoded;
    }

    const outline = content && await callForJson('tables/outline', 'POST', { table: tableSource() });
    if (outline && turn === latestOutline) showOutline(outline);
  } catch (error) {
    if (turn === latestOutline) showFaults(error);
  }
}

function showOutline(outline) {
  const isNew = JSON.stringify(outline.columns) !== JSON.stringify(columns);
  columns = outline.columns;
  if (sheetLabel.hidden) $('sheet').replaceChildren(...outline.sheets.map(name => new Option(name, name)));
  sheetLabel.hidden = outline.sheets.length < 2;
  $('preview').append(
    element('tr', {}, ...columns.map(column => element('th', {}, column.name))),
    ...(columns[0]?.cells ?? []).map((_, row) => element('tr', {}, ...columns.map(column => element('td', {}, column.cells[row])))));
  $('rows').textContent = `${outline.rows.toLocaleString('en')} ${outline.rows === 1 ? 'row' : 'rows'} of data`;
  $('question').hidden = false;
  if (isNew) offerSettings(true);
}

$('reading').append(...readingControls.map(control => control.element));
$('reading').onchange = () => outlineTable();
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
