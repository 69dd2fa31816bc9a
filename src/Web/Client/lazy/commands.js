// Client commands and transitions. What a command did is done again after each frame, so that no patch undoes it.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

/** @typedef {[action: string, id: string | null, name?: string, on?: string | null, off?: string | null]} Step */
/** @typedef {[type: string, keys: string | null, steps: Step[]]} Rule */

const LONGEST_TRANSITION = 5000;

/** What commands have made of each element: attributes by name, and classes by a dot and their name. @type {Map<Element, Map<string, string | null>>} */
const decided = new Map();

/** Ends the transition that an element is in, without what was to follow it. @type {WeakMap<Element, () => void>} */
const interruptions = new WeakMap();

/** Elements that are still to be seen, on their way to being hidden. @type {WeakSet<Element>} */
const hiding = new WeakSet();

/** @type {WeakSet<Node>} */
const moved = new WeakSet();

/** Copies of removed elements, which stand in for them while they leave. @type {WeakSet<Node>} */
const ghosts = new WeakSet();

/** @type {WeakSet<Event>} */
const handled = new WeakSet();

let isStarted = false;

/**
 * @param {Element | Event | Step[]} subject
 * @param {boolean} isLate Whether it is an element that a patch has made.
 */
function takeSubject(subject, isLate) {
  if (!isStarted) start(isLate);
  if (subject instanceof Event) obey(subject);
  else if (Array.isArray(subject)) subject.forEach(step => perform(step, null));
  else for (const rule of rulesOf(subject)) document.addEventListener(rule[0], obey, true);
}

/** @param {boolean} isLate */
function start(isLate) {
  isStarted = true;
  client.afterFrame.push(() => decided.forEach((choices, element) => (element.isConnected ? choices.forEach((value, name) => write(element, name, value)) : decided.delete(element))));
  new MutationObserver(records => records.forEach(animateChange)).observe(document, { childList: true, subtree: true });
  // A patch that brought the page's first transition has been applied already. What the page came with does not enter.
  if (isLate) document.querySelectorAll('[data-transition]:not([hidden])').forEach(element => transit(element, 'enter'));
}

/**
 * @param {Element} element
 * @returns {Rule[]}
 */
function rulesOf(element) {
  return JSON.parse(element.getAttribute('data-commands') || '[]');
}

/** @param {Event} event */
function obey(event) {
  if (handled.has(event)) return;
  handled.add(event);
  for (let element = event.target instanceof Element ? event.target : null; element; element = event.bubbles ? element.parentElement : null) {
    for (const rule of rulesOf(element)) {
      if (rule[0] !== event.type || (rule[1] && !client.matchesKeys(event, rule[1])) || element.matches(':disabled')) continue;
      for (const step of rule[2]) perform(step, element);
    }
  }
}

/**
 * @param {Step} step
 * @param {Element | null} source
 */
function perform(step, source) {
  const action = step[0];
  const name = step[2] || '';
  const element = /** @type {HTMLElement | null} */ (step[1] === null ? source : document.getElementById(step[1]));
  if (!element) console.warn('ActorReactive: a command names the id "' + step[1] + '", which no element has.');
  else if (action === 'focus') element.focus();
  else if (action === 'attribute') decide(element, name, (element.getAttribute(name) === step[3] ? step[4] : step[3]) ?? null);
  else if (action.endsWith('Class')) decide(element, '.' + name, action === 'addClass' || (action === 'toggleClass' && !element.classList.contains(name)) ? '' : null);
  else setShown(element, action === 'show' || (action === 'toggle' && !isShown(element)));
}

/** @param {Element} element */
function isShown(element) {
  return !element.hasAttribute('hidden') && !hiding.has(element);
}

/**
 * @param {Element} element
 * @param {boolean} isWanted
 */
function setShown(element, isWanted) {
  const wasShown = isShown(element);
  for (const control of element.id ? document.querySelectorAll('[aria-expanded][aria-controls~="' + CSS.escape(element.id) + '"]') : []) decide(control, 'aria-expanded', String(isWanted));
  if (isWanted) {
    hiding.delete(element);
    decide(element, 'hidden', null);
    if (!wasShown) transit(element, 'enter');
  } else if (wasShown) {
    hiding.add(element);
    transit(element, 'leave', () => {
      hiding.delete(element);
      decide(element, 'hidden', '');
    });
  } else if (!hiding.has(element)) {
    decide(element, 'hidden', '');
  }
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | null} value
 */
function decide(element, name, value) {
  decided.set(element, (decided.get(element) || new Map()).set(name, value));
  write(element, name, value);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | null} value
 */
function write(element, name, value) {
  if (name[0] === '.') element.classList.toggle(name.slice(1), value !== null);
  else if (value === null) element.removeAttribute(name);
  // Setting an attribute again can reload a frame or a video.
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** @param {Node} node */
function transitionOf(node) {
  return node instanceof Element && !matchMedia('(prefers-reduced-motion: reduce)').matches && node.getAttribute('data-transition');
}

/**
 * Keeps the class of a phase on an element while the animations that it starts are running.
 * @param {Element} element
 * @param {'enter' | 'leave'} phase
 * @param {() => void} [then]
 */
function transit(element, phase, then = () => {}) {
  const name = transitionOf(element);
  const interrupt = interruptions.get(element);
  if (interrupt) interrupt();
  if (!name) {
    then();
    return;
  }

  const earlier = element.getAnimations();
  const mark = name + '-' + phase;
  const stop = () => {
    interruptions.delete(element);
    element.classList.remove(mark);
  };
  const finish = () => {
    if (interruptions.get(element) !== stop) return;
    stop();
    then();
  };
  interruptions.set(element, stop);
  element.classList.add(mark);
  Promise.allSettled(element.getAnimations().filter(animation => !earlier.includes(animation)).map(animation => animation.finished)).then(finish);
  setTimeout(finish, LONGEST_TRANSITION);
}

/**
 * A removed element is put back, out of the user's reach, until it has left. Patches address the client's own tree, so it shifts nothing.
 * @param {MutationRecord} record
 */
function animateChange(record) {
  const parent = record.target;
  for (const node of record.removedNodes) {
    // One that is on the page again was only moved.
    if (node.isConnected) moved.add(node);
    if (node.isConnected || !parent.isConnected || ghosts.has(node) || !transitionOf(node)) continue;
    const ghost = /** @type {Element} */ (node.cloneNode(true));
    for (const part of [ghost, ...ghost.querySelectorAll('*')]) {
      for (const name of ['id', 'name', 'data-hook', 'data-unsaved']) part.removeAttribute(name);
    }
    ghost.setAttribute('inert', '');
    ghosts.add(ghost);
    const after = record.previousSibling && record.previousSibling.parentNode === parent ? record.previousSibling.nextSibling : parent.firstChild;
    parent.insertBefore(ghost, record.nextSibling && record.nextSibling.parentNode === parent ? record.nextSibling : record.nextSibling ? after : null);
    transit(ghost, 'leave', () => ghost.remove());
  }
  for (const node of record.addedNodes) {
    if (!moved.delete(node) && node.isConnected && !ghosts.has(node) && transitionOf(node)) transit(/** @type {Element} */ (node), 'enter');
  }
}

client.provide('commands', takeSubject);
