// What the controls' scripts share. Asset.cs joins the files of this folder into one module, in the order of their names.

const EDGE = 8;

/** The popups that are open, each with the element that it belongs to. @type {Map<HTMLElement, Element>} */
const anchors = new Map();

/**
 * Listens for events at or within elements that match, present and future.
 * @param {string} type
 * @param {string} selector
 * @param {(element: any, event: any) => void} handle
 */
export function on(type, selector, handle) {
  document.addEventListener(type, event => {
    const element = event.target instanceof Element && event.target.closest(selector);
    if (element) handle(element, event);
  }, /toggle$/.test(type));
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {any}
 */
export function one(parent, selector) {
  return parent.querySelector(selector);
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
export function all(parent, selector) {
  return Array.from(parent.querySelectorAll(selector));
}

/**
 * The hidden, bound input in which a control keeps what both sides may change.
 * @param {Element} control
 * @returns {HTMLInputElement}
 */
export function stateOf(control) {
  return one(control, ':scope > .ar-state');
}

/**
 * @param {Element} control
 * @param {string} value
 */
export function report(control, value) {
  const state = stateOf(control);
  if (state.value === value) return;
  state.value = value;
  state.dispatchEvent(new Event('input'));
}

/**
 * Makes a hook that shows a control's state after each change: the user's, the server's, or a refusal that leaves the tree as it was.
 * @param {(control: any, state: string) => void} show
 * @returns {ActorReactiveHook}
 */
export function following(show) {
  const update = (/** @type {Element} */ control) => control.isConnected && show(control, stateOf(control).value);
  return {
    mount(control) {
      new MutationObserver(() => update(control)).observe(stateOf(control), { attributeFilter: ['value'] });
      update(control);
    },
    update,
  };
}

/**
 * The key, with left and right as the text runs. Empty for one that is already dealt with or steers an input method.
 * @param {KeyboardEvent} event
 */
export function keyOf(event) {
  if (event.defaultPrevented || event.isComposing) return '';
  if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return event.key;
  return event.altKey || event.metaKey ? '' : (event.key === 'ArrowRight') === isLeftToRight(/** @type {Element} */ (event.target)) ? 'Forward' : 'Back';
}

/** @param {Element} element */
function isLeftToRight(element) {
  return getComputedStyle(element).direction === 'ltr';
}

/**
 * The item that a key leads to in a ring of items, if it is such a key.
 * @param {HTMLElement[]} items
 * @param {Element | null} current
 * @param {string} key
 * @param {string[]} keys Those for previous, next, first and last.
 */
export function itemFor(items, current, key, keys) {
  const at = items.indexOf(/** @type {HTMLElement} */ (current));
  const index = [Math.max(at, 0) - 1, (at + 1) % items.length, 0, -1][keys.indexOf(key)];
  return index === undefined ? undefined : items.at(index);
}

/** @param {HTMLElement} popup */
export function isShown(popup) {
  return popup.matches(':popover-open');
}

/**
 * Keeps an open popup by its anchor, on the side that has room.
 * @param {HTMLElement} popup
 * @param {Element} anchor
 */
export function anchorTo(popup, anchor) {
  anchors.set(popup, anchor);
  placePopups();
}

function placePopups() {
  anchors.forEach((anchor, popup) => {
    if (!isShown(popup)) {
      anchors.delete(popup);
      return;
    }
    const box = anchor.getBoundingClientRect();
    const view = document.documentElement;
    const isTip = popup.matches('[role=tooltip]');
    const above = box.top - EDGE;
    const below = (visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight) - box.bottom - EDGE;
    if (!isTip) popup.style.minWidth = Math.max(box.width, 180) + 'px';
    const isAbove = isTip ? above > popup.scrollHeight + EDGE : below < Math.min(popup.scrollHeight, 240) && above > below;
    popup.style.setProperty('--ar-room', (isAbove ? above : below) - 4 + 'px');
    const width = popup.offsetWidth;
    const fitsFromStart = isLeftToRight(anchor) ? box.left + width <= view.clientWidth - EDGE : box.right - width < EDGE;
    const left = isTip ? box.left + (box.width - width) / 2 : fitsFromStart ? box.left : box.right - width;
    popup.style.left = Math.max(EDGE, Math.min(left, view.clientWidth - width - EDGE)) + 'px';
    popup.style.top = (isAbove ? box.top - popup.offsetHeight - 4 : box.bottom + 4) + 'px';
  });
}

addEventListener('scroll', placePopups, true);
addEventListener('resize', placePopups);
