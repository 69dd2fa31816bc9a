// Tabs, disclosures, and the highlight of a file drop.

import { all, following, itemFor, keyOf, on, report } from './base.js';

/**
 * @param {Element} set
 * @param {string} name
 */
function showPanel(set, name) {
  const panels = all(set, ':scope > [role=tabpanel]');
  all(set, ':scope > [role=tablist] > *').forEach((tab, index) => {
    const isSelected = tab.getAttribute('value') === name;
    tab.setAttribute('aria-selected', String(isSelected));
    tab.tabIndex = isSelected ? 0 : -1;
    panels[index].hidden = !isSelected;
  });
}

ActorReactive.hook('ar-tabs', following(showPanel));

on('click', '.ar-tabs > [role=tablist] > *', tab => {
  const set = tab.closest('.ar-tabs');
  report(set, tab.value);
  showPanel(set, tab.value);
});

on('keydown', '.ar-tabs > [role=tablist]', (list, event) => {
  const next = itemFor(all(list, '[role=tab]'), event.target, keyOf(event), ['Back', 'Forward', 'Home', 'End']);
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
});

// Watched, since the toggle event comes in a later task, and a frame before it would undo the click.
const disclosures = new MutationObserver(changes => changes.forEach(change => {
  const details = /** @type {HTMLDetailsElement} */ (change.target);
  report(details, details.open ? 'open' : '');
}));
const disclosure = following((details, state) => details.toggleAttribute('open', state === 'open'));

ActorReactive.hook('ar-disclosure', {
  update: disclosure.update,
  mount(details) {
    // It may have been opened before the script ran.
    if (details.open) report(details, 'open');
    disclosures.observe(details, { attributeFilter: ['open'] });
    disclosure.mount?.(details, null);
  },
});

for (const type of ['dragenter', 'dragleave', 'drop']) on(type, '.ar-zone', zone => zone.toggleAttribute('data-over', type === 'dragenter'));
