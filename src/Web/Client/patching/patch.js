// Applies one frame. It is synchronous, so the browser never paints half of one.

import { afterFrame, commands, guarded } from '../base/registry.js';
import {
  OP_ACKNOWLEDGE_NOW, OP_ASCEND, OP_ATTRIBUTE, OP_CHILDREN, OP_COMMAND, OP_DESCEND, OP_FINISHED, OP_LISTENERS, OP_REGION, OP_RESET, OP_RUNNING, OP_TEXT,
} from '../base/wire.js';
import { muteEvents, setListeners } from '../input/events.js';
import { acknowledgeEvents, isGoingBack, noteProgress } from '../input/outbox.js';
import { refitSlider, setAttribute, showOnUnboundControl } from '../tree/attributes.js';
import { syncControls } from '../tree/controls.js';
import { arrange, domAfterKids, domsOf, firstDom, forget, hostOf, isIntact, isTop, place, reattach, regions, takeOff } from '../tree/nodes.js';
import { elementsOf } from './adopt.js';
import { build, changeOwner } from './build.js';
import { copy, isAlike } from './copy.js';
import { isSessionOpen, isSessionReplaced, resumeAfter } from './resume.js';

/** @typedef {import('../tree/nodes.js').LiveNode} LiveNode */

/** @type {LiveNode | null} */
let root = null;

/**
 * @param {any[]} frame Its number, the last event that has run, then instructions.
 * @returns {boolean} Whether the server waits for the acknowledgement.
 */
export function applyFrame(frame) {
  /** @type {import('./build.js').Builder} */
  const builder = { shapes: [], lastRegion: 0, adopted: new Set(), previous: null, keepsBody: false, hasStrays: isSessionReplaced(), isCopyable: false, autofocus: null };
  /** @type {Element[]} */
  const touched = [];
  /** @type {[string, any][]} */
  const due = [];
  /** What must wait until the whole tree is patched. @type {(() => void)[]} */
  const finishing = [];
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
      changeAttribute(cursor, frame[i++], frame[i++], finishing);
    } else if (op === OP_TEXT) {
      touch();
      setText(cursor.kids[frame[i++]], frame[i++]);
    } else if (op === OP_LISTENERS) {
      setListeners(cursor, frame[i++], frame[i++]);
    } else if (op === OP_CHILDREN) {
      touch();
      if (root && !hostOf(cursor)) builder.previous = elementsOf(root, new Map());
      rearrange(builder, cursor, frame[i++]);
    } else if (op === OP_RESET) {
      // A new session starts at the tab's address, which after Back is no longer that of the page on screen.
      builder.keepsBody = frame[i++] === 1 && (isSessionOpen() || !isGoingBack());
      builder.previous = root && elementsOf(root, new Map());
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
  for (const step of finishing) step();
  if (focused?.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
  muteEvents(false);

  resume?.();
  acknowledgeEvents(frame[1]);
  syncControls();
  if (builder.autofocus && document.activeElement === document.body) builder.autofocus.focus();
  for (const callback of afterFrame) guarded(() => callback(touched));
  for (const command of due) guarded(() => commands[command[0]](command[1]));
  return isAwaited;
}

/**
 * @param {LiveNode} node
 * @param {string} name
 * @param {string | null} value
 * @param {(() => void)[]} finishing
 */
function changeAttribute(node, name, value, finishing) {
  if (node.names.includes(name) === (value === null)) node.names = value === null ? node.names.filter(other => other !== name) : node.names.concat(name);
  setAttribute(node, name, value);
  if (/^(min|max|step|type|value)$/.test(name)) finishing.push(() => refitSlider(node));
  if (/^(value|checked|selected)$/.test(name)) finishing.push(() => showOnUnboundControl(node, name));
  if (name === 'data-unmanaged' || (name === 'data-hook' && node.names.includes('data-unmanaged'))) finishing.push(() => changeOwner(node));
}

/**
 * @param {LiveNode} node
 * @param {string} text
 */
function setText(node, text) {
  const dom = /** @type {Text} */ (node.dom);
  const host = /** @type {LiveNode} */ (hostOf(node));
  if (!isIntact(node, host.box)) arrange(host);
  dom.data = node.text = text;
}

/**
 * @param {import('./build.js').Builder} builder
 * @param {LiveNode} node
 * @param {any[]} steps The new children: a start and count to keep, the complement of an index to move, or a new node.
 */
function rearrange(builder, node, steps) {
  const host = hostOf(node);
  const parent = host && /** @type {Element} */ (host.dom);
  const old = node.kids;
  const isUsed = new Uint8Array(old.length);
  /** @type {LiveNode[]} */
  const kids = [];
  /** The indexes of the kids that are new or have moved. @type {Set<number>} */
  const unplaced = new Set();
  /** The last node that was built, and its code. @type {[LiveNode, any] | null} */
  let model = null;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    if (typeof step === 'number' && step >= 0) {
      const end = step + steps[++i];
      isUsed.fill(1, step, end);
      for (let k = step; k < end; k++) kids.push(old[k]);
    } else {
      let kid;
      if (typeof step === 'number') {
        isUsed[~step] = 1;
        kid = old[~step];
      } else if (model && builder.isCopyable && isAlike(step, model[1])) {
        kid = copy(builder, step, node, ...model);
      } else {
        builder.isCopyable = !!parent && !isTop(parent);
        model = [kid = build(builder, step, node, parent, null), step];
      }
      unplaced.add(kids.push(kid) - 1);
    }
  }
  const gone = [];
  for (let i = -1; (i = isUsed.indexOf(0, i + 1)) >= 0;) gone.push(old[i]);
  gone.forEach(forget);
  node.kids = kids;
  if (host && !(removeAll(/** @type {Node} */ (host.box), gone) && placeAll(/** @type {Node} */ (host.box), node, unplaced))) arrange(host);
}

/**
 * @param {Node} box
 * @param {LiveNode[]} nodes
 * @returns {boolean} False if the DOM was not as the client left it.
 */
function removeAll(box, nodes) {
  const doms = domsOf(nodes);
  const wasIntact = nodes.every(node => isIntact(node, box));
  if (wasIntact && doms.length > 1 && doms.length === box.childNodes.length) box.textContent = '';
  else doms.forEach(takeOff);
  return wasIntact;
}

/**
 * @param {Node} box
 * @param {LiveNode} node
 * @param {Set<number>} unplaced
 * @returns {boolean} False if the DOM was not as the client left it.
 */
function placeAll(box, node, unplaced) {
  const kids = node.kids;
  let anchor = null;
  let anchorIndex = -1;
  for (const i of unplaced) {
    if (anchorIndex < i) {
      anchor = null;
      for (anchorIndex = i; !anchor && ++anchorIndex < kids.length;) anchor = unplaced.has(anchorIndex) ? null : firstDom(kids[anchorIndex]);
      anchor ||= domAfterKids(node);
      if (anchor && anchor.parentNode !== box) return false;
    }
    const doms = domsOf([kids[i]]);
    // A node that was wrapped would leave its wrapper behind.
    if (doms.some(dom => dom.parentNode && dom.parentNode !== box)) return false;
    for (const dom of doms) place(box, dom, anchor);
  }
  return true;
}
