// Menu buttons and tooltips.

import { all, anchorTo, isShown, itemFor, keyOf, on, one } from './base.js';

const TIP_DELAY = 300;
const TIP_LINGER = 150;
const TYPING_PAUSE = 600;

let typed = '';
let typedAt = 0;

/**
 * @param {HTMLElement} button
 * @param {number} index Of the entry that takes the focus.
 */
function openMenu(button, index) {
  const menu = /** @type {HTMLElement} */ (button.nextElementSibling);
  menu.togglePopover(true);
  anchorTo(menu, button);
  all(menu, '.ar-option').at(index)?.focus();
}

/** @param {HTMLElement} menu */
function closeMenu(menu) {
  menu.togglePopover(false);
  /** @type {HTMLElement} */ (menu.previousElementSibling).focus();
}

// The browser would open it after this event, too late to place it before a paint and to move the focus before the next key.
on('click', '.ar-menu > button', (button, event) => {
  event.preventDefault();
  if (isShown(button.nextElementSibling)) closeMenu(button.nextElementSibling);
  else openMenu(button, 0);
});

on('beforetoggle', '.ar-menu > [role=menu]', (menu, event) => menu.previousElementSibling.setAttribute('aria-expanded', event.newState === 'open'));

// In a grid the arrows move between cells.
on('keydown', '.ar-menu > button', (button, event) => {
  if (!/^Arrow(Up|Down)$/.test(keyOf(event)) || button.closest('[role=grid]')) return;
  event.preventDefault();
  openMenu(button, event.key === 'ArrowUp' ? -1 : 0);
});

on('click', '.ar-menu .ar-option', entry => entry.matches('[aria-disabled]') || closeMenu(entry.parentElement));

on('keydown', '.ar-menu > [role=menu]', (menu, event) => {
  const key = keyOf(event);
  const entries = all(menu, '.ar-option');
  let next = itemFor(entries, event.target, key, ['ArrowUp', 'ArrowDown', 'Home', 'End']);
  if (key === 'Tab' || key === 'Escape') {
    closeMenu(menu);
  } else if (key === ' ') {
    event.target.click();
  } else if (key.length === 1 && !event.ctrlKey && !event.metaKey) {
    // The same letter again goes on to the next entry that starts with it.
    typed = (event.timeStamp - typedAt < TYPING_PAUSE && typed !== key.toLowerCase() ? typed : '') + key.toLowerCase();
    typedAt = event.timeStamp;
    const from = entries.indexOf(event.target) + (typed.length === 1 ? 1 : 0);
    next = entries.slice(from).concat(entries).find(entry => entry.innerText.toLowerCase().startsWith(typed));
  }
  next?.focus();
  if (next || key === ' ' || key === 'Escape') event.preventDefault();
});

/**
 * @param {HTMLElement & { timer?: number }} tip
 * @param {boolean} isWanted
 * @param {number} delay
 */
function toggleTip(tip, isWanted, delay) {
  const text = one(tip, ':scope > [role=tooltip]');
  const toggle = () => {
    if (text.isConnected) text.togglePopover(isWanted);
    anchorTo(text, tip);
  };
  clearTimeout(tip.timer);
  if (delay) tip.timer = setTimeout(toggle, delay);
  else toggle();
}

on('pointerover', '.ar-tip', tip => toggleTip(tip, true, TIP_DELAY));
on('pointerout', '.ar-tip', tip => one(tip, ':focus-visible') || toggleTip(tip, false, TIP_LINGER));
on('focusin', '.ar-tip', tip => toggleTip(tip, true, 0));
on('focusout', '.ar-tip', tip => toggleTip(tip, false, 1));

// Wherever the focus is, and without closing a dialog as well.
addEventListener('keydown', event => {
  if (event.key !== 'Escape') return;
  for (const text of all(document, '.ar-tip > :popover-open')) {
    toggleTip(/** @type {HTMLElement} */ (text.parentElement), false, 0);
    event.preventDefault();
  }
}, true);
