// The one piece of interface that the client draws itself. A stylesheet can restyle #live-notice with !important.

import { commands } from './registry.js';

const OFFLINE_AFTER = 700;
const FLASH_FOR = 8000;

/** @type {HTMLElement | null} */
let notice = null;
let offlineText = '';
let offlineTimer = 0;
let flashText = '';
let flashTimer = 0;

commands.notice = flashNotice;

/**
 * @param {string} text
 * @param {boolean} [stays]
 */
export function flashNotice(text, stays) {
  flashText = text;
  drawNotice();
  clearTimeout(flashTimer);
  if (stays) return;
  flashTimer = setTimeout(() => {
    flashText = '';
    drawNotice();
  }, FLASH_FOR);
}

/**
 * A short break goes unmentioned: nothing is lost in it.
 * @param {boolean} isOffline
 */
export function setOfflineNotice(isOffline) {
  if (!isOffline) {
    clearTimeout(offlineTimer);
    offlineTimer = 0;
    offlineText = '';
    drawNotice();
  } else if (!offlineTimer) {
    offlineTimer = setTimeout(() => {
      offlineText = 'Reconnecting…';
      drawNotice();
    }, OFFLINE_AFTER);
  }
}

function drawNotice() {
  const text = flashText || offlineText;
  if (!text) {
    notice?.remove();
    return;
  }
  if (!notice) {
    notice = document.createElement('div');
    notice.id = 'live-notice';
    notice.setAttribute('role', 'status');
    notice.style.cssText = 'position:fixed;z-index:2147483647;left:50%;bottom:16px;transform:translateX(-50%);width:max-content;max-width:86vw;'
      + 'padding:8px 16px;border-radius:18px;background:#222;color:#fff;font:14px/1.4 system-ui,sans-serif;box-shadow:0 0 0 1px #fff4;pointer-events:none';
  }
  // Outside the body, which a navigation replaces.
  document.documentElement.appendChild(notice).textContent = text;
}
