// Where the files of features/ plug in. The core calls these and knows nothing of the features.

/** What the server can tell the browser to do, by name. Each runs after its frame's patch. @type {Record<string, (argument: any) => void>} */
export const commands = {};

/** Told when the server sets or removes an attribute of that name. @type {Map<string, (element: Element) => void>} */
export const attributeWatchers = new Map();

/** Called after each frame with the elements whose attributes or children it changed. @type {((touched: Element[]) => void)[]} */
export const afterFrame = [];

/** Asked before a link, Back or Forward changes the address. One that gives false stops it. @type {(() => boolean)[]} */
export const leaveGuards = [];

/** The global `ActorReactive` that a page's own scripts use. @type {Record<string, any>} */
export const api = {};

/** The client's own script element, which carries the first token. */
export const script = /** @type {HTMLScriptElement} */ (document.currentScript);

/** Whether the document is the application's own, and only its live-component elements are ours. */
export const isGuestOfView = script.hasAttribute('data-parts');

/**
 * Runs a page's own code, whose failure must not stop the client.
 * @param {() => void} action
 */
export function guarded(action) {
  try {
    action();
  } catch (error) {
    reportError(error);
  }
}
