// Scrolls through more rows than exist. The rendered ones stand between two gaps, in which each missing row counts as one unit.
// Real rows differ from that, so whenever they change, the row at the top of the view is put back where it was.

import { one, report } from './base.js';

/**
 * @typedef {object} Scroll
 * @property {{ skip: number, count: number, order: string }} data
 * @property {number} height That of an average row.
 * @property {number} index The row at the top of the view, rendered or not.
 * @property {number} top Where that row starts, from the start of the content.
 * @property {boolean} isAtEnd
 * @property {ResizeObserver} sizes
 */

// Browsers cap an element's height at 17 to 33 million pixels, and at a fraction of that on a dense or zoomed screen.
const TALLEST = 6e6;
const ROW_STEP = 10;

/** @type {WeakMap<Element, Scroll>} */
const scrolls = new WeakMap();

/** @param {Scroll} scroll */
function unitOf(scroll) {
  return Math.min(scroll.height, TALLEST / scroll.data.count);
}

/**
 * @param {Element} box
 * @param {Element} element
 */
function topIn(box, element) {
  return element.getBoundingClientRect().top - box.getBoundingClientRect().top - box.clientTop + box.scrollTop;
}

/**
 * Notes which row is at the top, and asks for those around it.
 * @param {Element} box
 */
function notePlace(box) {
  const scroll = scrolls.get(box);
  if (!scroll || !scroll.height || !box.clientHeight) return;
  const { skip, count } = scroll.data;
  const list = one(box, '.ar-rows');
  const rows = /** @type {HTMLElement[]} */ (Array.from(list.children));
  const view = box.scrollTop;
  const start = topIn(box, list);
  const end = start + list.offsetHeight;
  const at = view < start && skip ? -1 : rows.findIndex(row => topIn(box, row) + row.offsetHeight > view);
  const guess = view < start ? skip - (start - view) / unitOf(scroll) : skip + rows.length + (view - end) / unitOf(scroll);
  const shown = rows.filter(row => Math.abs(topIn(box, row) - view - box.clientHeight / 2) < box.clientHeight / 2).length;
  const inView = Math.ceil(Math.max(box.clientHeight / scroll.height, shown) / ROW_STEP) * ROW_STEP;
  scroll.isAtEnd = view > 0 && view + box.clientHeight > box.scrollHeight - 2;
  scroll.index = at >= 0 && view > 0 ? skip + at : view > 0 ? Math.max(0, Math.min(Math.floor(guess), count - 1)) : 0;
  scroll.top = view <= 0 ? NaN : at >= 0 ? topIn(box, rows[at]) : view;
  const first = scroll.isAtEnd && skip + rows.length < count ? count - inView : scroll.index;
  report(box, `${Math.max(0, Math.floor(first / ROW_STEP) * ROW_STEP)} ${inView}`);
}

/** @param {Element} box */
function keepPlace(box) {
  const scroll = scrolls.get(box);
  if (!scroll || !box.clientHeight) return;
  const { skip, count } = scroll.data;
  const list = one(box, '.ar-rows');
  const rows = list.children;
  const gaps = /** @type {HTMLElement[]} */ (Array.from(box.querySelectorAll('.ar-gap')));
  // Measured once: a unit that changed would move the scroll bar under the pointer.
  if (!scroll.height && rows.length) scroll.height = Math.max(list.getBoundingClientRect().height / rows.length, 1);
  const unit = count ? unitOf(scroll) : 0;
  gaps[0].style.height = skip * unit + 'px';
  gaps[gaps.length - 1].style.height = Math.max(0, count - skip - rows.length) * unit + 'px';
  const row = rows[scroll.index - skip];
  const drift = row ? topIn(box, row) - scroll.top : 0;
  if (scroll.isAtEnd) box.scrollTop = box.scrollHeight;
  else if (Math.abs(drift) >= 1) box.scrollTop += drift;
  notePlace(box);
}

ActorReactive.hook('ar-scroller', {
  mount(box, data) {
    const sizes = new ResizeObserver(() => requestAnimationFrame(() => keepPlace(box)));
    scrolls.set(box, { data, height: 0, index: 0, top: NaN, isAtEnd: false, sizes });
    box.onscroll = () => notePlace(box);
    sizes.observe(box);
    sizes.observe(one(box, '.ar-rows'));
    keepPlace(box);
  },
  update(box, data) {
    const scroll = /** @type {Scroll} */ (scrolls.get(box));
    // Rows that were added at the end are not followed, or the list would run away from its reader.
    if (data.count > scroll.data.count) scroll.isAtEnd = false;
    if (data.order !== scroll.data.order) {
      Object.assign(scroll, { top: NaN, isAtEnd: false });
      box.scrollTop = 0;
    }
    scroll.data = data;
    keepPlace(box);
  },
  stop(box) {
    scrolls.get(box)?.sizes.disconnect();
    scrolls.delete(box);
  },
});
