// Runs from the head, before the body is parsed, so that no click or key comes before the client listens.

import { startConnection } from './connection.js';
import { startEvents } from './events.js';
import { api } from './registry.js';

Object.assign(window, { ActorReactive: api });
startEvents();
startConnection();
