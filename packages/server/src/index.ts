export { runCgi } from './cgi.ts';
export { startDevServer } from './dev/dev-server.ts';
export { runDevThread } from './dev/thread.ts';
export { type Handler, type HandlerOptions, handlerFor } from './handler.ts';
export { type Address, listen, urlFor } from './listen.ts';
