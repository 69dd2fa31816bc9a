// Keeps the formula field focused with its text selected, so that typing replaces the cell. The browser does this
// itself, because on a slow link the server's word would come after the next keys. Everything else is in SheetPage.cs.

{
  let isEditing = false;

  /** @param {Element} sheet */
  const fieldOf = sheet => /** @type {HTMLInputElement} */ (sheet.querySelector('#formula'));

  /** @param {HTMLInputElement} field */
  const stopEditing = field => {
    isEditing = false;
    field.select();
  };

  /** @param {HTMLInputElement} field */
  const startEditing = field => {
    isEditing = true;
    field.setSelectionRange(field.value.length, field.value.length);
  };

  ActorReactive.hook('sheet', {
    mount(sheet) {
      const field = fieldOf(sheet);
      const cells = /** @type {Element} */ (sheet.querySelector('tbody'));
      field.addEventListener('input', () => { isEditing = true; });
      field.addEventListener('click', () => { isEditing = true; });
      field.addEventListener('keydown', event => {
        if (event.isComposing || event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return;
        if (event.key === 'F2') {
          startEditing(field);
        } else if (/^(Enter|Escape|ArrowUp|ArrowDown|PageUp|PageDown)$/.test(event.key) || (!isEditing && event.key.startsWith('Arrow'))) {
          event.preventDefault();
          stopEditing(field);
        }
      });
      cells.addEventListener('mousedown', event => event.preventDefault());
      cells.addEventListener('click', () => {
        field.focus({ preventScroll: true });
        stopEditing(field);
      });
      cells.addEventListener('dblclick', () => startEditing(field));
      isEditing = false;
    },
    update(sheet) {
      const field = fieldOf(sheet);
      if (!isEditing && field === document.activeElement) field.select();
    },
  });
}
