// Applies one frame. It is synchronous, so the browser never paints half of one.

import { setAttribute, showOnUnboundControl } from './attributes.js';
import { build } from './build.js';
import { syncControls } from './controls.js';
import { muteEvents, setListeners } from './events.js';
import { arrange, domAfterKids, domsOf, firstDom, forget, hostOf, place, reattach, regions } from './nodes.js';
import { acknowledgeEvents, noteProgress } from './outbox.js';
import { afterFrame, commands, guarded } from './registry.js';
import { resumeAfter } from './resume.js';
import {
  OP_ACKNOWLEDGE_NOW, OP_ASCEND, OP_ATTRIBUTE, OP_CHILDREN, OP_COMMAND, OP_DESCEND, OP_FINISHED, OP_LISTENERS, OP_REGION, OP_RESET, OP_RUNNING, OP_TEXT,
} from './wire.js';

/** @typedef {import('./nodes.js').LiveNode} LiveNode */

/** @type {LiveNode | null} */
let root = null;

/**
 * @param {any[]} frame Its number, the last event that has run, then instructions.
 * @returns {boolean} Whether the server waits for the acknowledgement.
 */
export function applyFrame(frame) {
  /** @type {import('./build.js').Builder} */
  const builder = { shapes: [], adopted: new Set(), keepsBody: false, isFirstHtml: !root, autofocus: null };
  /** @type {Element[]} */
  const touched = [];
  /** @type {[string, any][]} */
  const due = [];
  const focused = /** @type {HTMLElement | null} */ (document.activeElement);
  let cursor = /** @type {LiveNode} */ (root);
  let resume = null;
  let isAwaited = false;
  const touch = () => {
    const host = hostOf(cursor);
    reattach(host);
    if (host) touched.push(/** @type {Element} */ (host.dom));
  };

  // Removing a focused element fires blur and change, which the user did not cause.
  muteEvents(true);
  for (let i = 2; i < frame.length;) {
    const op = frame[i++];
    if (op === OP_REGION) {
      cursor = /** @type {LiveNode} */ (regions.get(frame[i++]));
    } else if (op === OP_DESCEND) {
      cursor = cursor.kids[frame[i++]];
    } else if (op === OP_ASCEND) {
      cursor = /** @type {LiveNode} */ (cursor.up);
    } else if (op === OP_ATTRIBUTE) {
      touch();
      setAttribute(cursor, frame[i], frame[i + 1]);
      showOnUnboundControl(cursor, frame[i++], frame[i++]);
    } else if (op === OP_TEXT) {
      touch();
      setText(cursor.kids[frame[i++]], frame[i++]);
    } else if (op === OP_LISTENERS) {
      setListeners(cursor, frame[i++], frame[i++]);
    } else if (op === OP_CHILDREN) {
      touch();
      rearrange(builder, cursor, frame[i++]);
    } else if (op === OP_RESET) {
      builder.keepsBody = frame[i++] === 1;
      resume = resumeAfter(builder.keepsBody);
      if (root) forget(root);
      root = build(builder, frame[i++], null, null, null);
    } else if (op === OP_RUNNING || op === OP_FINISHED) {
      noteProgress(frame[i++], op === OP_RUNNING);
    } else if (op === OP_COMMAND) {
      due.push([frame[i++], frame[i++]]);
    } else if (op === OP_ACKNOWLEDGE_NOW) {
      isAwaited = true;
    } else {
      throw new Error('Unknown instruction ' + op);
    }
  }
  if (focused && focused.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  muteEvents(false);

  if (resume) resume();
  acknowledgeEvents(frame[1]);
  syncControls();
  if (builder.autofocus && document.activeElement === document.body) builder.autofocus.focus();
  for (const callback of afterFrame) guarded(() => callback(touched));
  for (const command of due) guarded(() => commands[command[0]](command[1]));
  return isAwaited;
}

/**
 * @param {LiveNode} node
 * @param {string} text
 */
function setText(node, text) {
  const dom = /** @type {Text} */ (node.dom);
  const host = /** @type {LiveNode} */ (hostOf(node));
  // A translator replaces text nodes, and a highlighter splits them.
  if (dom.parentNode !== host.box || dom.data !== node.text) arrange(host);
  dom.data = node.text = text;
}

/**
 * @param {import('./build.js').Builder} builder
 * @param {LiveNode} node
 * @param {any[]} steps The new children: a start and count to keep, the complement of an index to move, or a new node.
 */
function rearrange(builder, node, steps) {
  const host = hostOf(node);
  const old = node.kids;
  const isUsed = new Uint8Array(old.length);
  /** @type {LiveNode[]} */
  const kids = [];
  /** @type {Set<LiveNode>} */
  const unplaced = new Set();
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (typeof step === 'number' && step >= 0) {
      const end = step + steps[++i];
      isUsed.fill(1, step, end);
      for (let k = step; k < end; k++) kids.push(old[k]);
    } else {
      const isMove = typeof step === 'number';
      if (isMove) isUsed[~step] = 1;
      const kid = isMove ? old[~step] : build(builder, step, node, host && /** @type {Element} */ (host.dom), null);
      kids.push(kid);
      unplaced.add(kid);
    }
  }
  const gone = old.filter((_, index) => !isUsed[index]);
  gone.forEach(forget);
  node.kids = kids;
  if (host && !(removeAll(/** @type {Node} */ (host.box), domsOf(gone)) && placeAll(/** @type {Node} */ (host.box), node, unplaced))) arrange(host);
}

/**
 * @param {Node} box
 * @param {(Element | Text)[]} doms
 * @returns {boolean} False if the DOM was not as the client left it.
 */
function removeAll(box, doms) {
  const isIntact = doms.every(dom => dom.parentNode === box);
  if (isIntact && doms.length > 1 && doms.length === box.childNodes.length) box.textContent = '';
  else for (const dom of doms) dom.remove();
  return isIntact;
}

/**
 * @param {Node} box
 * @param {LiveNode} node
 * @param {Set<LiveNode>} unplaced
 * @returns {boolean} False if the DOM was not as the client left it.
 */
function placeAll(box, node, unplaced) {
  const kids = node.kids;
  let anchor = null;
  let anchorIndex = -1;
  for (let i = 0; unplaced.size && i < kids.length; i++) {
    if (!unplaced.delete(kids[i])) continue;
    if (anchorIndex < i) {
      anchor = null;
      for (anchorIndex = i; !anchor && ++anchorIndex < kids.length;) anchor = unplaced.has(kids[anchorIndex]) ? null : firstDom(kids[anchorIndex]);
      anchor = anchor || domAfterKids(node);
      if (anchor && anchor.parentNode !== box) return false;
    }
    for (const dom of domsOf([kids[i]])) place(box, dom, anchor);
  }
  return true;
}
