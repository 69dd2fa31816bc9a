// Runs from the head, before the body is parsed, so that no click or key comes before the client listens.

import { api } from './base/registry.js';
import { startEvents } from './input/events.js';
import { startConnection } from './session/connection.js';

Object.assign(window, { ActorReactive: api });
startEvents();
startConnection();
