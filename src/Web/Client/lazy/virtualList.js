// Scrolls a list that may be taller than a browser lets an element be. The track is shorter than the list by some
// excess, and the place in the list is scrollTop plus a shift from zero to that excess. Wheel and keys leave the
// shift alone, so they skip no row; a jump of the scroll bar sets it in proportion.

const client = /** @type {import('../features/onDemand.js').FeatureClient} */ (/** @type {any} */ (window).ActorReactive._client);

/** @typedef {HTMLElement & { virtualTop?: number, trackTop?: number }} VirtualBox */

const SMALLEST_JUMP = 2000;
const END_ZONE = 20000;

/** @type {Set<VirtualBox>} */
const virtualBoxes = new Set();

/** @param {VirtualBox} box */
function placeRows(box) {
  const layout = box.isConnected && JSON.parse(box.getAttribute('data-virtual') || 'null');
  if (!layout) {
    virtualBoxes.delete(box);
    return;
  }

  const excess = layout[0];
  const range = box.scrollHeight - box.clientHeight;
  const top = box.scrollTop;
  const last = box.trackTop || 0;
  const wanted = Math.abs(top - last) > SMALLEST_JUMP ? excess * (top - 2 * END_ZONE) / (range - 4 * END_ZONE) : (box.virtualTop || 0) - last;
  let shift = Math.round(Math.max(0, Math.min(excess, wanted || 0)));
  // Near an end of the track with rows still beyond it, some of the shift is traded for room to scroll.
  const trade = top < END_ZONE ? Math.min(shift, END_ZONE) : top > range - END_ZONE ? Math.max(shift - excess, -END_ZONE) : 0;
  if (trade) box.scrollTop += trade;
  shift -= trade;
  box.trackTop = top + trade;
  box.virtualTop = top + trade + shift;
  /** @type {HTMLElement} */ (box.querySelector('[role=list]')).style.top = layout[1] - shift + 'px';
}

client.attributeWatchers.set('data-virtual', element => {
  const box = /** @type {VirtualBox} */ (element);
  virtualBoxes.add(box);
  box.onscroll = () => placeRows(box);
  // The frame that called for this module has passed.
  queueMicrotask(() => placeRows(box));
});
client.afterFrame.push(() => virtualBoxes.forEach(placeRows));
