// The grid's keys. One cell is in the tab order; the focus goes to its link, button or box if it has just one, else to the cell.

import { all, keyOf, on, one } from './base.js';

/** @typedef {HTMLTableElement & { place?: [number, number], stop?: HTMLElement, focused?: Element | null }} Grid */

const GRID = '.ar-table > table';
const WIDGETS = ':is(a[href], button, input, select, textarea, .ar-tip > [aria-describedby]):not(:disabled, [type=hidden], :scope [popover] *, :scope dialog *)';
const PAGE_OF_ROWS = 10;

/**
 * @param {Grid} grid
 * @returns {HTMLTableRowElement[]}
 */
function rowsOf(grid) {
  return Array.from(grid.rows).filter(row => !row.parentElement?.hasAttribute('aria-hidden'));
}

/**
 * @param {Grid} grid
 * @param {Element} element
 * @returns {any} The cell that it is in.
 */
function cellOf(grid, element) {
  const cell = element.closest('td, th');
  const table = cell?.closest('table');
  return !table || table === grid ? cell : cellOf(grid, /** @type {Element} */ (table.parentElement));
}

/** @param {Element} element */
function usesArrows(element) {
  return element.matches('input:not([type=checkbox], [type=button]), select, textarea, .ar-editor *');
}

/**
 * @param {HTMLElement} cell
 * @returns {HTMLElement}
 */
function targetIn(cell) {
  const widgets = all(cell, WIDGETS);
  return cell.matches('.ar-editing') || (widgets.length === 1 && !usesArrows(widgets[0])) ? widgets[0] : cell;
}

/**
 * Makes a cell the grid's tab stop.
 * @param {Grid} grid
 * @param {HTMLTableCellElement} cell
 */
function enter(grid, cell) {
  const last = grid.stop;
  if (last && last !== cell) {
    last.tabIndex = -1;
    for (const widget of all(last, WIDGETS)) widget.tabIndex = -1;
  }
  grid.stop = cell;
  cell.tabIndex = targetIn(cell) === cell ? 0 : -1;
  for (const widget of all(cell, WIDGETS)) widget.tabIndex = 0;
}

/** @param {Grid} grid */
function refreshGrid(grid) {
  const rows = rowsOf(grid);
  const [row, column] = grid.place || [0, 0];
  const cells = rows[Math.min(row, rows.length - 1)].cells;
  const cell = /** @type {HTMLTableCellElement} */ (grid.stop?.isConnected ? grid.stop : cells[Math.min(column, cells.length - 1)]);
  for (const widget of all(grid, WIDGETS + ':not([tabindex="-1"])')) widget.tabIndex = -1;
  enter(grid, cell);
  for (const box of all(grid, ':scope > thead .ar-tick input')) /** @type {HTMLInputElement} */ (box).indeterminate = box.hasAttribute('data-mixed');
  // The focused row has left, or its editor has closed.
  if (grid.focused && !grid.focused.isConnected && document.activeElement === document.body) targetIn(cell).focus({ preventScroll: true });
}

ActorReactive.hook('ar-grid', { mount: refreshGrid, update: refreshGrid });

on('focusin', GRID, (grid, event) => {
  const cell = cellOf(grid, event.target);
  if (!cell) return;
  grid.focused = event.target;
  grid.place = [rowsOf(grid).indexOf(cell.parentElement), cell.cellIndex];
  enter(grid, cell);
});

// A removal is told from a real leaving by whether the element is still there once the frame is done.
on('focusout', GRID, (grid, event) => queueMicrotask(() => {
  if (grid.focused === event.target && event.target.isConnected) grid.focused = null;
}));

on('pointerdown', GRID, (grid, event) => {
  const cell = cellOf(grid, event.target);
  if (cell && !cell.hasAttribute('tabindex')) cell.tabIndex = -1;
});

on('keydown', GRID, (grid, event) => {
  const key = keyOf(event);
  const cell = cellOf(grid, event.target);
  if (!cell || event.altKey || event.target.matches(GRID + ' :is([popover], dialog) *')) return;
  const isCommand = event.ctrlKey || event.metaKey;
  const isOnCell = event.target === cell;
  if (key === 'Escape' && !isOnCell && targetIn(cell) === cell) cell.focus();
  else if (usesArrows(event.target)) return;
  else if (key === 'F2' || (key === 'Enter' && isOnCell)) openCell(cell);
  else if (key === ' ' && (isOnCell || event.shiftKey)) one(cell.parentElement, ':scope > .ar-tick input')?.click();
  else if (key === 'a' && isCommand && one(grid, 'thead .ar-tick')) one(grid, 'thead .ar-tick input:not(:checked)')?.click();
  else if (!moveFocus(grid, cell, key, isCommand)) return;
  event.preventDefault();
});

/**
 * In a grid that scrolls, the heading leads to the rows in view, and only the very first row leads back to it.
 * @param {Grid} grid
 * @param {HTMLTableRowElement} from
 */
function reachableRows(grid, from) {
  const [heading, ...rows] = rowsOf(grid);
  if (!grid.hasAttribute('aria-rowcount')) return [heading, ...rows];
  if (from !== heading) return rows[0].getAttribute('aria-rowindex') === '2' ? [heading, ...rows] : rows;
  const view = /** @type {Element} */ (grid.parentElement).getBoundingClientRect();
  return [heading, ...rows.filter(row => row.getBoundingClientRect().top > view.top && row.getBoundingClientRect().top < view.bottom)];
}

/** @param {HTMLElement} cell */
function openCell(cell) {
  if (cell.matches('.ar-editable')) cell.dispatchEvent(new MouseEvent('dblclick', { bubbles: true }));
  else one(cell, WIDGETS)?.focus();
}

/**
 * @param {Grid} grid
 * @param {HTMLTableCellElement} cell
 * @param {string} key
 * @param {boolean} isFar Whether Home and End mean those of the grid.
 * @returns {boolean} Whether it is a key that moves.
 */
function moveFocus(grid, cell, key, isFar) {
  const far = isFar ? Infinity : 0;
  /** @type {Record<string, number[]>} */
  const steps = {
    ArrowUp: [-1, 0], ArrowDown: [1, 0], Back: [0, -1], Forward: [0, 1], PageUp: [-PAGE_OF_ROWS, 0], PageDown: [PAGE_OF_ROWS, 0], Home: [-far, -Infinity], End: [far, Infinity],
  };
  const step = steps[key];
  if (!step) return false;
  const within = (/** @type {any[]} */ items, /** @type {number} */ index) => items[Math.max(0, Math.min(index, items.length - 1))];
  const shownCells = (/** @type {HTMLTableRowElement} */ row) => Array.from(row.cells).filter(shown => shown.offsetWidth);
  const row = /** @type {HTMLTableRowElement} */ (cell.parentElement);
  const rows = Math.abs(step[0]) === Infinity ? rowsOf(grid) : reachableRows(grid, row);
  const next = within(shownCells(within(rows, rows.indexOf(row) + step[0])), shownCells(row).indexOf(cell) + step[1]);
  enter(grid, next);
  targetIn(next).focus();
  if (Math.abs(step[0]) === Infinity && grid.place) {
    // In a grid that scrolls, the last row is yet to come.
    grid.place[0] = Math.max(step[0], 0);
    /** @type {Element} */ (grid.parentElement).scrollTop = step[0] < 0 ? 0 : grid.offsetHeight;
  }
  return true;
}
