// The codes of the wire format. Wire/WireCodes.cs has the same ones, and docs/protocol.md explains them.

export const VERSION = 2;

export const SAY_HELLO = 0;
export const SAY_ACKNOWLEDGE = 1;
export const SAY_PING = 2;
export const SAY_EVENT = 3;
export const SAY_NAVIGATE = 4;
export const SAY_CALL = 5;
export const SAY_RESULT = 6;

export const WELCOME = 0;
export const VISIT = -1;

export const OP_REGION = 1;
export const OP_DESCEND = 2;
export const OP_ASCEND = 3;
export const OP_ATTRIBUTE = 4;
export const OP_TEXT = 5;
export const OP_LISTENERS = 6;
export const OP_CHILDREN = 7;
export const OP_RESET = 8;
export const OP_RUNNING = 9;
export const OP_FINISHED = 10;
export const OP_COMMAND = 11;
export const OP_ACKNOWLEDGE_NOW = 12;

export const BINDS_VALUE = 1;
export const BINDS_CHECKED = 2;
export const BINDING = 3;
export const WANTS_DATA = 4;
export const PREVENTS = 8;
export const STOPS = 16;
export const ON_WINDOW = 32;
export const EXCLUSIVE = 64;
export const RESETS_FORM = 128;

export const CLOSE_BROKEN = 1006;
export const CLOSE_VIOLATION = 1008;
export const CLOSE_TOO_LARGE = 1009;
export const CLOSE_GOODBYE = 4000;
export const CLOSE_GONE = 4001;
export const CLOSE_RELOAD = 4002;
export const CLOSE_RESTART = 4003;

/** @typedef {[name: string, flags: number, debounce?: number, throttle?: number, keys?: string]} Listener */
/** @typedef {[tag: string, attributeNames: string[], listeners: Listener[]]} Shape */
/** @typedef {string | any[]} NodeCode A text, or an element or region with its children. */
