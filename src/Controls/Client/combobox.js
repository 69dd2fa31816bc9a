// Opens a combobox's list and moves its active option. The focus stays in the text box.

import { all, anchorTo, isShown, itemFor, keyOf, on, one } from './base.js';

let lastOptionId = 0;

/**
 * @param {Element} box
 * @param {boolean} isOpen
 * @param {HTMLElement} [active]
 */
function showOptions(box, isOpen, active) {
  const input = one(box, '[role=combobox]');
  const popup = one(box, '.ar-popup');
  popup.togglePopover(isOpen);
  anchorTo(popup, input);
  input.setAttribute('aria-expanded', isOpen);
  if (activeOption(box) === active && active) return;
  activeOption(box)?.removeAttribute('aria-selected');
  input.removeAttribute('aria-activedescendant');
  if (!active) return;
  active.id = active.id || 'ar-option-' + ++lastOptionId;
  active.setAttribute('aria-selected', 'true');
  input.setAttribute('aria-activedescendant', active.id);
  active.scrollIntoView({ block: 'nearest' });
}

/** @param {Element} box */
function activeOption(box) {
  return one(box, '[role=option][aria-selected]') || undefined;
}

// New options change the list's size, and may take the active one away.
ActorReactive.hook('ar-combobox', { update: box => showOptions(box, isShown(one(box, '.ar-popup')), activeOption(box)) });

on('input', '.ar-combobox', box => showOptions(box, true));
on('focusout', '.ar-combobox', box => showOptions(box, false));
on('click', '.ar-combobox > input', input => showOptions(input.parentElement, true));
on('mousedown', '.ar-combobox > .ar-popup', (_, event) => event.preventDefault());
on('click', '.ar-combobox [role=option]', option => showOptions(option.closest('.ar-combobox'), false));

on('keydown', '.ar-combobox', (box, event) => {
  const key = keyOf(event);
  const isOpen = isShown(one(box, '.ar-popup'));
  if (key === 'ArrowDown' || key === 'ArrowUp') {
    showOptions(box, !(event.altKey && key === 'ArrowUp'), event.altKey ? undefined : itemFor(all(box, '[role=option]'), activeOption(box), key, ['ArrowUp', 'ArrowDown']));
  } else if (isOpen && (key === 'Enter' || key === 'Escape')) {
    if (key === 'Enter') activeOption(box)?.click();
    showOptions(box, false);
  } else {
    if (/^(Back|Forward|Home|End)$/.test(key)) showOptions(box, isOpen);
    return;
  }
  event.preventDefault();
});
