// Does after a live navigation what a page load would: starts the keyboard at the new content, and has a screen reader say the title.

// A screen reader announces changes only in a live region that it already knows.
const REGION_SETTLES = 100;
const ANNOUNCED_FOR = 5000;

const announcer = document.createElement('div');
announcer.id = 'live-announcer';
announcer.setAttribute('aria-live', 'assertive');
announcer.style.cssText = 'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';

let announceTimer = 0;

/** @param {HTMLElement | null} anchor What the address's fragment names. */
function greet(anchor) {
  // The focus stays where the page has put it, or where it is in a shell.
  const start = anchor || document.querySelector('main h1') || document.querySelector('h1') || document.querySelector('main');
  if (start && document.activeElement === document.body) {
    if (start.tabIndex < 0 && !start.hasAttribute('tabindex')) {
      start.tabIndex = -1;
      start.addEventListener('blur', () => start.removeAttribute('tabindex'), { once: true });
    }
    start.focus({ preventScroll: true });
  }

  // Outside the body, which a navigation replaces.
  document.documentElement.appendChild(announcer).textContent = '';
  clearTimeout(announceTimer);
  announceTimer = setTimeout(() => {
    announcer.textContent = document.title;
    announceTimer = setTimeout(() => announcer.remove(), ANNOUNCED_FOR);
  }, REGION_SETTLES);
}

/** @type {any} */ (window).ActorReactive._client.provide('arrival', greet);
