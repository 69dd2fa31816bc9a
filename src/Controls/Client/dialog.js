// Dialogs, questions and toasts.

import { following, on, one, report } from './base.js';

const TOAST_TIME = 6000;

/** Where the focus was before each dialog opened. @type {WeakMap<Element, Element | null>} */
const openers = new WeakMap();

/**
 * @param {HTMLDialogElement} dialog
 * @param {string} state
 */
function showDialog(dialog, state) {
  if (state && !dialog.matches(':modal')) {
    openers.set(dialog, document.activeElement);
    dialog.removeAttribute('open');
    dialog.showModal();
  } else if (!state && dialog.open) {
    dialog.close();
  }
}

/**
 * @param {HTMLDialogElement} dialog
 * @param {string} state
 */
function setDialog(dialog, state) {
  report(dialog, state);
  showDialog(dialog, state);
}

ActorReactive.hook('ar-dialog', {
  ...following(showDialog),
  // The browser gives the focus back when a dialog closes, but not when it is removed.
  stop(dialog) {
    const opener = openers.get(dialog);
    if (dialog.open && opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  },
});

on('click', '[data-opens]', button => {
  const dialog = document.getElementById(button.dataset.opens);
  if (!(dialog instanceof HTMLDialogElement)) throw new Error(`ActorReactive: there is no ModalDialog with the Id "${button.dataset.opens}" to open.`);
  setDialog(dialog, 'open');
});
on('click', '.ar-dialog [data-closes]', button => setDialog(button.closest('dialog'), ''));

// Neither bubbles. The close event comes in a later task, and a frame before it would open the dialog again.
for (const type of ['cancel', 'close']) {
  addEventListener(type, event => {
    const dialog = event.target;
    if (dialog instanceof HTMLDialogElement && dialog.matches('.ar-dialog') && (type === 'cancel' || !dialog.open)) report(dialog, '');
  }, true);
}

// Tab goes round, instead of out to the browser's own controls.
on('keydown', '.ar-dialog', (dialog, event) => {
  if (event.key !== 'Tab') return;
  const stops = Array.from(/** @type {HTMLElement} */ (dialog).querySelectorAll('*'))
    .filter(element => element instanceof HTMLElement && element.tabIndex >= 0 && !element.matches(':disabled, a:not([href])') && element.checkVisibility());
  if (event.target !== stops.at(event.shiftKey ? 0 : -1)) return;
  event.preventDefault();
  /** @type {HTMLElement} */ (stops.at(event.shiftKey ? -1 : 0)).focus();
});

ActorReactive.hook('ar-toasts', { mount: stack => stack.showPopover() });

ActorReactive.hook('ar-toast', {
  mount(toast) {
    const stack = toast.parentElement;
    // What is shown last is on top, of a dialog too.
    if (one(document, ':modal')) {
      stack.togglePopover(false);
      stack.togglePopover(true);
    }
    const expire = () => {
      if (document.hidden || stack.matches(':hover, :focus-within')) toast.timer = setTimeout(expire, TOAST_TIME / 2);
      else one(toast, 'button').click();
    };
    if (toast.dataset.kind !== 'error') toast.timer = setTimeout(expire, TOAST_TIME);
  },
  stop: toast => clearTimeout(toast.timer),
});

on('click', '.ar-toast button', button => {
  button.parentElement.hidden = true;
});
